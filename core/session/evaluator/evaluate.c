/* The dispatch on nodes; names, arithmetic, lists and "write". */
#include "core/session/evaluator/evaluate.h"

#include "core/session/algebra/calculus.h"
#include "core/session/algebra/matrices.h"
#include "core/session/algebra/pattern.h"
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/storage/storage.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

void *evaluate_blame(session *s, const node *n)
{
    if (env_failed(s->env) && s->now.error_offset == SIZE_MAX && !s->now.call_depth)
        s->now.error_offset = n->offset;
    return NULL;
}

bool evaluate_parts(session *s, const node *n, value_list *values)
{
    for (size_t i = 0; i < n->count; i++) {
        const value *v = evaluate(s, n->parts[i]);
        if (!v)
            return false;
        vector_push(values, value_or_zero(s->env, v));
    }
    return true;
}

static const value *read_name(session *s, const node *n)
{
    const local *l = names_find_local(s, n->name);
    if (l)
        return names_read_local(s, (size_t)(l - s->names.locals.items));
    const value *v = names_read(s, n->name);
    const char *name = n->name->name;
    if (v || env_failed(s->env))
        return v;
    if (!name[0] || !name[1] || (name[1] >= '0' && name[1] <= '9'))
        return value_term(s->env, n->name);
    if (strcmp(name, "true") == 0 || strcmp(name, "false") == 0)
        return value_truth(s->env, name[0] == 't');
    bool may_run = n == s->now.tree || strcmp(name, "ws") == 0 || strcmp(name, "showtime") == 0 ||
                   strcmp(name, "pause") == 0;
    const command *c = may_run ? lookup_command(s, n->name) : NULL;
    if (n == s->now.tree && !c && (strcmp(name, "exit") == 0 || suggest_is_close(name, "help")))
        env_notice(s->env, "%s is a name without a value; did you mean '%s;'?", name,
                   strcmp(name, "exit") == 0 ? "quit" : "help");
    return c && c->runs_bare ? evaluate_command(s, c, n) : value_term(s->env, n->name);
}

static const value *evaluate_name(session *s, const node *n)
{
    const value *v = read_name(s, n);
    const term *t = value_as_term(v);
    if (n->variant && t == n->name && session_notation(s)->propositions)
        return value_formula(s->env, atoms_from_value(s, v));
    return t == n->name && !names_find_local(s, t) ? rules_apply(s, v) : v;
}

const value *evaluate_name_alone(session *s, const node *call)
{
    return read_name(s, call);
}

const value *evaluate_word(session *s, const node *n)
{
    if (n->kind != NODE_NAME)
        return evaluate(s, n);
    if (names_find_local(s, n->name))
        return read_name(s, n);
    const value *stored = names_stored(s, n->name);
    if (stored && (stored->kind == VALUE_STRING || value_as_term(stored)))
        return stored;
    return value_term(s->env, n->name);
}

static const value *evaluate_write(session *s, const node *n)
{
    text line = {0};
    const value *v = value_none(s->env);
    for (size_t i = 0; v && i < n->count; i++) {
        target_list targets = {0};
        v = evaluate_shown(s, n->parts[i], &targets);
        if (v && v->kind == VALUE_STRING && !targets.count)
            text_add(&line, v->string);
        else if (v)
            evaluate_show(s, &line, &targets, v);
        target_list_clear(&targets);
    }
    text_add(&line, session_style(s).natural ? "" : "$");
    bool is_written = v && !env_failed(s->env) && files_write_line(s, text_string(&line));
    text_clear(&line);
    return is_written ? value_none(s->env) : NULL;
}

/* A scalar, unless there is a matrix. It saves making a value for each step of arithmetic. */
typedef struct operand {
    fraction scalar;
    const value *matrix;
} operand;

static const value *value_of(session *s, operand o)
{
    return o.matrix ? o.matrix : value_fraction(s->env, o.scalar);
}

static bool set_operand(session *s, const value *v, operand *o)
{
    o->matrix = v && v->kind == VALUE_MATRIX ? v : NULL;
    return o->matrix || scalar_from_value(s, v, &o->scalar);
}

static bool evaluate_operand(session *s, const node *n, operand *o);

static bool evaluate_sum(session *s, const node *n, operand *total)
{
    scalar_sum sum = {0};
    const value *matrix = NULL;
    size_t done = 0;
    for (operand o; done < n->count && evaluate_operand(s, n->parts[done], &o); done++) {
        if (o.matrix)
            matrix = matrix ? matrix_add(s, matrix, o.matrix) : o.matrix;
        else
            scalar_sum_add(&sum, o.scalar);
        if (env_failed(s->env))
            evaluate_blame(s, n->parts[done]);
    }
    *total = (operand){scalar_sum_finish(s, &sum), NULL};
    return done == n->count &&
           (!matrix || set_operand(s, matrix_add(s, matrix, value_of(s, *total)), total));
}

static bool evaluate_product(session *s, const node *n, operand *product)
{
    if (!evaluate_operand(s, n->parts[0], product))
        return false;
    for (size_t i = 1; i < n->count; i++) {
        const node *part = n->parts[i];
        bool divides = part->kind == NODE_DIVISOR;
        operand factor;
        if (!evaluate_operand(s, divides ? part->parts[0] : part, &factor))
            return false;
        if (divides && s->names.declared.rules &&
            !set_operand(s, rules_apply(s, value_of(s, factor)), &factor))
            return evaluate_blame(s, part);
        if (product->matrix || factor.matrix)
            product->matrix = (divides ? matrix_divide : matrix_multiply)(s, value_of(s, *product),
                                                                          value_of(s, factor));
        else
            product->scalar =
                (divides ? scalar_divide : scalar_multiply)(s, product->scalar, factor.scalar);
        if (env_should_stop(s->env))
            return evaluate_blame(s, part);
    }
    return true;
}

