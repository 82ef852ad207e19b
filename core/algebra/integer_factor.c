#include "core/algebra/integer_factor.h"

enum {
    MOST_FACTORED_BITS = 200,
    SMOOTH_BITS = 50,
    TRIAL_PRIMES = 3000
};

/* FLINT's quadratic sieve writes a file, so only its methods without one are used. */
bool integer_factorize(elim_env *env, fmpz_factor_t primes, const fmpz_t n)
{
    bool is_complete = fmpz_bits(n) <= MOST_FACTORED_BITS
                           ? fmpz_factor_smooth(primes, n, SMOOTH_BITS, 1)
                           : fmpz_factor_trial(primes, n, TRIAL_PRIMES);
    return is_complete || env_fail(env, "this number has prime factors that are too large to find");
}
