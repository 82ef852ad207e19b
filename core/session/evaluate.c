/* The dispatch on nodes; names, assignments, arithmetic and "write". */
#include "core/session/evaluate.h"

#include "core/algebra/poly_text.h"
#include "core/session/arithmetic.h"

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
        vector_push(values, v->kind == VALUE_NONE ? value_si(s->env, 0) : v);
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
    if (n == s->now.tree && !c && (strcmp(name, "exit") == 0 || lookup_is_close(name, "help")))
        env_notice(s->env, "%s is a name without a value; did you mean '%s;'?", name,
                   strcmp(name, "exit") == 0 ? "quit" : "help");
    return c && c->runs_bare ? evaluate_command(s, c, n) : value_term(s->env, n->name);
}

static const value *evaluate_name(session *s, const node *n)
{
    const value *v = read_name(s, n);
    const term *t = value_as_term(v);
    if (n->variant && t == n->name && session_notation(s)->propositions)
        return value_formula(s->env, formulas_from_value(s, v));
    return v;
}

const value *evaluate_word(session *s, const node *n)
{
    if (n->kind != NODE_NAME)
        return evaluate(s, n);
    if (names_find_local(s, n->name))
        return read_name(s, n);
    const binding *b = names_find(s, n->name);
    const value *stored = b ? b->cell.stored : NULL;
    if (stored && (stored->kind == VALUE_STRING || value_as_term(stored)))
        return stored;
    return value_term(s->env, n->name);
}

static bool is_built_in(const session *s, const node *n, const char *name)
{
    if (!node_is_named(n, NODE_CALL, name))
        return false;
    const binding *b = names_find(s, n->name);
    return !b || (!b->procedure && !b->bounds && !b->is_operator);
}

static const term *made_name(session *s, const node *n)
{
    if (n->count < 2)
        return env_fail(s->env, "mkid needs a name and an index: mkid(x, 1)");
    text name = {0};
    for (size_t i = 0; i < n->count && !env_failed(s->env) && !s->now.jump.statement; i++) {
        const node *part = n->parts[i];
        const value *v = is_built_in(s, part, "mkid") ? value_term(s->env, made_name(s, part))
                         : i                          ? evaluate(s, part)
                                                      : evaluate_word(s, part);
        const term *t = value_as_term(v);
        const fmpz *index = value_as_integer(v);
        if (t && !t->arity)
            text_add(&name, t->name);
        else if (i && index && fmpz_sgn(index) >= 0)
            integer_write(&name, index);
        else if (v && v->kind == VALUE_STRING && v->string[0] && !strpbrk(v->string, "=\n"))
            text_add(&name, v->string);
        else if (v)
            env_fail(s->env, "mkid needs %s, not %s",
                     i ? "a name or an integer from 0 as the index" : "a name first",
                     display_briefly(s, v));
    }
    bool is_made = !env_failed(s->env) && !s->now.jump.statement && !env_should_stop(s->env);
    const term *made = is_made ? term_name(s->env, text_string(&name)) : NULL;
    text_clear(&name);
    return made;
}

const term *evaluate_target(session *s, const node *n)
{
    if (n->kind == NODE_NAME && !names_find_local(s, n->name))
        return n->name;
    n = evaluate_head(s, n);
    const term *target;
    if (is_built_in(s, n, "mkid")) {
        target = made_name(s, n);
    } else if (n->kind == NODE_CALL &&
               !(names_find(s, n->name) && names_find(s, n->name)->procedure) &&
               !(is_built_in(s, n, n->name->name) && lookup_command(s, n->name))) {
        target = evaluate_indexed(s, n);
    } else {
        const local *l = n->kind == NODE_NAME ? names_find_local(s, n->name) : NULL;
        const value *v = l ? l->cell.stored : evaluate(s, n);
        target = value_as_term(v);
        if (v && (!target || target->function))
            target = env_fail(s->env, "expected a name, not %s", display_briefly(s, v));
    }
    return target ? target : evaluate_blame(s, n);
}

static const value *assign(session *s, const term *target, const value *v, const node *origin)
{
    bool is_evaluated = !node_is_named(origin, NODE_CALL, "verbatim");
    bool is_done = v && (target->arity || declaration_allows(s, target)) &&
                   names_assign(s, target, v, is_evaluated);
    return is_done ? v : NULL;
}

static const value *storable(session *s, const value *v)
{
    return v && v->kind == VALUE_NONE ? value_si(s->env, 0) : formulas_finish(s, v);
}

const value *evaluate_assign(session *s, const term *target, const node *source_node)
{
    return assign(s, target, storable(s, evaluate(s, source_node)), source_node);
}

static const value *replace_part(session *s, const node *n)
{
    value_list path = {0};
    const value *v = evaluate_parts(s, n->parts[0], &path) ? evaluate(s, n->parts[1]) : NULL;
    v = v ? parts_replace(s, &path, storable(s, v)) : NULL;
    vector_clear(&path);
    return v;
}

static const value *evaluate_assignment(session *s, const node *n, target_list *targets)
{
    const node *left = n->parts[0], *right = n->parts[1];
    if (is_built_in(s, left, "part"))
        return replace_part(s, n);
    const local *l = left->kind == NODE_NAME ? names_find_local(s, left->name) : NULL;
    size_t index = l ? (size_t)(l - s->names.locals.items) : SIZE_MAX;
    const term *target = l ? left->name : evaluate_target(s, left);
    if (!target)
        return NULL;
    if (targets)
        vector_push(targets, memory_copy_string(""));
    size_t slot = targets ? targets->count - 1 : 0;
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    const value *v = storable(s, targets ? evaluate_shown(s, right, targets) : evaluate(s, right));
    s->now.in_atom = in_atom;
    if (v && targets) {
        text name = {0};
        term_write(s->env, &name, target, session_style(s).natural ? POLY_NATURAL : POLY_REDLOG);
        free(targets->items[slot]);
        targets->items[slot] = text_take(&name);
    }
    if (!v || index == SIZE_MAX)
        return assign(s, target, v, right);
    names_set_local(s, index, v);
    return v;
}

const value *evaluate_shown(session *s, const node *n, target_list *targets)
{
    if (n->kind != NODE_ASSIGNMENT)
        return formulas_finish(s, evaluate(s, n));
    const value *v = env_should_stop(s->env) ? NULL : evaluate_assignment(s, n, targets);
    return v ? v : evaluate_blame(s, n);
}

void evaluate_show(session *s, text *out, const target_list *targets, const value *v)
{
    for (size_t i = 0; i < targets->count; i++)
        text_printf(out, "%s := ", targets->items[i]);
    if (targets->count && (v->kind == VALUE_TABLE || v->kind == VALUE_TEXT))
        out->bytes[out->length - 1] = '\n';
    display_result(s, out, v);
}

void target_list_clear(target_list *targets)
{
    for (size_t i = 0; i < targets->count; i++)
        free(targets->items[i]);
    vector_clear(targets);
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
    if (is_complete && n->kind == NODE_CONS) {
        const value *tail = vector_pop(&items);
        if (!value_is_list(tail))
            env_fail(s->env, "'.' needs a list on its right, not %s", display_briefly(s, tail));
        for (size_t i = 0; i < tail->count; i++)
            vector_push(&items, tail->items[i]);
    }
    const value *list = value_list_finish(s->env, &items);
    return is_complete ? list : NULL;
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