static bool evaluate_power(session *s, const node *n, operand *o)
{
    operand exponent;
    if (!evaluate_operand(s, n->parts[0], o) || !evaluate_operand(s, n->parts[1], &exponent))
        return false;
    if (o->matrix || exponent.matrix)
        return set_operand(s, matrix_power(s, value_of(s, *o), value_of(s, exponent)), o);
    fraction u = exponent.scalar;
    bool is_integer = poly_is_constant(u.numerator) && poly_is_si(u.denominator, 1);
    if (!is_integer && calculus_is_euler(s, o->scalar))
        o->scalar = calculus_elementary(s, "exp", u);
    else if (s->names.is_reading_pattern && pattern_has_variables(u.numerator))
        o->scalar = fraction_poly(
            s->env, poly_term(s->env, pattern_power(s->env, scalar_as_argument(s, o->scalar),
                                                    scalar_as_argument(s, u))));
    else
        o->scalar = scalar_power(s, o->scalar, u);
    return true;
}

static bool dispatch_operand(session *s, const node *n, operand *o)
{
    switch (n->kind) {
    case NODE_NUMBER:
        *o = (operand){fraction_poly(s->env, n->number), NULL};
        return true;
    case NODE_SUM:
        return evaluate_sum(s, n, o);
    case NODE_PRODUCT:
        return evaluate_product(s, n, o);
    case NODE_NEGATIVE:
        if (!evaluate_operand(s, n->parts[0], o))
            return false;
        if (o->matrix)
            return set_operand(s, matrix_multiply(s, value_si(s->env, -1), o->matrix), o);
        o->scalar = scalar_negate(s, o->scalar);
        return true;
    case NODE_POWER:
        return evaluate_power(s, n, o);
    default:
        return set_operand(s, evaluate(s, n), o);
    }
}

static bool evaluate_operand(session *s, const node *n, operand *o)
{
    return (!env_should_stop(s->env) && dispatch_operand(s, n, o) && !env_failed(s->env)) ||
           evaluate_blame(s, n);
}

static const value *evaluate_arithmetic(session *s, const node *n)
{
    operand o;
    return dispatch_operand(s, n, &o) && !env_failed(s->env) ? rules_apply(s, value_of(s, o))
                                                             : NULL;
}

static const value *evaluate_pattern(session *s, const node *n)
{
    if (names_find_local(s, n->name))
        return read_name(s, n);
    return env_fail(s->env, "~%s belongs in a rule, map or select; did you mean 'not'?",
                    n->name->name);
}

static const value *evaluate_list(session *s, const node *n)
{
    value_list items = {0};
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    bool is_complete = evaluate_parts(s, n, &items);
    s->now.in_atom = in_atom;
    const value *list = NULL;
    if (is_complete && n->kind == NODE_LIST)
        list = value_items(s->env, items.items, items.count);
    else if (is_complete && value_is_list(items.items[1]))
        list = value_cons(s->env, items.items[0], items.items[1]);
    else if (is_complete)
        env_fail(s->env, "'.' needs a list on its right, not %s",
                 display_briefly(s, items.items[1]));
    vector_clear(&items);
    return list;
}

static const value *evaluate_jump(session *s, const node *n)
{
    const value *returned = n->kind == NODE_RETURN ? evaluate(s, n->parts[0]) : NULL;
    if (returned || n->kind != NODE_RETURN)
        s->now.jump = (jump){n, returned};
    return NULL;
}

static const value *dispatch(session *s, const node *n)
{
    switch (n->kind) {
    case NODE_STRING:
        return value_string(s->env, n->string);
    case NODE_NAME:
        return evaluate_name(s, n);
    case NODE_CALL:
        return evaluate_call(s, n);
    case NODE_LIST:
    case NODE_CONS:
        return evaluate_list(s, n);
    case NODE_NUMBER:
    case NODE_SUM:
    case NODE_NEGATIVE:
    case NODE_PRODUCT:
    case NODE_POWER:
        return evaluate_arithmetic(s, n);
    case NODE_COMPARISON:
        return evaluate_comparison(s, n);
    case NODE_CONNECTIVE:
        return evaluate_connective(s, n);
    case NODE_QUANTIFIER:
        return value_formula(s->env, evaluate_quantifier(s, n));
    case NODE_PATTERN:
        return evaluate_pattern(s, n);
    case NODE_RULE:
        return evaluate_rule(s, n);
    case NODE_WHERE:
        return evaluate_where(s, n);
    case NODE_ASSIGNMENT:
        return evaluate_assignment(s, n, NULL);
    case NODE_IF:
        return evaluate_if(s, n);
    case NODE_WHILE:
    case NODE_REPEAT:
    case NODE_FOR:
    case NODE_FOR_EACH:
        return evaluate_loop(s, n);
    case NODE_GROUP:
        return evaluate_group(s, n);
    case NODE_BLOCK:
        return evaluate_block(s, n);
    case NODE_RETURN:
    case NODE_GOTO:
    case NODE_QUIT:
        return evaluate_jump(s, n);
    case NODE_WRITE:
        return evaluate_write(s, n);
    case NODE_PROCEDURE:
    case NODE_SWITCH:
    case NODE_CLEAR:
    case NODE_OPERATOR:
    case NODE_ARRAY:
    case NODE_IN:
    case NODE_LOAD:
        return evaluate_declaration(s, n);
    default:
        return value_none(s->env);
    }
}

const value *evaluate(session *s, const node *n)
{
    const value *v = env_should_stop(s->env) ? NULL : dispatch(s, n);
    return env_failed(s->env) ? evaluate_blame(s, n) : v;
}
