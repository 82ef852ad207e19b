/* FLINT's functions on vectors of fmpz, as loops over the functions on their entries; see delay.h.
 */
#include "repl/quick/delay.h"

#include <flint/fmpz_vec.h>

/* FLINT allocates with the C library too. */
fmpz *_fmpz_vec_init(slong length)
{
    return memory_new((size_t)length, sizeof(fmpz));
}

void _fmpz_vec_clear(fmpz *v, slong length)
{
    _fmpz_vec_zero(v, length);
    free(v);
}

void _fmpz_vec_zero(fmpz *v, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpz_zero(v + i);
}

void _fmpz_vec_set(fmpz *r, const fmpz *v, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpz_set(r + i, v + i);
}

void _fmpz_vec_neg(fmpz *r, const fmpz *v, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpz_neg(r + i, v + i);
}

void _fmpz_vec_add(fmpz *r, const fmpz *v, const fmpz *w, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpz_add(r + i, v + i, w + i);
}

#define WITH_SCALAR(name, type, operation)                                                         \
    void name(fmpz *r, const fmpz *v, slong length, type scalar)                                   \
    {                                                                                              \
        for (slong i = 0; i < length; i++)                                                         \
            operation(r + i, v + i, scalar);                                                       \
    }

WITH_SCALAR(_fmpz_vec_scalar_mul_si, slong, fmpz_mul_si)
WITH_SCALAR(_fmpz_vec_scalar_addmul_si, slong, fmpz_addmul_si)

/* A scalar that is a word is read once, as FLINT does. */
#define WITH_INTEGER(name, operation)                                                              \
    FLINT_OWN(name);                                                                               \
    void name(fmpz *r, const fmpz *v, slong length, const fmpz_t x)                                \
    {                                                                                              \
        fmpz scalar = *x;                                                                          \
        if (!is_word(scalar))                                                                      \
            flint_own_##name(r, v, length, x);                                                     \
        else                                                                                       \
            for (slong i = 0; i < length; i++)                                                     \
                operation(r + i, v + i, &scalar);                                                  \
    }

WITH_INTEGER(_fmpz_vec_scalar_mul_fmpz, fmpz_mul)
WITH_INTEGER(_fmpz_vec_scalar_addmul_fmpz, fmpz_addmul)
WITH_INTEGER(_fmpz_vec_scalar_submul_fmpz, fmpz_submul)
WITH_INTEGER(_fmpz_vec_scalar_divexact_fmpz, fmpz_divexact)
WITH_INTEGER(_fmpz_vec_scalar_fdiv_q_fmpz, fmpz_fdiv_q)

void _fmpz_vec_dot(fmpz_t r, const fmpz *v, const fmpz *w, slong length)
{
    fmpz_zero(r);
    for (slong i = 0; i < length; i++)
        fmpz_addmul(r, v + i, w + i);
}

void _fmpz_vec_content_chained(fmpz_t r, const fmpz *v, slong length, const fmpz_t start)
{
    fmpz_abs(r, start);
    for (slong i = 0; i < length && !fmpz_is_one(r); i++)
        fmpz_gcd(r, r, v + i);
}

void _fmpz_vec_content(fmpz_t r, const fmpz *v, slong length)
{
    fmpz zero = 0;
    _fmpz_vec_content_chained(r, v, length, &zero);
}

int _fmpz_vec_is_zero(const fmpz *v, slong length)
{
    for (slong i = 0; i < length; i++)
        if (!fmpz_is_zero(v + i))
            return 0;
    return 1;
}

int _fmpz_vec_equal(const fmpz *v, const fmpz *w, slong length)
{
    for (slong i = 0; i < length; i++)
        if (!fmpz_equal(v + i, w + i))
            return 0;
    return 1;
}

FLINT_OWN(_fmpz_vec_max_bits);

/* Negated if an entry is negative. */
slong _fmpz_vec_max_bits(const fmpz *v, slong length)
{
    fmpz magnitudes = 0;
    slong sign = 1;
    for (slong i = 0; i < length; i++) {
        if (!is_word(v[i]))
            return flint_own__fmpz_vec_max_bits(v, length);
        magnitudes |= labs(v[i]);
        sign = v[i] < 0 ? -1 : sign;
    }
    return sign * (slong)fmpz_bits(&magnitudes);
}
