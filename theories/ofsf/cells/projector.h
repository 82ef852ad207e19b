/* Polynomials in an ordered list of variables, with what projection asks of them again and again:
 * their factors, discriminants and resultants. The level of a polynomial is the position of its
 * last variable, from 1. After a failure the results are valid but mean nothing, and are not kept.
 */
#ifndef ELIM_THEORIES_OFSF_CELLS_PROJECTOR_H
#define ELIM_THEORIES_OFSF_CELLS_PROJECTOR_H

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_ring.h"
#include "core/algebra/real_point.h"

#define PROJECTOR_MAX_DEGREE 2000

/* The resultant of p and q, or the discriminant of p if q is NULL. */
typedef struct projection {
    const poly *p, *q, *result;
    uint64_t granted; /* steps that were too few for its subresultants */
} projection;

typedef struct projector {
    poly_ring ring; /* with the variables in their order */
    real_space *space;
    map records;
    VECTOR(projection) projections; /* those whose subresultants have not been met */
    uint64_t first_met;             /* the work done when subresultants were first asked for */
    map irreducibles;               /* every factor met so far */
} projector;

void projector_init(projector *self, const term_list *variables);
void projector_clear(projector *self);
void projector_keep(elim_env *env, const projector *self); /* for the next collection */

static inline size_t projector_level(projector *self, const poly *p)
{
    return real_space_level(self->space, p);
}

static inline const term *projector_variable(const projector *self, size_t level)
{
    return self->ring.variables.items[level - 1];
}

const factorization *projector_factors(elim_env *env, projector *self, const poly *p);

/* The sign of p at a point of at least its level, from those of its factors. */
int projector_sign(elim_env *env, projector *self, real_point *point, const poly *p);

/* Up to signs and the multiplicities of their factors, and in the last variable of p; q has the
 * same level. */
const poly *projector_discriminant(elim_env *env, projector *self, const poly *p);
const poly *projector_resultant(elim_env *env, projector *self, const poly *p, const poly *q);

/* Meets the coefficients of the subresultants behind each projection that has a factor in the set.
 * Their signs tell how many roots are shared, and where: so they tell that factor's branches apart.
 * Beyond the free levels, also those that tell one polynomial's signs at the other's roots. */
void projector_meet_subresultants(elim_env *env, projector *self, const map *factors,
                                  size_t free_count);

/* The coefficients of p in its last variable that are not 0, the leading one first. */
const poly_list *projector_coefficients(elim_env *env, projector *self, const poly *p);

/* What must not change on a cell. A constant valuation (Lazard 1994) means a constant sign. */
typedef enum invariance {
    INVARIANT_NONZERO = 1, /* it is not 0, but may have the other sign beyond its zeros */
    INVARIANT_SIGN,
    INVARIANT_VALUATION,
} invariance;

/* `needs` maps irreducible polynomials to invariances. The first adds the factors of p. */
void needs_add(elim_env *env, projector *self, map *needs, const poly *p, invariance how);
void needs_add_factor(map *needs, const poly *factor, invariance how);
void needs_join(map *needs, const map *more); /* for plain sets, their union */

/* The sign of p, which has one level more than the base, far out on that side (1 or -1) of the line
 * above it. The coefficients that decide it are added to `needs`, unless that is NULL. */
int projector_far_sign(elim_env *env, projector *self, real_point *base, const poly *p, int side,
                       map *needs);

/* A rough measure of how long p is to read and to work with. */
size_t poly_weight(const poly *p);

#endif
