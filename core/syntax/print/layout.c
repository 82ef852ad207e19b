#include "core/syntax/print/layout.h"

#include "core/algebra/algebraic.h"
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"

const switch_declaration rounded_switch = {
    "rounded", NULL, false,
    "Fractions and algebraic numbers are printed as decimals; the values stay exact."};
const switch_declaration factor_switch = {"factor", NULL, false,
                                          "Polynomials are printed as products of their factors."};
const switch_declaration div_switch = {
    "div", NULL, false,
    "Under off factor, a denominator's number and monomial are printed under each summand."};

typedef struct setter {
    elim_env *env;
    const print_style *style;
    const print_layout *layout;
    bool starts_with_plus;
} setter;

static setter setter_for(elim_env *env, const print_style *style)
{
    return (setter){env, style, &style->notation.layout, false};
}

bool layout_asks(const elim_env *env, const print_style *style, const switch_declaration *which)
{
    return style->notation.layout.digits && !style->notation.free_terms && env_switch(env, which);
}

/* These two clear the list, whose items are one summand each. */
static const poly *finish_sum(elim_env *env, poly_list *items)
{
    const poly *sum = items->count == 0 ? poly_si(env, 0)
                      : items->count == 1
                          ? items->items[0]
                          : layout_term(env, LAYOUT_SUM, items->items, items->count);
    vector_clear(items);
    return sum;
}

static const poly *finish_product(elim_env *env, poly_list *factors)
{
    slong sign = 1;
    size_t kept = 0;
    for (size_t i = 0; i < factors->count; i++) {
        slong own = poly_leading_sign(factors->items[i]);
        sign *= own;
        factors->items[kept] = poly_scale_si(env, factors->items[i], own);
        kept += !poly_is_si(factors->items[kept], 1);
    }
    const poly *product = kept == 0   ? poly_si(env, 1)
                          : kept == 1 ? factors->items[0]
                                      : layout_term(env, LAYOUT_PRODUCT, factors->items, kept);
    vector_clear(factors);
    return poly_scale_si(env, product, sign);
}

static const poly *product_of(elim_env *env, const poly *a, const poly *b)
{
    poly_list factors = {0};
    vector_push(&factors, a);
    vector_push(&factors, b);
    return finish_product(env, &factors);
}

static const poly *quotient_of(elim_env *env, const poly *numerator, const poly *denominator)
{
    if (poly_is_si(denominator, 1))
        return numerator;
    slong sign = numerator->count == 1 ? poly_leading_sign(numerator) : 1;
    const poly *parts[] = {poly_scale_si(env, numerator, sign), denominator};
    return poly_scale_si(env, layout_term(env, LAYOUT_QUOTIENT, parts, 2), sign);
}

/* The name of an operator stands for all its applications. */
static bool is_meant(const term *t, const poly *listed)
{
    return t == poly_as_term(listed) || t->head == poly_as_term(listed);
}

static bool is_listed(const term *t, const term *list)
{
    for (size_t i = 0; list && i < list->arity; i++)
        if (is_meant(t, list->arguments[i]))
            return true;
    return false;
}

/* The variables that the user has put first, by their rank; NULL past the last. */
static const poly *ranked(const print_layout *layout, size_t rank)
{
    const term *lists[] = {layout->grouped, layout->order, layout->kernel_order};
    for (size_t i = 0; i < ARRAY_LENGTH(lists); i++) {
        if (lists[i] && rank < lists[i]->arity)
            return lists[i]->arguments[rank];
        rank -= lists[i] ? lists[i]->arity : 0;
    }
    return NULL;
}

static size_t degree_in(const monomial *m, const poly *listed)
{
    size_t degree = 0;
    for (size_t j = 0; j < m->count; j++)
        degree += is_meant(m->powers[j].base, listed) ? m->powers[j].exponent : 0;
    return degree;
}

static int compare_by_rank(const void *left, const void *right, void *layout)
{
    const poly *listed;
    for (size_t rank = 0; (listed = ranked(layout, rank)); rank++) {
        size_t a = degree_in(((const summand *)left)->monomial, listed);
        size_t b = degree_in(((const summand *)right)->monomial, listed);
        if (a != b)
            return a > b ? -1 : 1;
    }
    return 0;
}

