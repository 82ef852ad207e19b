/* Polynomials and their quotients outside atoms. */
#include "core/algebra/poly_text.h"
#include "core/syntax/print/layout.h"

/* A positive number, or the power of one term that needs no parentheses. */
static bool is_single_factor(const poly *q)
{
    if (q->count != 1 || poly_leading_sign(q) < 0 || poly_is_sum(q))
        return false;
    const summand *only = &q->summands[0];
    const term *base = only->monomial->count ? only->monomial->powers[0].base : NULL;
    return !base || (only->monomial->count == 1 && fmpz_is_one(&only->coefficient) &&
                     base->function != FUNCTION_QUOTIENT && layout_kind_of(base) != LAYOUT_PRODUCT);
}

static void put_operand(elim_env *env, text *out, const print_style *style, const poly *q,
                        bool bare)
{
    text_add(out, bare ? "" : "(");
    if (!style->natural && poly_is_constant(q) && poly_leading_sign(q) < 0) {
        text_add(out, " - ");
        q = poly_negate(env, q);
    }
    poly_write(env, out, q, style->natural ? POLY_NATURAL : POLY_REDLOG);
    text_add(out, bare ? "" : ")");
}

void print_fraction(elim_env *env, text *out, fraction f, const print_style *style)
{
    /* Inside a list or an equation, pi may be the name of an unknown. */
    const poly *number = style->is_whole_value && layout_asks(env, style, &rounded_switch)
                             ? layout_decimal_with_pi(env, f, style->notation.layout.digits)
                             : NULL;
    f = number ? fraction_poly(env, number) : layout_fraction(env, f, style);
    if (poly_is_si(f.denominator, 1)) {
        poly_write(env, out, f.numerator, style->natural ? POLY_NATURAL : POLY_REDLOG);
        return;
    }
    put_operand(env, out, style, f.numerator,
                style->natural ? !poly_is_sum(f.numerator) : is_single_factor(f.numerator));
    text_add(out, "/");
    put_operand(env, out, style, f.denominator, is_single_factor(f.denominator));
}
