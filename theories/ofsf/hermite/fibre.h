/* The real solutions of a system above one point of its parameters, and how far their number
 * reaches. */
#ifndef ELIM_THEORIES_OFSF_HERMITE_FIBRE_H
#define ELIM_THEORIES_OFSF_HERMITE_FIBRE_H

#include "theories/ofsf/cells/projector.h"
#include "theories/ofsf/hermite/system.h"

/* A subsystem above the point, and the one of its solutions that is being looked at. */
typedef struct chart {
    bool is_known;
    algebra *algebra;       /* NULL if there is no solution */
    const poly *separator;  /* its values tell the real solutions from all others */
    const poly *polynomial; /* the characteristic one of the separator, in x */
    const term *x;
    real_point *root;
    size_t multiplicity;
    const poly *derivative; /* of that order; it is not 0 at the root */
} chart;

/* The caller fills in the fields before `count`. The space has a level for each subsystem above
 * those of the point. */
typedef struct fibre {
    elim_env *env;
    equation_system *system;
    projector *polys;
    real_point *point;
    size_t limit; /* the search ends at so many solutions */

    /* Unless it is NULL, it gets polynomials in the parameters. On a connected set through the
     * point on which they keep their signs, the count stays; or, if it is the limit, does not fall.
     */
    map *needs;

    void (*visit)(struct fibre *self); /* for each solution; may be NULL */
    void *context;

    size_t count;
    bool is_generic; /* after a search in vain: the parameters were not special */
    chart *charts;
} fibre;

/* Counts the solutions that satisfy the whole formula. False after a failure; and without one if
 * there are infinitely many complex solutions, or too many. */
bool fibre_search(fibre *self);

/* For `visit`: the sign of p at the solution. */
int fibre_sign(fibre *self, const poly *p);

#endif
