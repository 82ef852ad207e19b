/* FLINT's functions on fmpz, for operands that are words; see delay.h. As those are below 2^62 in
 * size, their sums cannot overflow. Products are checked. */
#include "repl/quick/delay.h"

#include <flint/ulong_extras.h>
#include <string.h>

/* The kinds of operand: each has its type, a test that it is a word, and its value. */
#define INTEGER_TYPE const fmpz_t
#define INTEGER_FITS(n) is_word(*(n))
#define INTEGER_VALUE(n) (*(n))
#define SIGNED_TYPE slong
#define SIGNED_FITS(n) ((n) >= COEFF_MIN && (n) <= COEFF_MAX)
#define SIGNED_VALUE(n) (n)
#define UNSIGNED_TYPE ulong
#define UNSIGNED_FITS(n) ((n) <= (ulong)COEFF_MAX)
#define UNSIGNED_VALUE(n) ((slong)(n))

/* name(r, x, y) sets r to `result` where `condition` holds. Both speak of the values a and b, and
 * the condition may leave a value in c. */
#define OPERATION(name, KIND, condition, result)                                                   \
    FLINT_OWN(name);                                                                               \
    void name(fmpz_t r, const fmpz_t x, KIND##_TYPE y)                                             \
    {                                                                                              \
        slong a = *x, b = KIND##_VALUE(y), c = 0;                                                  \
        if (is_word(a) && KIND##_FITS(y) && (condition))                                           \
            fmpz_set_si(r, (result));                                                              \
        else                                                                                       \
            flint_own_##name(r, x, y);                                                             \
        (void)c;                                                                                   \
    }

/* name(x, y) returns `result`. */
#define QUESTION(type, name, KIND, condition, result)                                              \
    FLINT_OWN(name);                                                                               \
    type name(const fmpz_t x, KIND##_TYPE y)                                                       \
    {                                                                                              \
        slong a = *x, b = KIND##_VALUE(y);                                                         \
        return is_word(a) && KIND##_FITS(y) && (condition) ? (type)(result)                        \
                                                           : flint_own_##name(x, y);               \
    }

/* name(x) returns `result`. */
#define PROPERTY(type, name, result)                                                               \
    FLINT_OWN(name);                                                                               \
    type name(const fmpz_t x)                                                                      \
    {                                                                                              \
        slong a = *x;                                                                              \
        return is_word(a) ? (type)(result) : flint_own_##name(x);                                  \
    }

static bool multiply(slong *product, slong a, slong b)
{
    return !__builtin_mul_overflow(a, b, product);
}

/* *sum = start + a*b, if all of that fits. */
static bool multiply_add(slong *sum, fmpz start, slong a, slong b)
{
    return is_word(start) && multiply(sum, a, b) && !__builtin_add_overflow(start, *sum, sum);
}

static bool raise_to(slong *power, slong base, slong exponent)
{
    bool fits = exponent < FLINT_BITS;
    for (*power = 1; fits && exponent > 0; exponent--)
        fits = multiply(power, *power, base);
    return fits;
}

static slong floor_quotient(slong a, slong b)
{
    return a / b - (a % b != 0 && (a < 0) != (b < 0));
}

/* From 0 to |b| - 1. */
static slong residue(slong a, slong b)
{
    return a % b + (a % b < 0 ? labs(b) : 0);
}

static int compare(slong a, slong b)
{
    return (a > b) - (a < b);
}

static slong bit_length(slong a)
{
    return a ? FLINT_BITS - __builtin_clzl((ulong)labs(a)) : 0;
}

/* One division, and then Stein's algorithm. */
slong word_gcd(slong a, slong b)
{
    ulong u = a < 0 ? -(ulong)a : (ulong)a;
    ulong v = b < 0 ? -(ulong)b : (ulong)b;
    ulong small = MIN(u, v);
    if (small <= 1)
        return (slong)(small ? 1 : u | v);
    v = MAX(u, v) % small;
    int twos = __builtin_ctzl(small | v);
    for (u = small >> __builtin_ctzl(small); v != 0; u = small) {
        v >>= __builtin_ctzl(v);
        small = MIN(u, v);
        v = MAX(u, v) - small;
    }
    return (slong)(u << twos);
}

/* clang-format off */
OPERATION(fmpz_add,         INTEGER,  true,                            a + b)
OPERATION(fmpz_add_ui,      UNSIGNED, true,                            a + b)
OPERATION(fmpz_sub,         INTEGER,  true,                            a - b)
OPERATION(fmpz_sub_ui,      UNSIGNED, true,                            a - b)
OPERATION(fmpz_mul,         INTEGER,  multiply(&c, a, b),              c)
OPERATION(fmpz_mul_si,      SIGNED,   multiply(&c, a, b),              c)
OPERATION(fmpz_mul_ui,      UNSIGNED, multiply(&c, a, b),              c)
OPERATION(fmpz_mul_2exp,    UNSIGNED, b < 63 && multiply(&c, a, WORD(1) << b), c)
OPERATION(fmpz_addmul,      INTEGER,  multiply_add(&c, *r, a, b),      c)
OPERATION(fmpz_addmul_ui,   UNSIGNED, multiply_add(&c, *r, a, b),      c)
OPERATION(fmpz_submul,      INTEGER,  multiply_add(&c, *r, a, -b),     c)
OPERATION(fmpz_submul_ui,   UNSIGNED, multiply_add(&c, *r, a, -b),     c)
OPERATION(fmpz_pow_ui,      UNSIGNED, raise_to(&c, a, b),              c)
OPERATION(fmpz_divexact,    INTEGER,  b != 0,                          a / b)
OPERATION(fmpz_divexact_ui, UNSIGNED, b != 0,                          a / b)
OPERATION(fmpz_tdiv_q,      INTEGER,  b != 0,                          a / b)
OPERATION(fmpz_fdiv_q,      INTEGER,  b != 0,                          floor_quotient(a, b))
OPERATION(fmpz_cdiv_q,      INTEGER,  b != 0,                          -floor_quotient(-a, b))
OPERATION(fmpz_fdiv_q_2exp, UNSIGNED, b < 63,                          floor_quotient(a, WORD(1) << b))
OPERATION(fmpz_mod,         INTEGER,  b != 0,                          residue(a, b))
OPERATION(fmpz_smod,        INTEGER,  b > 0 && (c = residue(a, b)) >= 0, c > b / 2 ? c - b : c)
OPERATION(fmpz_gcd,         INTEGER,  true,                            word_gcd(a, b))
OPERATION(fmpz_lcm,         INTEGER,  b == 0 || multiply(&c, labs(a) / word_gcd(a, b), labs(b)), c)

QUESTION(int,   fmpz_cmp,          INTEGER,  true,   compare(a, b))
QUESTION(int,   fmpz_cmp_si,       SIGNED,   true,   compare(a, b))
QUESTION(int,   fmpz_cmp_ui,       UNSIGNED, true,   compare(a, b))
QUESTION(int,   fmpz_cmpabs,       INTEGER,  true,   compare(labs(a), labs(b)))
QUESTION(int,   fmpz_cmp2abs,      INTEGER,  true,   compare(labs(a), 2 * labs(b)))
QUESTION(int,   fmpz_equal,        INTEGER,  true,   a == b)
QUESTION(int,   fmpz_equal_si,     SIGNED,   true,   a == b)
QUESTION(int,   fmpz_equal_ui,     UNSIGNED, true,   a == b)
QUESTION(int,   fmpz_divisible,    INTEGER,  b != 0, a % b == 0)
QUESTION(int,   fmpz_divisible_si, SIGNED,   b != 0, a % b == 0)
QUESTION(ulong, fmpz_fdiv_ui,      UNSIGNED, b != 0, residue(a, b))

PROPERTY(int,            fmpz_sgn,     compare(a, 0))
PROPERTY(int,            fmpz_fits_si, true)
PROPERTY(slong,          fmpz_get_si,  a)
PROPERTY(ulong,          fmpz_get_ui,  labs(a))
PROPERTY(flint_bitcnt_t, fmpz_bits,    bit_length(a))
PROPERTY(mp_size_t,      fmpz_size,    a != 0)
/* clang-format on */

FLINT_OWN(fmpz_set);

void fmpz_set(fmpz_t r, const fmpz_t x)
{
    if (is_word(*r) && is_word(*x))
        *r = *x;
    else
        flint_own_fmpz_set(r, x);
}

FLINT_OWN(fmpz_abs);

void fmpz_abs(fmpz_t r, const fmpz_t x)
{
    if (is_word(*x))
        fmpz_set_si(r, labs(*x));
    else
        flint_own_fmpz_abs(r, x);
}

/* Euclid's algorithm: the gcd of a and b, which is *s * a + *t * b with the least cofactors. */
static slong bezout(slong *s, slong *t, slong a, slong b)
{
    slong u[] = {labs(a), compare(a, 0), 0};
    slong v[] = {labs(b), 0, compare(b, 0)};
    while (v[0] != 0) {
        slong quotient = u[0] / v[0];
        for (size_t i = 0; i < ARRAY_LENGTH(u); i++) {
            slong next = u[i] - quotient * v[i];
            u[i] = v[i];
            v[i] = next;
        }
    }
    *s = u[1];
    *t = u[2];
    return u[0];
}

FLINT_OWN(fmpz_xgcd_canonical_bezout);

void fmpz_xgcd_canonical_bezout(fmpz_t gcd, fmpz_t s, fmpz_t t, const fmpz_t x, const fmpz_t y)
{
    if (!is_word(*x) || !is_word(*y)) {
        flint_own_fmpz_xgcd_canonical_bezout(gcd, s, t, x, y);
        return;
    }
    slong first, second;
    fmpz_set_si(gcd, bezout(&first, &second, *x, *y));
    fmpz_set_si(s, first);
    fmpz_set_si(t, second);
}

FLINT_OWN(fmpz_invmod);

int fmpz_invmod(fmpz_t r, const fmpz_t x, const fmpz_t m)
{
    if (!is_word(*x) || !is_word(*m) || *m <= 0)
        return flint_own_fmpz_invmod(r, x, m);
    slong s, t;
    bool invertible = bezout(&s, &t, *x, *m) == 1;
    fmpz_set_si(r, residue(s, *m));
    return invertible;
}

FLINT_OWN(fmpz_tdiv_qr);

void fmpz_tdiv_qr(fmpz_t quotient, fmpz_t remainder, const fmpz_t x, const fmpz_t y)
{
    slong a = *x, b = *y;
    if (!is_word(a) || !is_word(b) || b == 0) {
        flint_own_fmpz_tdiv_qr(quotient, remainder, x, y);
        return;
    }
    fmpz_set_si(quotient, a / b);
    fmpz_set_si(remainder, a % b);
}

FLINT_OWN(fmpz_ndiv_qr);

/* The nearest quotient; of two, the one nearer to 0. */
void fmpz_ndiv_qr(fmpz_t quotient, fmpz_t remainder, const fmpz_t x, const fmpz_t y)
{
    slong a = *x, b = *y;
    if (!is_word(a) || !is_word(b) || b == 0) {
        flint_own_fmpz_ndiv_qr(quotient, remainder, x, y);
        return;
    }
    slong q = a / b + (2 * labs(a % b) > labs(b) ? compare(a, 0) * compare(b, 0) : 0);
    fmpz_set_si(quotient, q);
    fmpz_set_si(remainder, a - q * b);
}

FLINT_OWN(n_gcd);

ulong n_gcd(ulong a, ulong b)
{
    return (a | b) <= WORD_MAX ? (ulong)word_gcd((slong)a, (slong)b) : flint_own_n_gcd(a, b);
}

FLINT_OWN(fmpz_set_mpz);

void fmpz_set_mpz(fmpz_t r, const mpz_t x)
{
    if (mpz_fits_slong_p(x))
        fmpz_set_si(r, mpz_get_si(x));
    else
        flint_own_fmpz_set_mpz(r, x);
}

FLINT_OWN(fmpz_set_str);

int fmpz_set_str(fmpz_t r, const char *digits, int base)
{
    size_t length = strspn(digits, "0123456789");
    if (base != 10 || length == 0 || length > 18 || digits[length])
        return flint_own_fmpz_set_str(r, digits, base);
    fmpz_set_si(r, strtol(digits, NULL, 10));
    return 0;
}
