/* Resultants that count their work and can be stopped: by subresultants where the polynomials are
 * sparse or of low degree, and otherwise by evaluation and interpolation modulo primes. */
#ifndef ELIM_CORE_ALGEBRA_REAL_RESULTANT_H
#define ELIM_CORE_ALGEBRA_REAL_RESULTANT_H

#include "core/algebra/real/dense.h"

/* A modular computation that a quota has cut short. */
typedef struct modular_resultant modular_resultant;

void modular_resultant_free(modular_resultant *self); /* takes NULL */

/* The resultant of a and b, which have positive degrees. If `unfinished` is not NULL, it points to
 * NULL or to what an earlier call with the same operands has left there to go on from. */
void dense_resultant(elim_env *env, fmpz_mpoly_t out, const dense *a, const dense *b,
                     const poly_ring *ring, modular_resultant **unfinished);

#endif
