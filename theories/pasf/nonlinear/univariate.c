/* The integers at which a polynomial in one variable has a given sign are a union of intervals.
 * Their ends come from bisection between the roots of the derivative, at a cost that follows the
 * number of summands and not the degree (Cucker, Koiran and Smale 1999). */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/traverse.h"

static int sign_at(elim_env *env, const poly *p, const term *x, const poly *point)
{
    env_spend(env, p->degree);
    return poly_leading_sign(poly_substitute(env, p, x, point));
}

static int compare_numbers(const void *left, const void *right, void *context)
{
    (void)context;
    return fmpz_cmp(poly_constant_term(*(const poly *const *)left),
                    poly_constant_term(*(const poly *const *)right));
}

/* An integer strictly between the two, in the middle; NULL if there is none. */
static const poly *between(elim_env *env, const poly *low, const poly *high)
{
    fmpz_t middle;
    fmpz_init(middle);
    fmpz_add(middle, poly_constant_term(low), poly_constant_term(high));
    fmpz_fdiv_q_2exp(middle, middle, 1);
    const poly *result = poly_integer(env, middle);
    fmpz_clear(middle);
    return result == low ? NULL : result;
}

/* A power of 2 above the size of every root (Fujiwara 1916). */
static const poly *root_bound(elim_env *env, const poly *p)
{
    size_t bits = 0;
    for (size_t i = 1; i < p->count; i++)
        bits = MAX(bits, fmpz_bits(&p->summands[i].coefficient) /
                             (p->degree - p->summands[i].monomial->degree));
    return poly_power(env, poly_si(env, 2), bits + 2);
}

static const poly *without_power(elim_env *env, const poly *p, const term *x)
{
    size_t least = p->summands[p->count - 1].monomial->degree;
    poly_builder sum = {0};
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        poly_builder_add_summand(&sum, &p->summands[i].coefficient,
                                 monomial_with_exponent(env, m, x, m->degree - least));
    }
    return poly_builder_finish(env, &sum);
}

/* Makes `marks` a sorted list of integers that has the floor and the ceiling of each real root. */
static void mark_roots(elim_env *env, const poly *p, const term *x, poly_list *marks)
{
    p = without_power(env, p, x);
    if (poly_is_constant(p) || env_should_stop(env)) {
        vector_push(marks, poly_si(env, 0));
        return;
    }
    mark_roots(env, poly_derivative(env, p, x), x, marks);
    vector_push(marks, root_bound(env, p));
    vector_push(marks, poly_negate(env, root_bound(env, p)));
    vector_sort(marks, compare_numbers, NULL);
    poly_list needed = {0};
    for (size_t i = 0; i < marks->count && !env_should_stop(env); i++) {
        const poly *low = marks->items[i], *high = marks->items[MIN(i + 1, marks->count - 1)];
        vector_push(&needed, low);
        int sign = sign_at(env, p, x, low);
        if (sign * sign_at(env, p, x, high) >= 0)
            continue;
        for (const poly *middle; (middle = between(env, low, high)) && !env_should_stop(env);)
            *(sign_at(env, p, x, middle) == sign ? &low : &high) = middle;
        vector_push(&needed, low);
        vector_push(&needed, high);
    }
    marks->count = 0;
    for (size_t i = 0; i < needed.count; i++)
        if (i == 0 || needed.items[i] != needed.items[i - 1])
            vector_push(marks, needed.items[i]);
    vector_clear(&needed);
}

/* "q(form) r 0". The sign is constant from each mark, and from each mark plus 1, up to the next of
 * those numbers. */
static const formula *solve(elim_env *env, relation r, const poly *q, const term *x,
                            const poly *form)
{
    poly_list marks = {0};
    formula_list intervals = {0};
    mark_roots(env, q, x, &marks);
    const formula *lower = NULL; /* of the interval that is open */
    if (!env_failed(env) &&
        relation_allows(r, sign_at(env, q, x, poly_add_si(env, marks.items[0], -1))))
        lower = formula_truth(env, true);
    for (size_t i = 0; i < 2 * marks.count && !env_should_stop(env); i++) {
        const poly *point = poly_add_si(env, marks.items[i / 2], (slong)(i % 2));
        const poly *distance = poly_subtract(env, form, point);
        bool holds = relation_allows(r, sign_at(env, q, x, point));
        if (holds && !lower) {
            lower = formula_atom(env, RELATION_GE, distance);
        } else if (!holds && lower) {
            vector_push(&intervals,
                        formula_and(env, lower, formula_atom(env, RELATION_LT, distance)));
            lower = NULL;
        }
    }
    if (lower)
        vector_push(&intervals, lower);
    vector_clear(&marks);
    return formula_list_finish(env, FORMULA_OR, &intervals);
}

/* p is a polynomial in a linear form if and only if its partial derivatives are proportional, and
 * then their ratios are those of the form's coefficients. */
static const poly *inner_form(elim_env *env, const poly *p, const term_list *variables)
{
    const poly *shape = NULL, *form = poly_si(env, 0);
    for (size_t i = 0; i < variables->count; i++) {
        const poly *derivative = poly_derivative(env, p, variables->items[i]);
        if (env_failed(env) || (shape && poly_primitive(env, derivative) != shape))
            return NULL;
        shape = poly_primitive(env, derivative);
        form = poly_add(env, form,
                        poly_scale(env, poly_term(env, variables->items[i]),
                                   &derivative->summands[0].coefficient));
    }
    return poly_primitive(env, form);
}

const formula *univariate_solve(elim_env *env, relation r, const poly *p)
{
    map terms = {0};
    term_list variables = {0};
    poly_gather_terms(&terms, p);
    term_list_add_keys(&variables, &terms);
    const poly *form = inner_form(env, p, &variables);
    const formula *result = NULL;
    if (form) {
        const term *x = form->summands[0].monomial->powers[0].base;
        for (size_t i = 0; i < variables.count; i++)
            if (variables.items[i] != x)
                p = poly_coefficient(env, p, variables.items[i], 0);
        p = poly_at_fraction(env, p, x, poly_term(env, x),
                             poly_integer(env, &form->summands[0].coefficient), p->degree);
        result = env_failed(env) ? NULL : solve(env, r, p, x, form);
    }
    map_clear(&terms);
    vector_clear(&variables);
    return result;
}
