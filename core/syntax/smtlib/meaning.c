/* Numbers by cases; see meaning.h. */
#include "core/syntax/smtlib/meaning.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/real_point.h"

#include <string.h>

#define MOST_CASES 16
#define MOST_OPEN_VALUES 1000

const char *smt_sort_name(smt_sort sort)
{
    return sort == SORT_BOOL ? "Bool" : sort == SORT_INT ? "Int" : "Real";
}

void workshop_init(workshop *w, elim_env *env)
{
    *w = (workshop){.env = env};
    workshop_open_binder(w);
}

static void drop_binder(workshop *w)
{
    smt_binder *binder = &vector_pop(&w->binders);
    vector_clear(&binder->helpers);
    vector_clear(&binder->definitions);
    map_clear(&binder->remembered);
}

void workshop_clear(workshop *w)
{
    while (w->binders.count > 0)
        drop_binder(w);
    for (size_t i = 0; i < w->made.count; i++)
        free(w->made.items[i]);
    vector_clear(&w->made);
    vector_clear(&w->binders);
    vector_clear(&w->open_values);
    map_clear(&w->sorts);
}

void workshop_open_binder(workshop *w)
{
    vector_push(&w->binders, (smt_binder){0});
}

const formula *workshop_close_binder(workshop *w, formula_kind kind, const formula *body)
{
    smt_binder *binder = &vector_last(&w->binders);
    if (binder->helpers.count > 0) {
        const formula *defined = formula_list_finish(w->env, FORMULA_AND, &binder->definitions);
        body = kind == FORMULA_EX ? formula_and(w->env, defined, body)
                                  : formula_binary(w->env, FORMULA_IMPL, defined, body);
        body = formula_quantify(w->env, kind, &binder->helpers, body);
    }
    drop_binder(w);
    return body;
}

const formula *meaning_key(workshop *w, const meaning *m)
{
    if (m->sort == SORT_BOOL)
        return m->formula;
    const formula *parts[2 * MOST_CASES];
    for (size_t i = 0; i < m->count; i++) {
        parts[2 * i] = m->cases[i].guard;
        parts[2 * i + 1] = formula_congruence(w->env, RELATION_CONG, m->cases[i].value.numerator,
                                              m->cases[i].value.denominator);
    }
    return formula_connect(w->env, FORMULA_OR, parts, 2 * m->count);
}

const meaning *workshop_recall(const workshop *w, const formula *key)
{
    const meaning *known = NULL;
    for (size_t level = 0; key && !known && level < w->binders.count; level++)
        known = map_get(&w->binders.items[level].remembered, key);
    return known;
}

void workshop_remember(workshop *w, const formula *key, size_t level, const meaning *m)
{
    if (key && m)
        map_put(&w->binders.items[MAX(level, m->level)].remembered, key, m);
}

static meaning *new_meaning(workshop *w, smt_sort sort, size_t level, size_t capacity)
{
    meaning *m = memory_new(1, sizeof *m + capacity * sizeof(smt_case));
    m->sort = sort;
    m->level = level;
    vector_push(&w->made, m);
    return m;
}

static bool is_same(fraction a, fraction b)
{
    return a.numerator == b.numerator && a.denominator == b.denominator;
}

static void add_case(workshop *w, meaning *m, const formula *guard, fraction value)
{
    if (!guard || guard->kind == FORMULA_FALSE)
        return;
    for (size_t i = 0; i < m->count; i++) {
        if (is_same(m->cases[i].value, value)) {
            m->cases[i].guard = formula_or(w->env, m->cases[i].guard, guard);
            return;
        }
    }
    m->cases[m->count++] = (smt_case){guard, value};
}

static const meaning *finish_cases(workshop *w, meaning *m)
{
    if (m->count == 1)
        m->cases[0].guard = formula_truth(w->env, true);
    return env_failed(w->env) ? NULL : m;
}

const meaning *meaning_formula(workshop *w, const formula *f, size_t level)
{
    if (!f || env_failed(w->env))
        return NULL;
    meaning *m = new_meaning(w, SORT_BOOL, level, 0);
    m->formula = f;
    return m;
}

