#include "core/algebra/number.h"

uint32_t integer_hash(const fmpz_t n)
{
    const ulong prime = 4294967291U;
    return hash_mix(0, COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, prime) : (uint64_t)*n);
}

void integer_write(text *out, const fmpz_t n)
{
    if (fmpz_fits_si(n)) {
        text_printf(out, "%lld", (long long)fmpz_get_si(n));
        return;
    }
    char *digits = memory_new(fmpz_sizeinbase(n, 10) + 2, 1);
    text_add(out, fmpz_get_str(digits, 10, n));
    free(digits);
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
