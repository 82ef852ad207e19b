/* Convex sets given by linear constraints, none of them a disequation. Each function replaces the
 * system by its result, and returns false after a failure, when the system is of no further use. */
#ifndef ELIM_THEORIES_LINEAR_POLYTOPE_H
#define ELIM_THEORIES_LINEAR_POLYTOPE_H

#include "theories/linear/constraint.h"

/* Turns the inequalities that are tight everywhere into equations, and an empty set into one false
 * constraint. */
bool polytope_find_equations(elim_env *env, constraint_list *system);

/* Drops constraints until none follows from the others. Disequations may be present here; they
 * stay unless the others decide them. */
bool polytope_prune(elim_env *env, constraint_list *system);

/* The irredundant projection of a nonempty set along the variables. With `fourier_only`, each of
 * its constraints is a combination of the given ones by Fourier's rule. */
bool polytope_project(elim_env *env, constraint_list *system, const term_list *variables,
                      bool fourier_only);

/* The same by the convex hull method, possibly with redundant strict constraints. Its cost follows
 * the numbers of the projection's vertices and facets. */
bool polytope_project_hull(elim_env *env, constraint_list *system, const term_list *variables);

#endif