const meaning *meaning_number(workshop *w, smt_sort sort, fraction value, size_t level)
{
    meaning *m = new_meaning(w, sort, level, 1);
    m->cases[m->count++].value = value;
    return finish_cases(w, m);
}

const meaning *meaning_variable(workshop *w, smt_sort sort, const term *x, size_t level)
{
    const poly *p = poly_term(w->env, x);
    if (sort == SORT_BOOL)
        return meaning_formula(w, formula_atom(w->env, RELATION_HOLDS, p), level);
    return meaning_number(w, sort, fraction_poly(w->env, p), level);
}

const meaning *meaning_as(workshop *w, smt_sort sort, const meaning *number)
{
    if (!number || number->sort == sort)
        return number;
    meaning *m = new_meaning(w, sort, number->level, number->count);
    m->count = number->count;
    memcpy(m->cases, number->cases, m->count * sizeof(smt_case));
    return m;
}

/* A positive multiple of a - b. */
static const poly *difference(elim_env *env, fraction a, fraction b)
{
    return poly_combine(env, poly_constant_term(b.denominator), a.numerator,
                        poly_constant_term(poly_negate(env, a.denominator)), b.numerator);
}

static const formula *negation(elim_env *env, const formula *f)
{
    if (f && formula_is_truth(f))
        return formula_truth(env, f->kind == FORMULA_FALSE);
    return f && f->kind == FORMULA_NOT ? f->parts[0] : formula_not(env, f);
}

static const formula *implication(elim_env *env, const formula *premise, const formula *conclusion)
{
    return formula_or(env, negation(env, premise), conclusion);
}

static const poly *new_helper(workshop *w, size_t level)
{
    const term *helper = term_scratch(w->env);
    w->has_helpers = true;
    vector_push(&w->binders.items[level].helpers, helper);
    return poly_term(w->env, helper);
}

static const poly *new_integer_helper(workshop *w, size_t level)
{
    const poly *helper = new_helper(w, level);
    w->has_integers = true;
    map_enter(&w->sorts, poly_as_term(helper))->number = SORT_INT;
    return helper;
}

static void define_helper(workshop *w, size_t level, const formula *definition)
{
    vector_push(&w->binders.items[level].definitions, definition);
}

static bool has_only_numbers(const meaning *m)
{
    for (size_t i = 0; i < m->count; i++)
        if (!poly_is_constant(m->cases[i].value.numerator))
            return false;
    return true;
}

/* The solver learns the range of these numbers without choosing among them. */
static void bound_helper(workshop *w, const meaning *m, fraction helper)
{
    elim_env *env = w->env;
    for (int side = -1; side <= 1; side += 2) {
        fraction end = m->cases[0].value;
        for (size_t i = 0; i < m->count; i++)
            if (poly_leading_sign(difference(env, m->cases[i].value, end)) == side)
                end = m->cases[i].value;
        define_helper(
            w, m->level,
            formula_sign(env, side > 0 ? RELATION_LE : RELATION_GE, difference(env, helper, end)));
    }
}

/* The helper stands for the numerator over a common denominator, which exists over the integers
 * as well as over the reals. */
const meaning *meaning_in_one_case(workshop *w, const meaning *m)
{
    elim_env *env = w->env;
    if (!m || m->count == 1)
        return m;
    const formula *key = meaning_key(w, m);
    const meaning *named = workshop_recall(w, key);
    if (named)
        return meaning_as(w, m->sort, named);
    fraction value = {new_helper(w, m->level), poly_si(env, 1)};
    for (size_t i = 0; i < m->count; i++)
        if (!poly_exact_quotient(env, value.denominator, m->cases[i].value.denominator))
            value.denominator =
                poly_multiply(env, value.denominator, m->cases[i].value.denominator);
    for (size_t i = 0; i < m->count; i++) {
        const poly *gap = difference(env, value, m->cases[i].value);
        define_helper(w, m->level,
                      implication(env, m->cases[i].guard, formula_sign(env, RELATION_EQ, gap)));
    }
    if (has_only_numbers(m))
        bound_helper(w, m, value);
    named = meaning_number(w, m->sort, value, m->level);
    workshop_remember(w, key, m->level, named);
    return named;
}