/* The summands as they are printed, for the caller to free. */
static summand *in_order(const setter *w, const poly *p)
{
    size_t count;
    summand *ordered = poly_written_summands(p, &count, w->style->natural, w->starts_with_plus);
    if (ranked(w->layout, 0))
        memory_sort(ordered, p->count, sizeof *ordered, compare_by_rank, (void *)w->layout);
    return ordered;
}

/* The coefficient, which is laid out already, times the powers by their rank. */
static const poly *set_summand(const setter *w, const poly *coefficient, const monomial *m)
{
    elim_env *env = w->env;
    poly_list factors = {0};
    vector_push(&factors, coefficient);
    const monomial *rest = m;
    const poly *listed;
    for (size_t rank = 0; (listed = ranked(w->layout, rank)); rank++)
        for (const power *part = m->powers; part < m->powers + m->count; part++)
            if (is_meant(part->base, listed) && monomial_exponent(rest, part->base)) {
                vector_push(&factors, poly_power(env, poly_term(env, part->base), part->exponent));
                rest = monomial_with_exponent(env, rest, part->base, 0);
            }
    vector_push(&factors, poly_summand(env, &(fmpz){1}, rest));
    return finish_product(env, &factors);
}

static void add_summands(const setter *w, poly_list *items, const poly *p)
{
    summand *ordered = in_order(w, p);
    for (size_t i = 0; i < p->count && !env_should_stop(w->env); i++)
        vector_push(items, set_summand(w, poly_integer(w->env, &ordered[i].coefficient),
                                       ordered[i].monomial));
    free(ordered);
}

/* p as one summand, which can be a factor of a product. */
static const poly *set_enclosed(const setter *w, const poly *p)
{
    poly_list items = {0};
    add_summands(w, &items, p);
    return finish_sum(w->env, &items);
}

static const poly *set_expanded(const setter *w, const poly *p)
{
    return ranked(w->layout, 0) || w->starts_with_plus ? set_enclosed(w, p) : p;
}

/* The number and monomial common to all summands; it is negative if they all are. */
static const poly *common_factor(elim_env *env, const poly *q)
{
    if (poly_is_zero(q))
        return poly_si(env, 1);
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

/* p, which is not 0, as its common factor times the rest; NULL after a failure. */
static const poly *set_with_common_factor(const setter *w, const poly *p, const poly *factor)
{
    const poly *rest = poly_exact_quotient(w->env, p, factor);
    return rest ? product_of(w->env, set_enclosed(w, factor), set_enclosed(w, rest)) : p;
}

typedef bool (*term_test)(const setter *w, const term *t, map *known);

/* Splits each monomial into the powers that pass the test and the others. `groups` gets, for each
 * product of the former, a poly_builder with its coefficient. The sum of those products is
 * returned. */
static const poly *collect(const setter *w, const poly *p, term_test test, map *groups)
{
    map known = {0};
    poly_builder keys = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        const monomial *m = s->monomial, *key = m, *rest = m;
        for (const power *part = m->powers; part < m->powers + m->count; part++)
            if (test(w, part->base, &known))
                rest = monomial_with_exponent(w->env, rest, part->base, 0);
            else
                key = monomial_with_exponent(w->env, key, part->base, 0);
        map_entry *group = map_enter(groups, key);
        if (!group->data) {
            group->data = memory_new(1, sizeof(poly_builder));
            poly_builder_add_summand(&keys, &(fmpz){fmpz_sgn(&s->coefficient)}, key);
        }
        poly_builder_add_summand(group->data, &s->coefficient, rest);
    }
    map_clear(&known);
    return poly_builder_finish(w->env, &keys);
}

static const poly *take_group(elim_env *env, map *groups, const monomial *key)
{
    poly_builder *group = map_find(groups, key)->data;
    const poly *coefficient = poly_builder_finish(env, group);
    free(group);
    return coefficient;
}

static bool is_grouped(const setter *w, const term *t, map *known)
{
    (void)known;
    return is_listed(t, w->layout->grouped);
}

