/* Numbers as decimals whose digits are all right. */
#include "core/algebra/algebraic.h"
#include "core/algebra/poly_text.h"
#include "core/syntax/print/layout.h"

#define MOST_LEADING_ZEROS 6

/* mantissa * 10^exponent without its sign and its trailing zeros. The exponent is written where the
 * digits would not reach the point, or would start far behind it. */
static void write_numeral(text *out, const fmpz_t mantissa, slong exponent)
{
    text digits = {0};
    integer_write_magnitude(&digits, mantissa);
    slong whole = (slong)digits.length + exponent;
    bool scientific = exponent >= 0 || whole < -MOST_LEADING_ZEROS;
    size_t before = scientific ? 1 : (size_t)MAX(whole, 0), length = digits.length;
    while (length > before && digits.bytes[length - 1] == '0')
        length--;
    text_add_bytes(out, digits.bytes, before);
    if (!scientific || digits.length > 1) {
        text_add(out, before ? "." : "0.");
        text_repeat(out, '0', scientific || whole >= 0 ? length == before : (size_t)-whole);
        text_add_bytes(out, digits.bytes + before, length - before);
    }
    if (scientific)
        text_printf(out, "e%+ld", (long)(whole - 1));
    text_clear(&digits);
}

const poly *layout_decimal(elim_env *env, fraction f, size_t digits)
{
    if (poly_is_constant(f.numerator) && poly_is_constant(f.denominator))
        f = fraction_make(env, f.numerator, f.denominator);
    if (poly_is_constant(f.numerator) && poly_is_si(f.denominator, 1))
        return f.numerator;
    fmpz_t mantissa;
    fmpz_init(mantissa);
    slong exponent = 0;
    const poly *shown = NULL;
    if (algebraic_round(env, mantissa, &exponent, f, digits)) {
        text numeral = {0};
        text_printf(&numeral, "%c%c", LAYOUT_MARK, LAYOUT_NUMERAL);
        write_numeral(&numeral, mantissa, exponent);
        shown = poly_scale_si(env, poly_term(env, term_name(env, text_string(&numeral))),
                              fmpz_sgn(mantissa));
        text_clear(&numeral);
    }
    fmpz_clear(mantissa);
    return shown;
}

/* Adds weight * unit * arctan(1/n), with an error below 2 for each term of the series. */
static void add_arctangent(elim_env *env, fmpz_t sum, slong weight, const fmpz_t unit, ulong n)
{
    fmpz_t odd_power, part;
    fmpz_init(odd_power);
    fmpz_init(part);
    fmpz_mul_si(odd_power, unit, weight);
    fmpz_tdiv_q_ui(odd_power, odd_power, n);
    for (ulong k = 1; !fmpz_is_zero(odd_power) && !env_should_stop(env); k += 2) {
        fmpz_tdiv_q_ui(part, odd_power, k);
        fmpz_add(sum, sum, part);
        fmpz_tdiv_q_si(odd_power, odd_power, -(slong)(n * n));
    }
    fmpz_clear(part);
    fmpz_clear(odd_power);
}

/* f at the rational just below (side = -1) or above (side = 1) pi, by Machin's formula. */
static fraction beside_pi(elim_env *env, fraction f, ulong bits, slong side)
{
    fmpz_t unit, sum;
    fmpz_init(unit);
    fmpz_init_set_si(sum, side * (slong)bits);
    fmpz_setbit(unit, bits);
    add_arctangent(env, sum, 16, unit, 5);
    add_arctangent(env, sum, -4, unit, 239);
    const poly *parts[] = {poly_integer(env, sum), poly_integer(env, unit)};
    const poly *near = poly_apply(env, term_name(env, "quotient"), parts, 2);
    fmpz_clear(sum);
    fmpz_clear(unit);
    const term *pi = term_name(env, "pi");
    return (fraction){poly_substitute(env, f.numerator, pi, near),
                      poly_substitute(env, f.denominator, pi, near)};
}

/* The digits count once they agree on both sides of pi, and again on a far narrower interval. */
const poly *layout_decimal_with_pi(elim_env *env, fraction f, size_t digits)
{
    enum {
        FIRST_SPARE_BITS = 128,
        MOST_SPARE_BITS = 1 << 14
    };
    const term *pi = term_name(env, "pi");
    if (!poly_mentions(f.numerator, pi) && !poly_mentions(f.denominator, pi))
        return NULL;
    const poly *agreed = NULL;
    for (ulong spare = FIRST_SPARE_BITS; spare <= MOST_SPARE_BITS; spare *= 2) {
        const poly *below = layout_decimal(env, beside_pi(env, f, 4 * digits + spare, -1), digits);
        const poly *above = layout_decimal(env, beside_pi(env, f, 4 * digits + spare, 1), digits);
        if (below == above && (below == agreed))
            return agreed;
        agreed = below == above ? below : NULL;
    }
    return NULL;
}