/* Makes the product of the numbers of cases small; false after a failure. */
static bool limit_pairs(workshop *w, const meaning **a, const meaning **b)
{
    while (*a && *b && (*a)->count * (*b)->count > MOST_CASES) {
        const meaning **larger = (*a)->count >= (*b)->count ? a : b;
        *larger = meaning_in_one_case(w, *larger);
    }
    return *a && *b;
}

/* Gives the value its helper, and tells whether that is new and still to be defined where it is
 * regular. Elsewhere equal arguments give equal results (Ackermann 1954). */
static bool name_open_value(workshop *w, smt_open_value *v, size_t level)
{
    elim_env *env = w->env;
    v->result = v->left.numerator;
    for (size_t i = 0; i < w->open_values.count; i++) {
        const smt_open_value *old = &w->open_values.items[i];
        if (old->operation == v->operation && is_same(old->left, v->left) &&
            is_same(old->right, v->right)) {
            v->result = old->result;
            return false;
        }
    }
    bool is_open = !v->is_regular || v->is_regular->kind != FORMULA_TRUE;
    if (is_open && level > 0)
        return env_unsupported(env, "a quantified variable is in a quotient whose divisor may be "
                                    "0, or in a power that may be undefined");
    if (w->open_values.count == MOST_OPEN_VALUES)
        return env_unsupported(env, "more than %d quotients and powers may be undefined",
                               MOST_OPEN_VALUES);
    bool is_integer = v->operation == ARITHMETIC_DIV || v->operation == ARITHMETIC_MOD;
    w->has_reals |= !is_integer;
    v->result = is_integer ? new_integer_helper(w, level) : new_helper(w, level);
    for (size_t i = 0; is_open && i < w->open_values.count; i++) {
        const smt_open_value *old = &w->open_values.items[i];
        const formula *ways[] = {
            v->is_regular, old->is_regular,
            formula_sign(env, RELATION_NE, difference(env, v->left, old->left)),
            formula_sign(env, RELATION_EQ, poly_subtract(env, v->result, old->result))};
        if (old->operation == v->operation &&
            (v->operation != ARITHMETIC_POWER || is_same(old->right, v->right)))
            define_helper(w, 0, formula_junction(env, FORMULA_OR, ways, ARRAY_LENGTH(ways)));
    }
    if (is_open)
        vector_push(&w->open_values, *v);
    return true;
}

static const poly *name_quotient(workshop *w, fraction a, fraction b, size_t level)
{
    elim_env *env = w->env;
    smt_open_value v = {ARITHMETIC_DIVIDE, a, b, formula_sign(env, RELATION_NE, b.numerator), NULL};
    if (name_open_value(w, &v, level)) {
        fraction product = {poly_multiply(env, v.result, b.numerator), b.denominator};
        const formula *fits = formula_sign(env, RELATION_EQ, difference(env, product, a));
        define_helper(w, level, implication(env, v.is_regular, fits));
    }
    return v.result;
}

/* The q with 0 <= p - m*q < |m|. */
static const poly *name_floor(workshop *w, const poly *p, const poly *m, size_t level)
{
    elim_env *env = w->env;
    const formula *key = formula_congruence(env, RELATION_NCONG, p, m);
    const meaning *named = workshop_recall(w, key);
    if (named)
        return named->cases[0].value.numerator;
    const poly *q = new_integer_helper(w, level),
               *size = poly_scale_si(env, m, poly_leading_sign(m));
    const poly *rest = poly_subtract(env, p, poly_multiply(env, m, q));
    define_helper(w, level, formula_sign(env, RELATION_GE, rest));
    define_helper(w, level, formula_sign(env, RELATION_LT, poly_subtract(env, rest, size)));
    workshop_remember(w, key, level, meaning_number(w, SORT_INT, fraction_poly(env, q), level));
    return q;
}

