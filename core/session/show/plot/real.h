/* What the scan of a region and the search for its sample points share. */
#ifndef ELIM_CORE_SESSION_SHOW_PLOT_REAL_H
#define ELIM_CORE_SESSION_SHOW_PLOT_REAL_H

#include "core/algebra/real_point.h"
#include "core/session/show/plot/plot.h"

/* For a quantifier-free formula in negation normal form. */
bool plot_holds(elim_env *env, const formula *f, real_point *point);

/* The distinct roots above the base, ascending. */
real_point_list plot_roots(elim_env *env, real_point *base, const poly_list *polys);

/* The position of the point's last coordinate, or of the end of the axis that is nearest to it. */
size_t plot_point_position(elim_env *env, const plot_axis *axis, real_point *point);

/* Polynomials in x between whose roots the curves keep their number and their order. */
poly_list plot_project(elim_env *env, const poly_list *factors, const term *y);

/* Fills in the overlay, given the irreducible factors of f's polynomials. */
void plot_find_samples(elim_env *env, plot *p, const formula *f, const poly_list *factors);

#endif
