#include "theories/dcfsf/derivative.h"

#include "core/algebra/poly_text.h"

#include <string.h>

static bool is_order(const poly *n)
{
    return poly_is_constant(n) && poly_leading_sign(n) >= 0 &&
           fmpz_cmp_ui(poly_constant_term(n), DERIVATIVE_MAX_ORDER) <= 0;
}

derivative derivative_read(const term *t)
{
    if (t->arity != 2 || strcmp(t->name, "d") != 0 || !poly_as_term(t->arguments[0]) ||
        !is_order(t->arguments[1]))
        return (derivative){t, 0};
    return (derivative){poly_as_term(t->arguments[0]),
                        fmpz_get_ui(poly_constant_term(t->arguments[1]))};
}

/* The numerator in the quotient rule. */
static const poly *wronskian(elim_env *env, const poly *top, const poly *bottom)
{
    return poly_subtract(env, poly_multiply(env, differentiate(env, top, 1), bottom),
                         poly_multiply(env, top, differentiate(env, bottom, 1)));
}

static const poly *differentiate_term(elim_env *env, const term *t)
{
    derivative d = derivative_read(t);
    if (t->function == FUNCTION_QUOTIENT) {
        const poly *parts[] = {wronskian(env, t->arguments[0], t->arguments[1]),
                               poly_power(env, t->arguments[1], 2)};
        return poly_apply(env, t->head, parts, 2);
    }
    if (t->function)
        env_fail(env, "%s has no derivative in a differential field", term_text(env, t));
    else if (d.order == DERIVATIVE_MAX_ORDER)
        env_fail(env, "a derivative may be of order %d at most", DERIVATIVE_MAX_ORDER);
    const poly *parts[] = {poly_term(env, d.of), poly_si(env, (slong)d.order + 1)};
    return poly_apply(env, term_name(env, "d"), parts, 2);
}

const poly *differentiate(elim_env *env, const poly *p, size_t times)
{
    for (; times > 0 && !poly_is_zero(p) && !env_should_stop(env); times--) {
        map terms = {0};
        poly_builder sum = {0};
        poly_gather_terms(&terms, p);
        for (size_t i = 0; i < terms.count; i++) {
            const term *t = terms.entries[i].key;
            poly_builder_add(
                &sum, poly_multiply(env, poly_derivative(env, p, t), differentiate_term(env, t)));
        }
        map_clear(&terms);
        p = poly_builder_finish(env, &sum);
    }
    return p;
}

fraction derivative_apply(elim_env *env, const term *head, const fraction *arguments)
{
    (void)head;
    fraction f = arguments[0];
    if (!poly_is_si(arguments[1].denominator, 1) || !is_order(arguments[1].numerator)) {
        env_fail(env, "in d(f, n), the order n is a whole number from 0 to %d, not %s",
                 DERIVATIVE_MAX_ORDER, fraction_text(env, arguments[1]));
        return f;
    }
    for (ulong n = fmpz_get_ui(poly_constant_term(arguments[1].numerator));
         n > 0 && !env_should_stop(env); n--) {
        const poly *top = wronskian(env, f.numerator, f.denominator);
        const poly *bottom = poly_power(env, f.denominator, 2);
        if (!env_failed(env))
            f = fraction_make(env, top, bottom);
    }
    return f;
}

const term *poly_leader(const poly *p, const term *x)
{
    const term *leader = NULL;
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        for (size_t i = 0; i < s->monomial->count; i++) {
            derivative d = derivative_read(s->monomial->powers[i].base);
            if (d.of == x && (!leader || d.order > derivative_read(leader).order))
                leader = s->monomial->powers[i].base;
        }
    return leader;
}