/* div or mod of integers, where the divisor may be 0. */
static const poly *divide_by_term(workshop *w, arithmetic operation, fraction a, fraction b,
                                  size_t level)
{
    elim_env *env = w->env;
    smt_open_value v = {operation, a, b, formula_sign(env, RELATION_NE, b.numerator), NULL};
    const poly *q =
        operation == ARITHMETIC_MOD ? divide_by_term(w, ARITHMETIC_DIV, a, b, level) : NULL;
    if (env_failed(env) || !name_open_value(w, &v, level))
        return env_failed(env) ? a.numerator : v.result;
    const poly *rest =
        poly_subtract(env, a.numerator, poly_multiply(env, b.numerator, q ? q : v.result));
    const formula *is_small =
        formula_or(env, formula_sign(env, RELATION_LT, poly_subtract(env, rest, b.numerator)),
                   formula_sign(env, RELATION_LT, poly_add(env, rest, b.numerator)));
    const formula *fits = q ? formula_sign(env, RELATION_EQ, poly_subtract(env, v.result, rest))
                            : formula_and(env, formula_sign(env, RELATION_GE, rest), is_small);
    define_helper(w, level, implication(env, v.is_regular, fits));
    return v.result;
}

static const poly *divide_integers(workshop *w, arithmetic operation, fraction a, fraction b,
                                   size_t level)
{
    elim_env *env = w->env;
    if (!poly_is_constant(b.numerator) || poly_is_zero(b.numerator))
        return divide_by_term(w, operation, a, b, level);
    const poly *arguments[] = {a.numerator, poly_multiply(env, a.denominator, b.numerator)};
    w->has_integers |= !poly_is_constant(a.numerator);
    if (w->names_floors && !poly_is_constant(a.numerator)) {
        const poly *q = name_floor(w, arguments[0], arguments[1], level);
        return operation == ARITHMETIC_DIV
                   ? q
                   : poly_subtract(env, arguments[0], poly_multiply(env, arguments[1], q));
    }
    return poly_apply(env, term_name(env, operation == ARITHMETIC_DIV ? "div" : "mod"), arguments,
                      2);
}

static fraction compute(workshop *w, arithmetic operation, fraction a, fraction b, size_t level)
{
    elim_env *env = w->env;
    const poly *numerator, *denominator = poly_multiply(env, a.denominator, b.denominator);
    if (w->only_checks)
        return a;
    if (operation == ARITHMETIC_ADD || operation == ARITHMETIC_SUBTRACT) {
        b.numerator = operation == ARITHMETIC_ADD ? poly_negate(env, b.numerator) : b.numerator;
        numerator = difference(env, a, b);
    } else if (operation == ARITHMETIC_MULTIPLY) {
        numerator = poly_multiply(env, a.numerator, b.numerator);
    } else if (operation == ARITHMETIC_DIVIDE && poly_is_constant(b.numerator) &&
               !poly_is_zero(b.numerator)) {
        numerator = poly_multiply(env, a.numerator, b.denominator);
        denominator = poly_multiply(env, a.denominator, b.numerator);
    } else {
        numerator = operation == ARITHMETIC_DIVIDE ? name_quotient(w, a, b, level)
                                                   : divide_integers(w, operation, a, b, level);
        denominator = poly_si(env, 1);
    }
    if (env_failed(env))
        return a;
    return poly_is_si(denominator, 1) ? (fraction){numerator, denominator}
                                      : fraction_make(env, numerator, denominator);
}

void meaning_name_counts(workshop *w, const meaning **summands, size_t count)
{
    size_t counts = 0;
    for (size_t i = 0; i < count; i++)
        counts += summands[i] && summands[i]->count > 1 && has_only_numbers(summands[i]);
    for (size_t i = 0; i < count && counts >= MOST_CASES; i++)
        if (summands[i] && has_only_numbers(summands[i]))
            summands[i] = meaning_in_one_case(w, summands[i]);
}

const meaning *meaning_compute(workshop *w, arithmetic operation, const meaning *a,
                               const meaning *b)
{
    if (!limit_pairs(w, &a, &b))
        return NULL;
    smt_sort sort = operation == ARITHMETIC_DIVIDE  ? SORT_REAL
                    : operation > ARITHMETIC_DIVIDE ? SORT_INT
                                                    : MAX(a->sort, b->sort);
    meaning *m = new_meaning(w, sort, MAX(a->level, b->level), a->count * b->count);
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; j < b->count && !env_should_stop(w->env); j++)
            add_case(w, m, formula_and(w->env, a->cases[i].guard, b->cases[j].guard),
                     compute(w, operation, a->cases[i].value, b->cases[j].value, m->level));
    return finish_cases(w, m);
}

