/* FLINT's functions on fmpq, for numerators and denominators that are words; see delay.h. */
#include "repl/quick/delay.h"

/* A denominator of 0 stands for a number that does not fit, and spreads through the arithmetic. */
typedef struct ratio {
    slong numerator, denominator;
} ratio;

static ratio of_parts(fmpz numerator, fmpz denominator)
{
    return is_word(numerator) && is_word(denominator) ? (ratio){numerator, denominator}
                                                      : (ratio){0};
}

static ratio of_rational(const fmpq_t q)
{
    return of_parts(q->num, q->den);
}

static ratio of_integer(const fmpz_t n)
{
    return of_parts(*n, 1);
}

static ratio of_signed(slong n)
{
    return (ratio){n, n >= COEFF_MIN && n <= COEFF_MAX};
}

static ratio of_unsigned(ulong n)
{
    return (ratio){(slong)n, n <= (ulong)COEFF_MAX};
}

static ratio negated(ratio a)
{
    return a.denominator ? (ratio){-a.numerator, a.denominator} : a;
}

static ratio inverted(ratio a)
{
    return a.denominator ? (ratio){a.denominator, a.numerator} : a;
}

static ratio product(ratio a, ratio b)
{
    ratio c;
    if (__builtin_mul_overflow(a.numerator, b.numerator, &c.numerator) ||
        __builtin_mul_overflow(a.denominator, b.denominator, &c.denominator))
        return (ratio){0};
    return c;
}

static ratio sum(ratio a, ratio b)
{
    if (a.denominator != b.denominator) {
        ratio widened = product(a, (ratio){b.denominator, b.denominator});
        b = product(b, (ratio){a.denominator, a.denominator});
        a = widened;
    }
    if (!b.denominator || __builtin_add_overflow(a.numerator, b.numerator, &a.numerator))
        return (ratio){0};
    return a;
}

/* In lowest terms; false, with r as it was, if the number does not fit. */
static bool store(fmpq_t r, ratio a)
{
    if (a.denominator == 0 || a.denominator == WORD_MIN || a.numerator == WORD_MIN)
        return false;
    slong common = word_gcd(a.numerator, a.denominator) * (a.denominator < 0 ? -1 : 1);
    if (common != 1)
        a = (ratio){a.numerator / common, a.denominator / common};
    fmpz_set_si(fmpq_numref(r), a.numerator);
    fmpz_set_si(fmpq_denref(r), a.denominator);
    return true;
}

/* name(r, x, y) sets r to `result`, which speaks of y and of a, the value of x. */
#define OPERATION(name, type, result)                                                              \
    FLINT_OWN(name);                                                                               \
    void name(fmpq_t r, const fmpq_t x, type y)                                                    \
    {                                                                                              \
        ratio a = of_rational(x);                                                                  \
        if (!store(r, (result)))                                                                   \
            flint_own_##name(r, x, y);                                                             \
    }

#define COMPARISON(name, type, value)                                                              \
    FLINT_OWN(name);                                                                               \
    int name(const fmpq_t x, type y)                                                               \
    {                                                                                              \
        ratio difference = sum(of_rational(x), negated(value));                                    \
        return difference.denominator ? (difference.numerator > 0) - (difference.numerator < 0)    \
                                      : flint_own_##name(x, y);                                    \
    }

/* clang-format off */
OPERATION(fmpq_add,      const fmpq_t, sum(a, of_rational(y)))
OPERATION(fmpq_add_si,   slong,        sum(a, of_signed(y)))
OPERATION(fmpq_sub,      const fmpq_t, sum(a, negated(of_rational(y))))
OPERATION(fmpq_sub_fmpz, const fmpz_t, sum(a, negated(of_integer(y))))
OPERATION(fmpq_sub_si,   slong,        sum(a, negated(of_signed(y))))
OPERATION(fmpq_mul,      const fmpq_t, product(a, of_rational(y)))
OPERATION(fmpq_mul_fmpz, const fmpz_t, product(a, of_integer(y)))
OPERATION(fmpq_mul_si,   slong,        product(a, of_signed(y)))
OPERATION(fmpq_div,      const fmpq_t, product(a, inverted(of_rational(y))))
OPERATION(fmpq_div_fmpz, const fmpz_t, product(a, inverted(of_integer(y))))
OPERATION(fmpq_div_2exp, ulong,        product(a, (ratio){1, y < 62 ? WORD(1) << y : 0}))

COMPARISON(fmpq_cmp,      const fmpq_t, of_rational(y))
COMPARISON(fmpq_cmp_fmpz, const fmpz_t, of_integer(y))
COMPARISON(fmpq_cmp_si,   slong,        of_signed(y))
COMPARISON(fmpq_cmp_ui,   ulong,        of_unsigned(y))
/* clang-format on */

FLINT_OWN(fmpq_inv);

void fmpq_inv(fmpq_t r, const fmpq_t x)
{
    if (!store(r, inverted(of_rational(x))))
        flint_own_fmpq_inv(r, x);
}

FLINT_OWN(fmpq_canonicalise);

void fmpq_canonicalise(fmpq_t r)
{
    if (!store(r, of_rational(r)))
        flint_own_fmpq_canonicalise(r);
}

FLINT_OWN(fmpq_set_fmpz_frac);

void fmpq_set_fmpz_frac(fmpq_t r, const fmpz_t numerator, const fmpz_t denominator)
{
    if (!store(r, of_parts(*numerator, *denominator)))
        flint_own_fmpq_set_fmpz_frac(r, numerator, denominator);
}

FLINT_OWN(fmpq_set_si);

void fmpq_set_si(fmpq_t r, slong numerator, ulong denominator)
{
    if (!store(r, product(of_signed(numerator), inverted(of_unsigned(denominator)))))
        flint_own_fmpq_set_si(r, numerator, denominator);
}
