/* map and select. */
#include "core/session/algebra/commands.h"
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/evaluator/parts.h"

/* A function of one argument: a body with a local name, or else a rule. */
typedef struct mapping {
    session *session;
    const term *parameter;
    const node *body;
    const value *rule;
} mapping;

static void read_call(mapping *f, const term *name, size_t offset)
{
    elim_env *env = f->session->env;
    f->parameter = term_name(env, "~");
    const node *argument =
        node_new(env, &(node){.kind = NODE_NAME, .offset = offset, .name = f->parameter}, NULL);
    f->body = node_new(env, &(node){.kind = NODE_CALL, .offset = offset, .name = name, .count = 1},
                       &argument);
}

static bool read_function(mapping *f, const node *n)
{
    session *s = f->session;
    bool is_lambda = n->kind == NODE_RULE && n->parts[2]->kind == NODE_NOTHING &&
                     (n->parts[0]->kind == NODE_PATTERN || n->parts[0]->kind == NODE_NAME);
    term_list variables = {0};
    if (n->kind != NODE_RULE)
        rules_gather_variables(s->env, n, &variables);
    f->parameter = is_lambda ? n->parts[0]->name : variables.count == 1 ? variables.items[0] : NULL;
    f->body = is_lambda ? n->parts[1] : n;
    bool is_open = variables.count > 0;
    vector_clear(&variables);
    if (f->parameter)
        return true;
    bool is_named = n->kind == NODE_NAME && !names_find_local(s, n->name) &&
                    (names_is_callable(s, n->name) || !names_stored(s, n->name));
    const value *v = is_open ? NULL : is_named ? value_term(s->env, n->name) : evaluate(s, n);
    if (value_as_term(v) && !value_as_term(v)->arity)
        read_call(f, value_as_term(v), n->offset);
    else if (v && v->rule)
        f->rule = v;
    else if (v || is_open)
        env_fail(s->env, "expected the name of a function, an expression with one ~x, or a rule");
    return f->parameter || f->rule || evaluate_blame(s, n);
}

static const value *apply(const mapping *f, const value *argument, bool as_condition)
{
    session *s = f->session;
    bool holds = false;
    if (f->rule)
        return rules_apply_once(s, f->rule, argument);
    names_push_local(s, f->parameter, argument);
    const value *v = !as_condition                            ? evaluate(s, f->body)
                     : evaluate_condition(s, f->body, &holds) ? value_truth(s->env, holds)
                                                              : NULL;
    s->names.locals.count--;
    return value_or_zero(s->env, v);
}

static const value *read_arguments(const invocation *call, mapping *f)
{
    const node *n = call->syntax;
    *f = (mapping){.session = call->session};
    if (n->count != 2)
        return env_fail(call->env, "%s takes a function and a value: %s(~x %s, l)", n->name->name,
                        n->name->name, n->name->name[0] == 'm' ? "+ 1" : "> 0");
    return read_function(f, n->parts[0]) ? evaluate(call->session, n->parts[1]) : NULL;
}

static const value *map_operands(const mapping *f, const value *v)
{
    session *s = f->session;
    value_list operands = {0};
    for (size_t i = 0; i < parts_count(v) && (!i || vector_last(&operands)); i++) {
        const value *operand = parts_operand(s, v, i);
        vector_push(&operands,
                    v->kind == VALUE_MATRIX ? map_operands(f, operand) : apply(f, operand, false));
    }
    const value *result = !operands.count          ? v
                          : vector_last(&operands) ? parts_rebuild(s, v, &operands)
                                                   : NULL;
    vector_clear(&operands);
    return result;
}

static const value *run_map(const invocation *call)
{
    mapping f;
    const value *v = read_arguments(call, &f);
    if (!v)
        return NULL;
    return parts_is_atomic(v) ? apply(&f, v, false) : map_operands(&f, v);
}

static const value *run_select(const invocation *call)
{
    session *s = call->session;
    mapping f;
    const value *v = read_arguments(call, &f), *verdict = v;
    bool is_sum = value_as_poly(v) != NULL;
    if (v && !is_sum && !value_is_list(v))
        return env_fail(s->env, "select needs a list or a polynomial, not %s",
                        display_briefly(s, v));
    size_t count = !v ? 0 : is_sum ? v->scalar.numerator->count : v->count;
    value_list kept = {0};
    poly_builder sum = {0};
    for (size_t i = 0; verdict && i < count; i++) {
        const value *item = is_sum && count == 1 ? v : parts_operand(s, v, i);
        verdict = apply(&f, item, true);
        if (verdict && !value_is_truth(verdict))
            verdict = env_fail(s->env, "a condition must be true or false, not %s",
                               display_briefly(s, verdict));
        if (verdict && verdict->formula->kind == FORMULA_TRUE && is_sum)
            poly_builder_add(&sum, item->scalar.numerator);
        else if (verdict && verdict->formula->kind == FORMULA_TRUE)
            vector_push(&kept, item);
    }
    const value *list = value_list_finish(s->env, &kept);
    const value *total = value_poly(s->env, poly_builder_finish(s->env, &sum));
    return !verdict ? NULL : is_sum ? total : list;
}

const command mapping_commands[] = {
    {.name = "map",
     .parameters = {REQUIRED("f", ANY), REQUIRED("u", ANY)},
     .role = ROLE_SYNTAX,
     .gives_way = true,
     .summary = "Applies f to each item of a list, entry of a matrix, or part of another value.",
     .details = "f is the name of a function, an expression with one ~x, or a rule.",
     .example = "map(~x^2, {1, 2, 3});",
     .run = run_map},
    {.name = "select",
     .parameters = {REQUIRED("f", ANY), REQUIRED("u", ANY)},
     .role = ROLE_SYNTAX,
     .gives_way = true,
     .summary = "The items of a list, or the summands of a polynomial, for which f holds.",
     .details = "f is the name of a function, a condition with one ~x, or a rule.",
     .example = "select(~x > 1, {1, 2, 3});",
     .run = run_select},
    {0},
};