const meaning *meaning_compare(workshop *w, relation r, const meaning *a, const meaning *b)
{
    elim_env *env = w->env;
    if (!limit_pairs(w, &a, &b))
        return NULL;
    formula_list ways = {0};
    for (size_t i = 0; i < a->count; i++) {
        for (size_t j = 0; j < b->count; j++) {
            const formula *parts[] = {
                a->cases[i].guard, b->cases[j].guard,
                formula_sign(env, r, difference(env, a->cases[i].value, b->cases[j].value))};
            const formula *way = formula_junction(env, FORMULA_AND, parts, ARRAY_LENGTH(parts));
            vector_push(&ways, way);
        }
    }
    return meaning_formula(w, formula_list_finish(env, FORMULA_OR, &ways), MAX(a->level, b->level));
}

const meaning *meaning_choose(workshop *w, const meaning *condition, const meaning *yes,
                              const meaning *no)
{
    elim_env *env = w->env;
    if (!condition || !yes || !no)
        return NULL;
    size_t level = MAX(condition->level, MAX(yes->level, no->level));
    const formula *holds = condition->formula, *fails = negation(env, holds);
    if (yes->sort == SORT_BOOL)
        return meaning_formula(w,
                               formula_or(env, formula_and(env, holds, yes->formula),
                                          formula_and(env, fails, no->formula)),
                               level);
    while (yes && no && yes->count + no->count > MOST_CASES) {
        const meaning **larger = yes->count >= no->count ? &yes : &no;
        *larger = meaning_in_one_case(w, *larger);
    }
    if (!yes || !no)
        return NULL;
    meaning *m = new_meaning(w, MAX(yes->sort, no->sort), level, yes->count + no->count);
    for (size_t i = 0; i < yes->count; i++)
        add_case(w, m, formula_and(env, holds, yes->cases[i].guard), yes->cases[i].value);
    for (size_t i = 0; i < no->count; i++)
        add_case(w, m, formula_and(env, fails, no->cases[i].guard), no->cases[i].value);
    return finish_cases(w, m);
}

static fraction raise_to(elim_env *env, fraction a, size_t exponent)
{
    return (fraction){poly_power(env, a.numerator, exponent),
                      poly_power(env, a.denominator, exponent)};
}

/* a^(p/q) is the r with r^q = a^p, and for an even q the one that is not negative. */
static fraction compute_power(workshop *w, fraction a, fraction exponent, size_t level)
{
    elim_env *env = w->env;
    slong p = fmpz_get_si(poly_constant_term(exponent.numerator));
    size_t q = fmpz_get_ui(poly_constant_term(exponent.denominator));
    fraction magnitude = raise_to(env, a, (size_t)labs(p));
    if (env_failed(env) || (q == 1 && p > 0))
        return magnitude;
    if (q == 1 && poly_is_constant(a.numerator) && !poly_is_zero(a.numerator))
        return fraction_make(env, magnitude.denominator, magnitude.numerator);
    relation signs = q % 2 == 0 ? RELATION_GE : RELATION_ALWAYS;
    relation domain = p > 0 ? signs : signs & RELATION_NE;
    smt_open_value v = {ARITHMETIC_POWER, a, exponent, formula_truth(env, true), NULL};
    if (domain != RELATION_ALWAYS)
        v.is_regular = formula_sign(env, domain, a.numerator);
    if (name_open_value(w, &v, level)) {
        if (p < 0)
            magnitude = (fraction){magnitude.denominator, magnitude.numerator};
        const poly *multiple =
            poly_multiply(env, poly_power(env, v.result, q), magnitude.denominator);
        const formula *fits =
            formula_sign(env, RELATION_EQ, poly_subtract(env, multiple, magnitude.numerator));
        if (q % 2 == 0)
            fits = formula_and(env, fits, formula_sign(env, RELATION_GE, v.result));
        define_helper(w, level, implication(env, v.is_regular, fits));
    }
    return fraction_poly(env, v.result);
}

static bool is_small_number(const poly *p)
{
    return poly_is_constant(p) && fmpz_cmp_si(poly_constant_term(p), POLY_MAX_EXPONENT) <= 0 &&
           fmpz_cmp_si(poly_constant_term(p), -POLY_MAX_EXPONENT) >= 0;
}

