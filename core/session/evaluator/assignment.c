/* Assignments, and the names that they are made to. */
#include "core/algebra/poly_text.h"
#include "core/session/algebra/matrices.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/evaluator/parts.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

static bool is_built_in(const session *s, const node *n, const char *name)
{
    return node_is_named(n, NODE_CALL, name) && !names_is_callable(s, n->name);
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

static bool is_indexed_name(session *s, const node *call)
{
    const binding *b = names_find(s, call->name);
    const command *c = evaluate_callee(s, call);
    return c ? c->gives_way : !b || !b->procedure;
}

const term *evaluate_target(session *s, const node *n)
{
    if (n->kind == NODE_NAME && !names_find_local(s, n->name))
        return n->name;
    n = evaluate_head(s, n);
    const term *target;
    if (is_built_in(s, n, "mkid")) {
        target = made_name(s, n);
    } else if (n->kind == NODE_CALL && is_indexed_name(s, n)) {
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

bool evaluate_store(session *s, const term *name, const value *v, bool is_evaluated)
{
    const local *l = names_find_local(s, name);
    if (!l)
        return names_assign(s, name, v, is_evaluated);
    size_t index = (size_t)(l - s->names.locals.items);
    names_set_local(s, index, v);
    if (!is_evaluated)
        s->names.locals.items[index].cell.stamp = 0;
    return true;
}

static const value *storable(session *s, const value *v)
{
    return formulas_finish(s, value_or_zero(s->env, v));
}

const value *evaluate_assign(session *s, const term *target, const node *source_node)
{
    return assign(s, target, storable(s, evaluate(s, source_node)), source_node);
}

static const value *evaluate_stored(session *s, const node *n, target_list *targets)
{
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    const value *v = storable(s, targets ? evaluate_shown(s, n, targets) : evaluate(s, n));
    s->now.in_atom = in_atom;
    return v;
}

static void name_target(session *s, target_list *targets, size_t slot, const term *target)
{
    text name = {0};
    term_write(s->env, &name, target, session_style(s).natural ? POLY_NATURAL : POLY_REDLOG);
    free(targets->items[slot]);
    targets->items[slot] = text_take(&name);
}

static const value *replace_part(session *s, const node *n)
{
    value_list path = {0};
    const value *v = evaluate_parts(s, n->parts[0], &path) ? evaluate(s, n->parts[1]) : NULL;
    v = v ? parts_replace(s, &path, storable(s, v)) : NULL;
    vector_clear(&path);
    return v;
}

/* The other entries stay as they were stored. */
static const value *replace_entry(session *s, const node *left, const node *right,
                                  target_list *targets)
{
    value_list indices = {0};
    size_t slot = targets ? targets->count : 0;
    if (targets)
        vector_push(targets, memory_copy_string(""));
    const value *v = evaluate_parts(s, left, &indices) ? evaluate_stored(s, right, targets) : NULL;
    const value *m = v ? evaluate_called_matrix(s, left) : NULL;
    if (v && !m)
        env_fail(s->env, "%s is no longer a matrix", left->name->name);
    bool is_evaluated = m && evaluate_name_alone(s, left) == m;
    m = matrix_with_entry(s, m, &indices, v);
    if (m && targets) {
        const poly *position[] = {value_as_poly(indices.items[0]), value_as_poly(indices.items[1])};
        name_target(s, targets, slot, term_apply(s->env, left->name, position, 2));
    }
    vector_clear(&indices);
    return m && evaluate_store(s, left->name, m, is_evaluated) ? v : NULL;
}

const value *evaluate_assignment(session *s, const node *n, target_list *targets)
{
    const node *left = n->parts[0], *right = n->parts[1];
    if (left->kind == NODE_CALL && evaluate_called_matrix(s, evaluate_head(s, left)))
        return replace_entry(s, evaluate_head(s, left), right, targets);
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
    const value *v = evaluate_stored(s, right, targets);
    if (v && targets)
        name_target(s, targets, slot, target);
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