/* By the powers of the variables that "factor" has named. */
static const poly *set_grouped(const setter *w, const poly *p)
{
    elim_env *env = w->env;
    map groups = {0};
    const poly *keys = collect(w, p, is_grouped, &groups);
    summand *ordered = in_order(w, keys);
    poly_list items = {0};
    for (size_t i = 0; i < keys->count; i++) {
        const poly *coefficient = take_group(env, &groups, ordered[i].monomial);
        const poly *key = poly_summand(env, &(fmpz){1}, ordered[i].monomial);
        if (ordered[i].monomial->count == 0 || env_failed(env)) {
            add_summands(w, &items, coefficient);
            continue;
        }
        const poly *factor =
            w->style->factored || coefficient->count == 1 ? common_factor(env, coefficient) : NULL;
        vector_push(&items, set_with_common_factor(w, poly_multiply(env, key, coefficient),
                                                   factor ? poly_multiply(env, key, factor) : key));
    }
    free(ordered);
    map_clear(&groups);
    return finish_sum(env, &items);
}

static bool is_no_number(const setter *w, const term *t, map *known)
{
    int sign;
    if (t->arity && map_add(known, t))
        map_find(known, t)->number =
            algebraic_sign(w->env, &sign, fraction_poly(w->env, poly_term(w->env, t)));
    return !t->arity || !map_find(known, t)->number;
}

/* p over a number, with a decimal for each coefficient that is no integer; NULL if there is none.
 */
static const poly *set_rounded(const setter *w, const poly *p, const poly *divisor)
{
    elim_env *env = w->env;
    map groups = {0};
    const poly *keys = collect(w, p, is_no_number, &groups);
    summand *ordered = in_order(w, keys);
    poly_list items = {0};
    bool is_exact = poly_is_si(divisor, 1);
    for (size_t i = 0; i < keys->count; i++) {
        fraction exact = {take_group(env, &groups, ordered[i].monomial), divisor};
        const poly *shown = env_failed(env) ? NULL : layout_decimal(env, exact, w->layout->digits);
        is_exact &= poly_is_constant(exact.numerator);
        if (shown && !poly_is_zero(shown))
            vector_push(&items, set_summand(w, shown, ordered[i].monomial));
    }
    free(ordered);
    map_clear(&groups);
    const poly *sum = finish_sum(env, &items);
    return is_exact ? NULL : sum;
}

const poly *layout_factored(elim_env *env, const poly *p, const print_style *style)
{
    if (p->count < 2)
        return NULL;
    setter w = setter_for(env, style);
    factorization f = poly_factorize(env, p);
    const poly *in_front = f.unit;
    poly_list factors = {0};
    vector_push(&factors, NULL);
    for (size_t i = 0; i < f.factors.count; i++) {
        poly_factor factor = f.factors.items[style->natural ? i : f.factors.count - 1 - i];
        if (factor.base->count == 1)
            in_front =
                poly_multiply(env, in_front, poly_power(env, factor.base, factor.multiplicity));
        else
            vector_push(&factors,
                        poly_power(env, set_enclosed(&w, factor.base), factor.multiplicity));
    }
    factors.items[0] = set_enclosed(&w, in_front);
    bool splits = f.factors.count > 1 || (!poly_is_si(f.unit, 1) && !poly_is_si(f.unit, -1)) ||
                  (f.factors.count == 1 && f.factors.items[0].multiplicity > 1);
    factorization_clear(&f);
    const poly *product = finish_product(env, &factors);
    return splits && !env_failed(env) ? product : NULL;
}

static size_t printed_length(elim_env *env, const poly *p)
{
    text out = {0};
    poly_write(env, &out, p, POLY_NATURAL);
    size_t length = out.length;
    text_clear(&out);
    return length;
}

/* Factoring does not poll, so it is tried only on what a person might read. */
const poly *layout_if_shorter(elim_env *env, const poly *p, const print_style *style)
{
    enum {
        LEAST_SUMMANDS = 4,
        MOST_SUMMANDS = 100,
        GREATEST_DEGREE = 30,
        LONGEST_TEXT = 4000,
        PERCENT_THAT_IS_CLEARLY_SHORTER = 75,
    };
    if (!style->shortens || style->notation.layout.grouped || p->count < LEAST_SUMMANDS ||
        p->count > MOST_SUMMANDS || p->degree < 2 || p->degree > GREATEST_DEGREE ||
        p->occurs.application)
        return NULL;
    size_t length = printed_length(env, p);
    const poly *product = length <= LONGEST_TEXT ? layout_factored(env, p, style) : NULL;
    return product && 100 * printed_length(env, product) <= PERCENT_THAT_IS_CLEARLY_SHORTER * length
               ? product
               : NULL;
}

