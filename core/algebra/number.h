/* FLINT's exact numbers, fmpz and fmpq, alike under FLINT 2.9 and 3. */
#ifndef ELIM_CORE_ALGEBRA_NUMBER_H
#define ELIM_CORE_ALGEBRA_NUMBER_H

#include "core/base/env.h"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if __FLINT_RELEASE < 30000
/* FLINT 2.9's own leaves a small sum in the form of a large one, and then 0 is not zero. */
static inline void integer_addmul_si(fmpz_t sum, const fmpz_t n, slong factor)
{
    if (factor < 0)
        fmpz_submul_ui(sum, n, -(ulong)factor);
    else
        fmpz_addmul_ui(sum, n, (ulong)factor);
}

#define fmpz_addmul_si integer_addmul_si
#define fmpz_submul_si(difference, n, factor) integer_addmul_si(difference, n, -(factor))
#endif

/* fmpz_sgn without a call, which would dominate a loop over sparse rows. */
static inline int integer_sign(const fmpz_t n)
{
    return COEFF_IS_MPZ(*n) ? fmpz_sgn(n) : (*n > 0) - (*n < 0);
}

uint32_t integer_hash(const fmpz_t n);
void integer_write(text *out, const fmpz_t n);
void integer_write_magnitude(text *out, const fmpz_t n);

/* For messages and explained steps; the strings last until the next collection. */
const char *integer_text(elim_env *env, const fmpz_t n);
const char *rational_text(elim_env *env, const fmpq_t q);

#endif
