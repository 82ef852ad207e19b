/* The representation of real points, shared by the files that implement real_point.h.
 *
 * A point is a tower: each irrational coordinate is a root of a polynomial in the irrational ones
 * before it. No primitive element is computed, and only polynomials with integer coefficients are
 * factored; a gcd over the base settles what a minimal polynomial would. */
#ifndef ELIM_CORE_ALGEBRA_REAL_TOWER_H
#define ELIM_CORE_ALGEBRA_REAL_TOWER_H

#include "core/algebra/real/dense.h"
#include "core/algebra/real/enclosure.h"
#include "core/algebra/real_point.h"

#include <flint/fmpz_poly.h>

/* The rational `value` if `defining` is empty. Otherwise the only root of `defining` in the closure
 * of the range, a simple one inside it. The leading coefficient is not 0 at the base. */
typedef struct coordinate {
    fmpq value;
    dense defining;
    bool minimal; /* `defining` has integer coefficients and is irreducible */
    int sign_at_lower;
    dyadic_interval range;
    slong guard; /* bits that the evaluation of `defining` loses */
} coordinate;

struct real_point {
    real_space *space;
    real_point *base;
    size_t level;
    size_t rank; /* in base->above */
    coordinate last;
    real_point_list above; /* ascending */
    map signs;             /* poly -> its sign + 2 */
    map fibres;            /* poly -> fibre */
};

typedef struct fibre {
    bool nullified;
    real_point_list roots;
} fibre;

static inline bool fibre_has_root(const fibre *known, const real_point *point)
{
    for (size_t i = 0; i < known->roots.count; i++)
        if (known->roots.items[i] == point)
            return true;
    return false;
}

struct real_space {
    poly_ring ring; /* lexicographic, the last coordinate's variable first */
    map sparse;     /* poly -> fmpz_mpoly_struct */
    map levels;     /* poly -> its level */
    map irreducibles;
    real_point origin;
};

static inline bool coordinate_is_rational(const coordinate *c)
{
    return c->defining.count == 0;
}

void coordinate_clear(coordinate *c, const poly_ring *ring);

/* The ring's index of the variable of the coordinate that makes up this level. */
static inline slong tower_variable(const real_space *space, size_t level)
{
    return (slong)(space->ring.variables.count - level);
}

const fmpz_mpoly_struct *tower_sparse(real_space *space, const poly *p);
size_t tower_level(const real_space *space, const fmpz_mpoly_t p);

/* Replaces p by a positive multiple of it with the point's rational coordinates put in. */
void tower_specialise(elim_env *env, fmpz_mpoly_t p, const real_point *point);

/* The sign at the point of a p of at most its level, and that of p(q) over a base. */
int tower_sign(elim_env *env, real_point *point, const fmpz_mpoly_t p);
int tower_sign_at(elim_env *env, real_point *base, const dense *p, const fmpq_t q);

/* The sign of p if intervals of that precision show it, and otherwise 0. */
int tower_rough_sign(elim_env *env, real_point *point, const fmpz_mpoly_t p, slong bits);

/* Whether p is 0 at an irrational point, without trying intervals first. */
bool tower_vanishes(elim_env *env, real_point *point, const dense *p);

/* Drops the leading coefficients that are 0 at the base. */
void tower_trim(elim_env *env, real_point *base, dense *p);

/* Replaces p, a polynomial over the base, by a shorter one with the same roots where it can. */
void tower_shrink(elim_env *env, real_point *base, dense *p);

/* A gcd over the base of two trimmed polynomials of positive degree. */
dense tower_gcd(elim_env *env, real_point *base, const dense *a, const dense *b);

/* The coefficients at the base, in units of 2^-bits. */
ball_list tower_enclose(elim_env *env, real_point *base, const dense *p, slong bits);

/* Shrinks the range of an irrational point to a width of 2^-accuracy. */
void tower_refine(elim_env *env, real_point *point, slong accuracy);

/* False if a coefficient is no integer. */
bool tower_as_univariate(fmpz_poly_t out, const dense *p, const poly_ring *ring);

#endif
