/* Which monomials a resultant can have, from the Newton polygons of its operands. */
#ifndef ELIM_CORE_ALGEBRA_REAL_DEGREE_BOUNDS_H
#define ELIM_CORE_ALGEBRA_REAL_DEGREE_BOUNDS_H

#include "core/algebra/real/dense.h"

/* With more variables, a dense grid is out of reach. */
#define MOST_AXES 6

/* A summand of coefficient `index`, where those of the second operand follow those of the first. */
typedef struct operand_term {
    size_t index;
    const fmpz *coefficient;
    slong exponents[MOST_AXES]; /* divided by the strides */
} operand_term;

typedef struct axis {
    slong variable; /* of the ring */
    slong stride;   /* divides each exponent of the variable */
    slong least;    /* exponent in the resultant */
} axis;

/* Exponents count in strides. Beyond the least ones, they add up to at most most[S] over each set S
 * of axes, written as a bit mask. So they lie in a lower set. */
typedef struct degree_bounds {
    size_t degrees[2]; /* of the operands */
    VECTOR(operand_term) terms;
    size_t axis_count;
    axis axes[MOST_AXES];
    slong most[1 << MOST_AXES];
    bool homogeneous; /* the sum over all axes is always the most */
} degree_bounds;

/* False if there are too many variables, or both constant coefficients are 0. The terms point into
 * the operands, and have to be cleared in any case. */
bool degree_bounds_find(degree_bounds *self, const dense *a, const dense *b, const poly_ring *ring);

/* The greatest exponent on that axis, beside the given ones on the others. */
slong degree_bounds_reach(const degree_bounds *self, const slong *exponents, size_t along);

#endif