static const poly *set_poly(const setter *w, const poly *p, bool pulls_out)
{
    elim_env *env = w->env;
    if (poly_is_constant(p) || w->style->notation.free_terms)
        return p;
    const poly *set = NULL;
    if (p->occurs.application && layout_asks(env, w->style, &rounded_switch))
        set = set_rounded(w, p, poly_si(env, 1));
    if (!set && layout_asks(env, w->style, &factor_switch))
        set = layout_factored(env, p, w->style);
    if (set)
        return set;
    for (size_t i = 0; w->layout->grouped && i < w->layout->grouped->arity; i++)
        for (size_t j = 0; j < p->count; j++)
            if (degree_in(p->summands[j].monomial, w->layout->grouped->arguments[i]))
                return set_grouped(w, p);
    const poly *factor = pulls_out && p->count > 1 ? common_factor(env, p) : NULL;
    return factor && !poly_is_si(factor, 1) ? set_with_common_factor(w, p, factor)
                                            : set_expanded(w, p);
}

/* Each summand over its own part of the divisor, which is one summand. */
static const poly *set_divided(const setter *w, const poly *p, const poly *divisor)
{
    elim_env *env = w->env;
    summand *ordered = in_order(w, p);
    poly_list items = {0};
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        fraction part = fraction_make(
            env, poly_summand(env, &ordered[i].coefficient, ordered[i].monomial), divisor);
        vector_push(&items, quotient_of(env, set_expanded(w, part.numerator),
                                        set_expanded(w, part.denominator)));
    }
    free(ordered);
    return finish_sum(env, &items);
}

static fraction set_fraction(const setter *w, fraction f)
{
    elim_env *env = w->env;
    bool pulls_out = w->style->factored && !w->style->natural;
    bool is_whole = poly_is_si(f.denominator, 1);
    setter below = setter_for(env, w->style);
    int sign;
    if (!is_whole && layout_asks(env, w->style, &rounded_switch) &&
        algebraic_sign(env, &sign, fraction_poly(env, f.denominator)) && sign)
        return fraction_poly(env, set_rounded(w, f.numerator, f.denominator));
    bool divides = !is_whole && f.numerator->count > 1 && layout_asks(env, w->style, &div_switch) &&
                   !layout_asks(env, w->style, &factor_switch);
    const poly *divisor = divides ? common_factor(env, f.denominator) : NULL;
    const poly *rest = divisor && !poly_is_si(divisor, 1)
                           ? poly_exact_quotient(env, f.denominator, divisor)
                           : NULL;
    if (rest)
        return (fraction){set_divided(w, f.numerator, divisor), set_poly(&below, rest, pulls_out)};
    return (fraction){set_poly(w, f.numerator, pulls_out),
                      set_poly(&below, f.denominator, pulls_out)};
}

const poly *layout_poly(elim_env *env, const poly *p, const print_style *style)
{
    setter w = setter_for(env, style);
    return set_poly(&w, p, false);
}

fraction layout_fraction(elim_env *env, fraction f, const print_style *style)
{
    setter w = setter_for(env, style);
    return set_fraction(&w, f);
}

const poly *layout_bound(elim_env *env, fraction f, const print_style *style)
{
    setter w = setter_for(env, style);
    w.starts_with_plus = style->natural;
    slong sign = poly_leading_sign(f.numerator);
    const term *t = poly_as_term(poly_scale_si(env, f.numerator, sign));
    if (t && t->function == FUNCTION_QUOTIENT && poly_is_si(f.denominator, 1) && style->natural)
        f = (fraction){poly_scale_si(env, t->arguments[0], sign), t->arguments[1]};
    const poly *product = layout_asks(env, style, &rounded_switch)
                              ? NULL
                              : layout_if_shorter(env, f.numerator, style);
    f = product ? (fraction){product, layout_poly(env, f.denominator, style)} : set_fraction(&w, f);
    return quotient_of(env, f.numerator, f.denominator);
}
