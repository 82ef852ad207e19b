/* Conditions, groups, blocks and the calling of procedures. */
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

#include <string.h>

static bool compare(session *s, relation r, const value *a, const value *b, bool *holds)
{
    a = value_or_zero(s->env, a);
    b = value_or_zero(s->env, b);
    int sign;
    if (scalar_compare(s, a, b, &sign))
        *holds = relation_allows(r, sign);
    else if (r == RELATION_EQ || r == RELATION_NE)
        *holds = value_equal(s->env, a, b) == (r == RELATION_EQ);
    else
        env_fail(s->env, "in a condition, '%s' needs numbers, not %s", relation_symbol(r),
                 display_briefly(s, scalar_compare(s, a, a, &sign) ? b : a));
    return !env_failed(s->env);
}

static bool decide_comparison(session *s, const node *n, bool *holds)
{
    const value *left = evaluate(s, n->parts[0]);
    *holds = true;
    for (size_t i = 1; left && *holds && i < n->count; i++) {
        const value *right = evaluate(s, n->parts[i]->parts[0]);
        left = right && compare(s, n->parts[i]->variant, left, right, holds) ? right : NULL;
    }
    return left;
}

static bool decide_connective(session *s, const node *n, bool *holds)
{
    formula_kind kind = n->variant;
    if (!evaluate_condition(s, n->parts[0], holds))
        return false;
    bool first = *holds;
    if (kind == FORMULA_NOT || kind == FORMULA_IMPL)
        *holds = !first;
    for (size_t i = 1; i < n->count; i++) {
        if (kind != FORMULA_EQUIV && *holds == (kind != FORMULA_AND))
            return true;
        if (!evaluate_condition(s, n->parts[i], holds))
            return false;
    }
    if (kind == FORMULA_REPL || (kind == FORMULA_EQUIV && !first))
        *holds = !*holds;
    return true;
}

/* REDUCE's t and nil serve as truth values too, and so do numbers. */
static bool decide_value(session *s, const value *v, bool *holds)
{
    if (!v)
        return false;
    if (v->kind == VALUE_EQUATION)
        return compare(s, RELATION_EQ, v->items[0], v->items[1], holds);
    const term *t = value_as_term(v);
    const formula *f = v->is_counterexample ? formula_truth(s->env, false) : v->formula;
    if (f && !formula_is_truth(f) && s->settings.theory)
        f = formulas_simplify(s, f);
    if (f && formula_is_truth(f))
        *holds = f->kind == FORMULA_TRUE;
    else if (v->kind == VALUE_NONE || value_is_number(v))
        *holds = v->kind != VALUE_NONE && !poly_is_zero(v->scalar.numerator);
    else if (t && !t->arity && (strcmp(t->name, "t") == 0 || strcmp(t->name, "nil") == 0))
        *holds = t->name[0] == 't';
    else if (!env_failed(s->env))
        env_fail(s->env, "a condition must be true or false, not %s", display_briefly(s, v));
    return !env_failed(s->env);
}

bool evaluate_condition(session *s, const node *n, bool *holds)
{
    bool in_atom = s->now.in_atom, in_quantifier = s->now.in_quantifier;
    s->now.in_atom = s->now.in_quantifier = false;
    bool is_decided = !env_should_stop(s->env) &&
                      (n->kind == NODE_COMPARISON   ? decide_comparison(s, n, holds)
                       : n->kind == NODE_CONNECTIVE ? decide_connective(s, n, holds)
                                                    : decide_value(s, evaluate(s, n), holds));
    s->now.in_atom = in_atom;
    s->now.in_quantifier = in_quantifier;
    return is_decided || evaluate_blame(s, n);
}

const value *evaluate_if(session *s, const node *n)
{
    bool holds;
    return evaluate_condition(s, n->parts[0], &holds) ? evaluate(s, n->parts[holds ? 1 : 2]) : NULL;
}

