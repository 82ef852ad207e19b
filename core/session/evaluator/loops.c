/* for, for each, while and repeat. A long loop collects its garbage. */
#include "core/session/algebra/matrices.h"
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

typedef struct loop {
    session *session;
    loop_action action;
    heap_scope scope;
    scalar_sum sum;
    fraction product;
    const value *matrix; /* the sum or product of the matrices so far; NULL if there was none */
    value_list items;
    formula_list parts;
    const value *counter;
} loop;

static void keep_fraction(elim_env *env, fraction f)
{
    heap_keep(env, f.numerator);
    heap_keep(env, f.denominator);
}

static void collect_if_due(loop *l)
{
    session *s = l->session;
    if (!session_collection_due(s, &l->scope))
        return;
    fraction sum = scalar_sum_finish(s, &l->sum);
    scalar_sum_add(&l->sum, sum);
    keep_fraction(s->env, sum);
    keep_fraction(s->env, l->product);
    heap_keep(s->env, l->counter);
    heap_keep(s->env, l->matrix);
    for (size_t i = 0; i < l->items.count; i++)
        heap_keep(s->env, l->items.items[i]);
    for (size_t i = 0; i < l->parts.count; i++)
        heap_keep(s->env, l->parts.items[i]);
    session_collect(s, &l->scope);
}

static formula_kind junction_kind(const loop *l)
{
    return l->action == ACTION_MKAND ? FORMULA_AND : FORMULA_OR;
}

/* An "if" that chooses no branch adds nothing. */
static bool add_formula(loop *l, const node *body)
{
    session *s = l->session;
    for (bool holds; body->kind == NODE_IF; body = body->parts[holds ? 1 : 2])
        if (!evaluate_condition(s, body->parts[0], &holds))
            return false;
    const value *v = body->kind == NODE_COMPARISON ? NULL : evaluate(s, body);
    if (v && v->kind == VALUE_NONE)
        return true;
    const formula *f =
        body->kind == NODE_COMPARISON ? evaluate_formula(s, body) : atoms_from_value(s, v);
    if (f)
        formula_list_add_parts(&l->parts, junction_kind(l), f);
    return f || evaluate_blame(s, body);
}

static bool add_value(loop *l, const value *v)
{
    session *s = l->session;
    fraction f;
    if (!v || l->action == ACTION_DO)
        return v;
    if (l->action == ACTION_COLLECT) {
        vector_push(&l->items, value_or_zero(s->env, v));
    } else if (l->action == ACTION_JOIN) {
        if (!value_is_list(v) && v->kind != VALUE_NONE)
            return env_fail(s->env, "join needs lists, not %s", display_briefly(s, v));
        for (size_t i = 0; i < v->count; i++)
            vector_push(&l->items, v->items[i]);
    } else if (v->kind == VALUE_MATRIX) {
        l->matrix = !l->matrix
                        ? v
                        : (l->action == ACTION_SUM ? matrix_add : matrix_multiply)(s, l->matrix, v);
        return l->matrix;
    } else if (!scalar_from_value(s, v, &f)) {
        return false;
    } else if (l->action == ACTION_SUM) {
        scalar_sum_add(&l->sum, f);
    } else {
        l->product = scalar_multiply(s, l->product, f);
    }
    return true;
}

static bool run_body(loop *l, const node *body)
{
    collect_if_due(l);
    if (env_should_stop(l->session->env))
        return false;
    if (l->action >= ACTION_MKAND)
        return add_formula(l, body);
    return add_value(l, evaluate(l->session, body)) || evaluate_blame(l->session, body);
}

static bool run_conditional(loop *l, const node *n)
{
    bool holds = false;
    if (n->kind == NODE_REPEAT && !run_body(l, n->parts[1]))
        return false;
    while (evaluate_condition(l->session, n->parts[0], &holds)) {
        if (holds == (n->kind == NODE_REPEAT))
            return true;
        if (!run_body(l, n->parts[1]))
            return false;
    }
    return false;
}

static const value *evaluate_number(session *s, const node *n)
{
    const value *v = evaluate(s, n);
    if (!v || value_is_number(v))
        return v;
    env_fail(s->env, "the range of a loop needs numbers, not %s", display_briefly(s, v));
    return evaluate_blame(s, n);
}

static bool run_range(loop *l, const node *n)
{
    session *s = l->session;
    l->counter = evaluate_number(s, n->parts[0]);
    const value *step = l->counter ? evaluate_number(s, n->parts[1]) : NULL;
    const value *end = step ? evaluate_number(s, n->parts[2]) : NULL;
    if (!end)
        return false;
    int direction = poly_leading_sign(step->scalar.numerator);
    if (!direction)
        return env_fail(s->env, "the step of a loop cannot be 0");
    fraction backwards = scalar_negate(s, step->scalar);
    size_t index = s->names.locals.count;
    names_push_local(s, n->name, l->counter);
    l->scope = heap_open(s->env);
    while (scalar_compare_numbers(s, l->counter->scalar, end->scalar) * direction <= 0) {
        names_set_local(s, index, l->counter);
        if (!run_body(l, n->parts[3]))
            return false;
        const value *left = s->names.locals.items[index].cell.stored; /* the body may assign it */
        fraction current = value_is_number(left) ? left->scalar : l->counter->scalar;
        l->counter = value_fraction(s->env, scalar_subtract(s, current, backwards));
    }
    return true;
}

static bool run_each(loop *l, const node *n)
{
    session *s = l->session;
    const value *list = evaluate(s, n->parts[0]);
    if (list && !value_is_list(list))
        env_fail(s->env, "'for each' needs a list, not %s", display_briefly(s, list));
    if (!list || env_failed(s->env))
        return evaluate_blame(s, n->parts[0]);
    size_t index = s->names.locals.count;
    names_push_local(s, n->name, list);
    l->scope = heap_open(s->env);
    for (size_t i = 0; i < list->count; i++) {
        names_set_local(s, index, list->items[i]);
        if (!run_body(l, n->parts[1]))
            return false;
    }
    return true;
}

static const value *finish_arithmetic(loop *l)
{
    session *s = l->session;
    bool is_sum = l->action == ACTION_SUM;
    const value *v = value_fraction(s->env, is_sum ? scalar_sum_finish(s, &l->sum) : l->product);
    return rules_apply(s, l->matrix ? (is_sum ? matrix_add : matrix_multiply)(s, l->matrix, v) : v);
}

static const value *finish(loop *l)
{
    elim_env *env = l->session->env;
    switch (l->action) {
    case ACTION_DO:
        return value_none(env);
    case ACTION_SUM:
    case ACTION_PRODUCT:
        return finish_arithmetic(l);
    case ACTION_COLLECT:
    case ACTION_JOIN:
        return value_list_finish(env, &l->items);
    default:
        return value_formula(
            env, formula_connect(env, junction_kind(l), l->parts.items, l->parts.count));
    }
}

const value *evaluate_loop(session *s, const node *n)
{
    loop l = {.session = s, .action = n->variant};
    l.product = fraction_poly(s->env, poly_si(s->env, 1));
    l.scope = heap_open(s->env);
    size_t locals = s->names.locals.count;
    bool is_complete = n->kind == NODE_FOR        ? run_range(&l, n)
                       : n->kind == NODE_FOR_EACH ? run_each(&l, n)
                                                  : run_conditional(&l, n);
    s->names.locals.count = locals;
    const value *v = is_complete ? finish(&l) : NULL;
    scalar_sum_finish(s, &l.sum);
    vector_clear(&l.items);
    vector_clear(&l.parts);
    return v;
}
