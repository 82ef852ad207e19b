#include "core/algebra/number.h"

uint32_t integer_hash(const fmpz_t n)
{
    const ulong prime = 4294967291U;
    return hash_mix(0, COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, prime) : (uint64_t)*n);
}

void integer_write_magnitude(text *out, const fmpz_t n)
{
    if (COEFF_IS_MPZ(*n)) {
        char *digits = memory_new(fmpz_sizeinbase(n, 10) + 2, 1);
        text_add(out, fmpz_get_str(digits, 10, n) + (fmpz_sgn(n) < 0));
        free(digits);
        return;
    }
    char digits[20];
    size_t first = sizeof digits;
    for (slong rest = FLINT_ABS(*n); rest > 0 || first == sizeof digits; rest /= 10)
        digits[--first] = (char)('0' + rest % 10);
    text_add_bytes(out, digits + first, sizeof digits - first);
}

void integer_write(text *out, const fmpz_t n)
{
    text_add(out, fmpz_sgn(n) < 0 ? "-" : "");
    integer_write_magnitude(out, n);
}

const char *integer_text(elim_env *env, const fmpz_t n)
{
    text out = {0};
    integer_write(&out, n);
    return heap_string(env, &out);
}

const char *rational_text(elim_env *env, const fmpq_t q)
{
    text out = {0};
    integer_write(&out, fmpq_numref(q));
    if (!fmpz_is_one(fmpq_denref(q))) {
        text_add_char(&out, '/');
        integer_write(&out, fmpq_denref(q));
    }
    return heap_string(env, &out);
}
