/* The bridge to FLINT's multivariate polynomials, for work that stays in a few variables. */
#ifndef ELIM_CORE_ALGEBRA_POLY_RING_H
#define ELIM_CORE_ALGEBRA_POLY_RING_H

#include "core/algebra/poly.h"

#include <flint/fmpz_mpoly.h>

/* FLINT's variable i is variables.items[i]; variable 0 is the most significant. */
typedef struct poly_ring {
    term_list variables;
    map index; /* term -> i */
    fmpz_mpoly_ctx_t context;
} poly_ring;

void poly_ring_init(poly_ring *ring, const term *const *variables, size_t count, ordering_t order);

/* The lexicographic ring of the indeterminates of these polynomials and of `extra` (or NULL). */
void poly_ring_init_for(poly_ring *ring, const poly *const *polys, size_t count, const term *extra);
void poly_ring_clear(poly_ring *ring);

/* `out` is initialised, and the ring has every indeterminate of p. */
void poly_to_flint(fmpz_mpoly_t out, const poly *p, const poly_ring *ring);
void poly_init_flint(fmpz_mpoly_t out, const poly *p, const poly_ring *ring); /* initialises too */
const poly *poly_from_flint(elim_env *env, const fmpz_mpoly_t p, const poly_ring *ring);

#endif