const meaning *meaning_power(workshop *w, const meaning *base, const meaning *exponent)
{
    if (!limit_pairs(w, &base, &exponent))
        return NULL;
    meaning *m = new_meaning(w, MAX(base->sort, exponent->sort), MAX(base->level, exponent->level),
                             base->count * exponent->count);
    for (size_t j = 0; j < exponent->count; j++) {
        fraction e = exponent->cases[j].value;
        if (!w->only_checks && !(is_small_number(e.numerator) && is_small_number(e.denominator)))
            return env_unsupported(w->env, "an exponent must be a number of at most %d",
                                   POLY_MAX_EXPONENT);
        if (!w->only_checks && poly_leading_sign(e.numerator) < 0)
            m->sort = SORT_REAL;
        for (size_t i = 0; i < base->count && !env_should_stop(w->env); i++) {
            fraction a = base->cases[i].value;
            add_case(w, m, formula_and(w->env, base->cases[i].guard, exponent->cases[j].guard),
                     w->only_checks ? a : compute_power(w, a, e, m->level));
        }
    }
    return finish_cases(w, m);
}

/* Adds "helper r point" to the definitions; the point is rational. */
static void bound_root(workshop *w, const term *helper, relation r, real_point *point)
{
    fmpq_t bound;
    fmpq_init(bound);
    real_point_approximate(w->env, bound, point, 1);
    define_helper(w, 0,
                  formula_atom(w->env, r, rational_minimal_polynomial(w->env, bound, helper)));
    fmpq_clear(bound);
}

const meaning *meaning_root(workshop *w, const poly *p, const term *x, size_t position)
{
    elim_env *env = w->env;
    const poly *nameless = poly_substitute(env, p, x, poly_term(env, term_name(env, "x")));
    const formula *key = formula_not(
        env, formula_congruence(env, RELATION_CONG, nameless,
                                poly_si(env, (slong)MIN(position, POLY_MAX_EXPONENT + 1))));
    const meaning *m = workshop_recall(w, key);
    if (m)
        return m;
    real_space *line = real_space_new(&x, 1);
    real_point *origin = real_space_origin(line);
    const real_point_list *roots = real_point_roots(env, origin, p);
    if (position == 0 || position > roots->count) {
        env_fail(env, "the polynomial has %zu real root%s, counted from 1", roots->count,
                 roots->count == 1 ? "" : "s");
    } else if (!env_failed(env)) {
        real_point *root = roots->items[position - 1];
        real_point *below = position > 1 ? roots->items[position - 2] : NULL;
        real_point *above = position < roots->count ? roots->items[position] : NULL;
        const poly *value = new_helper(w, 0);
        w->has_reals = true;
        define_helper(w, 0, formula_atom(env, RELATION_EQ, poly_substitute(env, p, x, value)));
        if (below)
            bound_root(w, poly_as_term(value), RELATION_GT,
                       real_point_between(env, origin, below, root));
        if (above)
            bound_root(w, poly_as_term(value), RELATION_LT,
                       real_point_between(env, origin, root, above));
        m = meaning_number(w, SORT_REAL, fraction_poly(env, value), 0);
    }
    real_space_free(line);
    workshop_remember(w, key, 0, m);
    return m;
}

const meaning *meaning_divisible(workshop *w, const meaning *number, const poly *divisor)
{
    elim_env *env = w->env;
    if (!number)
        return NULL;
    formula_list ways = {0};
    for (size_t i = 0; i < number->count; i++) {
        const poly *p = number->cases[i].value.numerator;
        const poly *modulus = poly_multiply(env, number->cases[i].value.denominator, divisor);
        w->has_integers |= !poly_is_constant(p);
        const formula *way = formula_and(
            env, number->cases[i].guard,
            poly_is_constant(p) ? formula_truth(env, poly_exact_quotient(env, p, modulus) != NULL)
                                : formula_congruence(env, RELATION_CONG, p, modulus));
        vector_push(&ways, way);
    }
    return meaning_formula(w, formula_list_finish(env, FORMULA_OR, &ways), number->level);
}
