/* Arithmetic on polynomials in the parameters that counts its work. Results may be operands. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_COEFFICIENTS_H
#define ELIM_CORE_ALGEBRA_GROEBNER_COEFFICIENTS_H

#include "core/algebra/poly_ring.h"

typedef struct coefficients {
    elim_env *env;
    poly_ring ring;
    fmpz_mpoly_t spare;
} coefficients;

typedef fmpz_mpoly_struct coefficient;

void coefficients_init(coefficients *r, elim_env *env, const term_list *parameters);
void coefficients_clear(coefficients *r);

/* An array of zeros. */
coefficient *coefficients_new(coefficients *r, size_t count);
void coefficients_free(coefficients *r, coefficient *items, size_t count);

void coefficient_multiply(coefficients *r, coefficient *out, const coefficient *a,
                          const coefficient *b);
void coefficient_add_product(coefficients *r, coefficient *sum, const coefficient *a,
                             const coefficient *b);
void coefficient_divide(coefficients *r, coefficient *out, const coefficient *a,
                        const coefficient *b); /* exactly */

/* s = b/g and t = a/g for the gcd g, so that s*a = t*b. */
void coefficient_cofactors(coefficients *r, coefficient *s, coefficient *t, const coefficient *a,
                           const coefficient *b);

/* Divides the items and `also` (or NULL) by their gcd, whose leading coefficient is positive. */
void coefficients_cancel(coefficients *r, coefficient *items, size_t count, coefficient *also);

/* A vector of rational functions over one denominator, which follows the numerators. */
typedef struct ratios {
    coefficient *items;
    size_t count;
} ratios;

static inline coefficient *ratios_denominator(ratios v)
{
    return v.items + v.count;
}

ratios ratios_new(coefficients *r, size_t count); /* zeros */
void ratios_free(coefficients *r, ratios v);
void ratios_cancel(coefficients *r, ratios v);

/* Adds numerator/denominator times v to the entries of the sum from `offset` on. Either may be NULL
 * for 1, and neither belongs to the sum. Nothing is cancelled. */
void ratios_add(coefficients *r, ratios sum, size_t offset, const coefficient *numerator,
                const coefficient *denominator, ratios v);

/* The product of a row and a matrix that is stored by columns, cancelled. */
ratios ratios_apply(coefficients *r, ratios row, ratios matrix);

/* Entry i alone, cancelled. */
ratios ratios_entry(coefficients *r, ratios v, size_t i);

/* Subtracts the multiple of the pivot row that makes that entry 0. */
void ratios_eliminate(coefficients *r, ratios row, ratios pivot, size_t column);

#endif
