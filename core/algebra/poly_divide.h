/* Division, gcds, factors and resultants. Failures are reported as in poly.h. */
#ifndef ELIM_CORE_ALGEBRA_POLY_DIVIDE_H
#define ELIM_CORE_ALGEBRA_POLY_DIVIDE_H

#include "core/algebra/poly.h"

/* a/b, or NULL (which is no failure) if b does not divide a over the integers. */
const poly *poly_exact_quotient(elim_env *env, const poly *a, const poly *b);

/* With the common content, and a positive leading coefficient. */
const poly *poly_gcd(elim_env *env, const poly *a, const poly *b);

/* lc(b)^steps * a = quotient * b + remainder as polynomials in x, with the remainder 0 or of lower
 * degree than b, which is not 0. */
typedef struct pseudo_division {
    const poly *quotient, *remainder;
    size_t steps;
} pseudo_division;

pseudo_division poly_pseudo_divide(elim_env *env, const poly *a, const poly *b, const term *x);

/* Both use the degrees as written. The discriminant needs a positive degree in x. */
const poly *poly_resultant(elim_env *env, const poly *a, const poly *b, const term *x);
const poly *poly_discriminant(elim_env *env, const poly *p, const term *x);

typedef struct poly_factor {
    const poly *base; /* primitive, not constant, with a positive leading coefficient */
    size_t multiplicity;
} poly_factor;

/* p = unit * the product of the factors, which are sorted by poly_compare. */
typedef struct factorization {
    const poly *unit; /* a constant: the sign and the content */
    VECTOR(poly_factor) factors;
} factorization;

factorization poly_factorize(elim_env *env, const poly *p); /* irreducible factors */
void factorization_clear(factorization *f);

/* For case distinctions, which meet the same polynomials again and again: "= {.env = env}". */
typedef struct factor_cache {
    elim_env *env;
    map known; /* polynomial -> factorization */
} factor_cache;

const factorization *factor_cache_find(factor_cache *cache, const poly *p);
void factor_cache_clear(factor_cache *cache);

/* The product of the distinct irreducible factors: 1 for a nonzero constant, 0 for 0. */
const poly *poly_squarefree_part(elim_env *env, const poly *p);

#endif
