/* Numbers by cases; see meaning.h. */
#include "core/syntax/smtlib/meaning.h"

#include "core/algebra/poly_divide.h"

#include <string.h>

#define MOST_CASES 16
#define MOST_QUOTIENTS 1000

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
    vector_clear(&w->quotients);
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

static void add_case(workshop *w, meaning *m, const formula *guard, fraction value)
{
    if (!guard || guard->kind == FORMULA_FALSE)
        return;
    for (size_t i = 0; i < m->count; i++) {
        if (memcmp(&m->cases[i].value, &value, sizeof value) == 0) {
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

static void define_helper(workshop *w, size_t level, const formula *definition)
{
    vector_push(&w->binders.items[level].definitions, definition);
}

/* The number in one case. Its helper stands for the numerator over a common denominator, which
 * exists over the integers as well as over the reals. */
static const meaning *name_number(workshop *w, const meaning *m)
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
    named = meaning_number(w, m->sort, value, m->level);
    workshop_remember(w, key, m->level, named);
    return named;
}

/* Makes the product of the numbers of cases small; false after a failure. */
static bool limit_pairs(workshop *w, const meaning **a, const meaning **b)
{
    while (*a && *b && (*a)->count * (*b)->count > MOST_CASES) {
        const meaning **larger = (*a)->count >= (*b)->count ? a : b;
        *larger = name_number(w, *larger);
    }
    return *a && *b;
}

/* SMT-LIB leaves x/0 open, but it is a function of x (Ackermann 1954). */
static const poly *open_quotient(workshop *w, fraction a, fraction b, size_t level)
{
    elim_env *env = w->env;
    for (size_t i = 0; i < w->quotients.count; i++) {
        const smt_quotient *old = &w->quotients.items[i];
        if (memcmp(&old->dividend, &a, sizeof a) == 0 && memcmp(&old->divisor, &b, sizeof b) == 0)
            return old->result;
    }
    if (level > 0)
        return env_unsupported(env,
                               "a quantified variable is in a quotient whose divisor may be 0");
    if (w->quotients.count == MOST_QUOTIENTS)
        return env_unsupported(env, "more than %d quotients have a divisor that may be 0",
                               MOST_QUOTIENTS);
    w->has_reals = true;
    const poly *result = new_helper(w, 0);
    const formula *regular = formula_sign(env, RELATION_NE, b.numerator);
    fraction product = {poly_multiply(env, result, b.numerator), b.denominator};
    define_helper(
        w, 0,
        implication(env, regular, formula_sign(env, RELATION_EQ, difference(env, product, a))));
    for (size_t i = 0; i < w->quotients.count; i++) {
        const smt_quotient *old = &w->quotients.items[i];
        const formula *ways[] = {
            regular, formula_sign(env, RELATION_NE, old->divisor.numerator),
            formula_sign(env, RELATION_NE, difference(env, a, old->dividend)),
            formula_sign(env, RELATION_EQ, poly_subtract(env, result, old->result))};
        define_helper(w, 0, formula_junction(env, FORMULA_OR, ways, ARRAY_LENGTH(ways)));
    }
    vector_push(&w->quotients, (smt_quotient){a, b, result});
    return result;
}

/* The q with 0 <= p - m*q < |m|. */
static const poly *name_floor(workshop *w, const poly *p, const poly *m, size_t level)
{
    elim_env *env = w->env;
    const formula *key = formula_congruence(env, RELATION_NCONG, p, m);
    const meaning *named = workshop_recall(w, key);
    if (named)
        return named->cases[0].value.numerator;
    const poly *q = new_helper(w, level), *size = poly_scale_si(env, m, poly_leading_sign(m));
    const poly *rest = poly_subtract(env, p, poly_multiply(env, m, q));
    define_helper(w, level, formula_sign(env, RELATION_GE, rest));
    define_helper(w, level, formula_sign(env, RELATION_LT, poly_subtract(env, rest, size)));
    workshop_remember(w, key, level, meaning_number(w, SORT_INT, fraction_poly(env, q), level));
    return q;
}

static const poly *divide_integers(workshop *w, arithmetic operation, fraction a, fraction b,
                                   size_t level)
{
    elim_env *env = w->env;
    if (!poly_is_constant(b.numerator) || poly_is_zero(b.numerator))
        return env_unsupported(env, "div and mod need a divisor that is a number other than 0");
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
        numerator = operation == ARITHMETIC_DIVIDE ? open_quotient(w, a, b, level)
                                                   : divide_integers(w, operation, a, b, level);
        denominator = poly_si(env, 1);
    }
    if (env_failed(env))
        return a;
    return poly_is_si(denominator, 1) ? (fraction){numerator, denominator}
                                      : fraction_make(env, numerator, denominator);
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
        *larger = name_number(w, *larger);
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
