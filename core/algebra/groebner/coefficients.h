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

/* The ring of those indeterminates of the polynomials that are not among the variables. */
void coefficients_init(coefficients *r, elim_env *env, const poly_list *polys,
                       const term_list *variables);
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

#endif
