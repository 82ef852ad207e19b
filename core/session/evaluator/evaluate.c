/* The dispatch on nodes; names, arithmetic, lists and "write". */
#include "core/session/evaluator/evaluate.h"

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
    return v;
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

static bool evaluate_scalar(session *s, const node *n, fraction *f);

static bool evaluate_sum(session *s, const node *n, fraction *total)
{
    scalar_sum sum = {0};
    size_t done = 0;
    for (fraction f; done < n->count && evaluate_scalar(s, n->parts[done], &f); done++)
        scalar_sum_add(&sum, f);
    *total = scalar_sum_finish(s, &sum);
    return done == n->count;
}

static bool evaluate_product(session *s, const node *n, fraction *product)
{
    if (!evaluate_scalar(s, n->parts[0], product))
        return false;
    for (size_t i = 1; i < n->count; i++) {
        const node *part = n->parts[i];
        bool divides = part->kind == NODE_DIVISOR;
        fraction factor;
        if (!evaluate_scalar(s, divides ? part->parts[0] : part, &factor))
            return false;
        *product =
            divides ? scalar_divide(s, *product, factor) : scalar_multiply(s, *product, factor);
        if (env_should_stop(s->env))
            return evaluate_blame(s, part);
    }
    return true;
}

static bool dispatch_scalar(session *s, const node *n, fraction *f)
{
    fraction exponent;
    switch (n->kind) {
    case NODE_NUMBER:
        *f = fraction_poly(s->env, n->number);
        return true;
    case NODE_SUM:
        return evaluate_sum(s, n, f);
    case NODE_PRODUCT:
        return evaluate_product(s, n, f);
    case NODE_NEGATIVE:
        if (!evaluate_scalar(s, n->parts[0], f))
            return false;
        *f = scalar_negate(s, *f);
        return true;
    case NODE_POWER:
        if (!evaluate_scalar(s, n->parts[0], f) || !evaluate_scalar(s, n->parts[1], &exponent))
            return false;
        *f = scalar_power(s, *f, exponent);
        return true;
    default:
        return scalar_from_value(s, evaluate(s, n), f);
    }
}

static bool evaluate_scalar(session *s, const node *n, fraction *f)
{
    return (!env_should_stop(s->env) && dispatch_scalar(s, n, f) && !env_failed(s->env)) ||
           evaluate_blame(s, n);
}

static const value *evaluate_arithmetic(session *s, const node *n)
{
    fraction f;
    return dispatch_scalar(s, n, &f) ? value_fraction(s->env, f) : NULL;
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
