/* Polynomials and their quotients outside atoms, where Redlog pulls out common factors. */
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/syntax/print.h"

/* The number and monomial common to all summands; it is negative if they all are. */
static const poly *common_factor(elim_env *env, const poly *q)
{
    const monomial *first = q->summands[0].monomial;
    VECTOR(power) powers = {0};
    for (size_t j = 0; j < first->count; j++) {
        power common = first->powers[j];
        for (size_t i = 1; i < q->count && common.exponent; i++)
            common.exponent =
                MIN(common.exponent, monomial_exponent(q->summands[i].monomial, common.base));
        if (common.exponent)
            vector_push(&powers, common);
    }
    bool negative = true;
    for (size_t i = 0; i < q->count; i++)
        negative &= fmpz_sgn(&q->summands[i].coefficient) < 0;
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, q);
    if (negative)
        fmpz_neg(content, content);
    const poly *factor = poly_summand(env, content, monomial_make(env, powers.items, powers.count));
    fmpz_clear(content);
    vector_clear(&powers);
    return factor;
}

static void put_factored(elim_env *env, text *out, const print_style *style, const poly *q)
{
    bool wanted = !style->natural && style->factored && q->count > 1;
    const poly *factor = wanted ? common_factor(env, q) : NULL;
    const poly *rest =
        factor && !poly_is_si(factor, 1) ? poly_exact_quotient(env, q, factor) : NULL;
    if (!rest) {
        poly_write(env, out, q, style->natural ? POLY_NATURAL : POLY_REDLOG);
        return;
    }
    if (poly_is_si(factor, -1)) {
        text_add(out, " - (");
    } else {
        poly_write(env, out, factor, POLY_REDLOG);
        text_add(out, "*(");
    }
    poly_write(env, out, rest, POLY_REDLOG);
    text_add(out, ")");
}

/* A positive number, or the power of one term. */
static bool is_single_factor(const poly *q)
{
    if (q->count != 1 || poly_leading_sign(q) < 0 || q->occurs.partial)
        return false;
    const summand *only = &q->summands[0];
    return only->monomial->count + !fmpz_is_one(&only->coefficient) <= 1;
}

static void put_operand(elim_env *env, text *out, const print_style *style, const poly *q,
                        bool bare)
{
    text_add(out, bare ? "" : "(");
    if (!style->natural && poly_is_constant(q) && poly_leading_sign(q) < 0) {
        text_add(out, " - ");
        q = poly_negate(env, q);
    }
    put_factored(env, out, style, q);
    text_add(out, bare ? "" : ")");
}

void print_fraction(elim_env *env, text *out, fraction f, const print_style *style)
{
    if (!poly_is_si(f.denominator, 1)) {
        put_operand(env, out, style, f.numerator,
                    style->natural ? f.numerator->count == 1 : is_single_factor(f.numerator));
        text_add(out, "/");
        put_operand(env, out, style, f.denominator, is_single_factor(f.denominator));
    } else if (poly_is_constant(f.numerator)) {
        integer_write(out, poly_constant_term(f.numerator));
    } else {
        put_factored(env, out, style, f.numerator);
    }
}