const value *evaluate_group(session *s, const node *n)
{
    const value *v = NULL;
    for (size_t i = 0; i < n->count && (v = evaluate(s, n->parts[i])); i++)
        continue;
    return v;
}

static bool is_jumping(const session *s, node_kind kind)
{
    return s->now.jump.statement && s->now.jump.statement->kind == kind;
}

static const value *take_returned(session *s)
{
    const value *returned = s->now.jump.returned;
    s->now.jump = (jump){0};
    return returned;
}

/* Ends a "go to" whose label is in this block, and returns its index; otherwise the block's length.
 */
static size_t land(session *s, const node *block)
{
    for (size_t i = 0; is_jumping(s, NODE_GOTO) && i < block->count; i++) {
        const node *part = block->parts[i];
        if (part->kind == NODE_LABEL && part->name == s->now.jump.statement->name) {
            s->now.jump = (jump){0};
            return i;
        }
    }
    return block->count;
}

static bool declare_local(session *s, const node *n, size_t first)
{
    const value *v = declaration_allows(s, n->name) ? evaluate(s, n->parts[0]) : NULL;
    const local *l = names_find_local(s, n->name);
    if (v && l && l >= s->names.locals.items + first)
        names_set_local(s, (size_t)(l - s->names.locals.items), v);
    else if (v)
        names_push_local(s, n->name, v);
    return v;
}

const value *evaluate_block(session *s, const node *n)
{
    size_t first = s->names.locals.count;
    heap_scope scope = heap_open(s->env);
    for (size_t i = 0; i < n->count;) {
        const node *part = n->parts[i++];
        if (part->kind == NODE_LOCAL ? declare_local(s, part, first) : evaluate(s, part) != NULL)
            continue;
        i = land(s, n);
        if (i < n->count && session_collection_due(s, &scope))
            session_collect(s, &scope);
    }
    s->names.locals.count = first;
    if (is_jumping(s, NODE_RETURN))
        return take_returned(s);
    return s->now.jump.statement ? NULL : value_none(s->env);
}

void *evaluate_stray_jump(session *s)
{
    const node *n = s->now.jump.statement;
    if (!n || n->kind == NODE_QUIT)
        return NULL;
    s->now.jump = (jump){0};
    if (n->kind == NODE_GOTO)
        env_fail(s->env, "no block around this 'go to' has the label %s", n->name->name);
    else
        env_fail(s->env, "'return' must stand in a block or a procedure");
    return evaluate_blame(s, n);
}

const value *evaluate_procedure(session *s, const node *procedure, const value_list *arguments)
{
    size_t arity = procedure->count - 1;
    if (arguments->count != arity)
        return env_fail(s->env, "%s takes %zu argument%s, not %zu", procedure->name->name, arity,
                        arity == 1 ? "" : "s", arguments->count);
    if (s->now.call_depth == SESSION_MAX_CALL_DEPTH)
        return env_fail(s->env, "procedure calls may be nested at most %d deep",
                        SESSION_MAX_CALL_DEPTH);
    size_t frame = s->names.frame;
    s->names.frame = s->names.locals.count;
    for (size_t i = 0; i < arity; i++)
        names_push_local(s, procedure->parts[i]->name, arguments->items[i]);
    heap_scope scope = heap_open(s->env);
    s->now.call_depth++;
    const value *v = evaluate(s, procedure->parts[arity]);
    if (!v)
        v = is_jumping(s, NODE_RETURN) ? take_returned(s) : evaluate_stray_jump(s);
    s->now.call_depth--;
    s->names.locals.count = s->names.frame;
    s->names.frame = frame;
    if (env_failed(s->env) && !s->now.failed_procedure)
        s->now.failed_procedure = procedure->name;
    if (v && session_collection_due(s, &scope)) {
        heap_keep(s->env, v);
        session_collect(s, &scope);
    }
    return v;
}
