/* The prime factors of an integer. */
#ifndef ELIM_CORE_ALGEBRA_INTEGER_FACTOR_H
#define ELIM_CORE_ALGEBRA_INTEGER_FACTOR_H

#include "core/algebra/number.h"

#include <flint/fmpz_factor.h>

/* Fails where the factors of n, which is not 0, are too large to be found quickly. */
bool integer_factorize(elim_env *env, fmpz_factor_t primes, const fmpz_t n);

#endif
