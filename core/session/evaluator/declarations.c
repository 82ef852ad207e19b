/* The statements that declare or set something: procedure, operator, array, clear, on, in, load. */
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/storage/storage.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

bool declaration_allows(session *s, const term *name)
{
    if (strcmp(name->name, "true") == 0 || strcmp(name->name, "false") == 0)
        return env_fail(s->env, "%s is a truth value and cannot be defined", name->name);
    return true;
}

static binding *redeclare(session *s, const term *name)
{
    if (words_contain("ex all bex ball not and or verbatim", name->name))
        return env_fail(s->env, "%s belongs to the language and cannot be defined", name->name);
    if (!declaration_allows(s, name))
        return NULL;
    names_clear_meaning(s, name);
    return names_change(s, name);
}

static const value *define_procedure(session *s, const node *n)
{
    binding *b = redeclare(s, n->name);
    if (!b)
        return NULL;
    b->procedure = n;
    const notation *read_as = session_notation(s);
    b->setting = read_as->propositions || read_as->free_terms ? s->settings.setting : NULL;
    return value_term(s->env, n->name);
}

static const term *declared_name(session *s, const node *n)
{
    const term *name = evaluate_target(s, n);
    if (name && name->arity)
        return env_fail(s->env, "expected a plain name");
    return name;
}

/* The entries of a name that already serves as an operator stay. */
static bool declare_operator(session *s, const node *n)
{
    const term *name = declared_name(s, n);
    if (!name)
        return false;
    const binding *old = names_find(s, name);
    binding *b =
        old && (old->is_operator || old->is_announced) ? names_change(s, name) : redeclare(s, name);
    if (b)
        b->is_operator = true;
    return b;
}

static bool declare_array(session *s, const node *n)
{
    if (n->kind != NODE_CALL || !n->count)
        return env_fail(s->env, "an array needs its bounds: array a(10)");
    value_list bounds = {0};
    bool is_complete = evaluate_parts(s, n, &bounds);
    const value *list = value_list_finish(s->env, &bounds);
    for (size_t i = 0; is_complete && i < list->count; i++)
        if (!value_as_integer(list->items[i]) || fmpz_sgn(value_as_integer(list->items[i])) < 0)
            return env_fail(s->env, "the bound of an array is an integer from 0, not %s",
                            display_briefly(s, list->items[i]));
    binding *b = is_complete ? redeclare(s, n->name) : NULL;
    if (b)
        b->bounds = list;
    return b;
}

static bool clear_name(session *s, const node *n)
{
    term_list patterns = {0};
    rules_gather_variables(s->env, n, &patterns);
    bool is_rule =
        patterns.count || n->kind == NODE_RULE || (n->kind >= NODE_SUM && n->kind <= NODE_POWER);
    vector_clear(&patterns);
    if (is_rule)
        return rules_clear_pattern(s, n);
    const local *l = n->kind == NODE_NAME ? names_find_local(s, n->name) : NULL;
    s->names.is_reading_pattern = true;
    const term *name = l && !value_as_term(l->cell.stored) ? n->name : evaluate_target(s, n);
    s->names.is_reading_pattern = false;
    if (name) {
        names_clear(s, name);
        rules_clear_term(s, name);
    }
    return name;
}

static bool set_switch(session *s, const node *n, bool on)
{
    const term *name = n->kind == NODE_NAME && !names_find_local(s, n->name)
                           ? n->name
                           : value_as_term(evaluate_word(s, n));
    if (!name && !s->now.jump.statement)
        return env_fail(s->env, "expected the name of a switch");
    return name && lookup_set_switch(s, name->name, on);
}

static bool run_file(session *s, const node *statement, const node *n)
{
    const value *v = evaluate_word(s, n);
    if (v && v->kind != VALUE_STRING && !value_as_term(v))
        return env_fail(s->env, "'in' needs the name of a file in quotes");
    bool is_whole = statement == s->now.tree;
    return v && files_run(s, v->string ? v->string : value_as_term(v)->name,
                          is_whole && !s->now.silent, is_whole);
}

static bool load_package(session *s, const node *n)
{
    const char *name = n->kind == NODE_NAME ? n->name->name : n->string ? n->string : "this";
    if (words_contain("redlog rltools groebner solve matrix sum", name) ||
        session_find_context(s, name))
        return true;
    return env_fail(s->env, "REDUCE's package %s is not supported; redlog and groebner are", name);
}

static bool declare(session *s, const node *statement, const node *item)
{
    switch (statement->kind) {
    case NODE_OPERATOR:
        return declare_operator(s, item);
    case NODE_ARRAY:
        return declare_array(s, item);
    case NODE_CLEAR:
        return clear_name(s, item);
    case NODE_SWITCH:
        return set_switch(s, item, statement->variant);
    case NODE_IN:
        return run_file(s, statement, item);
    default:
        return load_package(s, item);
    }
}

const value *evaluate_declaration(session *s, const node *n)
{
    if (n->kind == NODE_PROCEDURE)
        return define_procedure(s, n);
    for (size_t i = 0; i < n->count && !s->has_quit; i++)
        if (env_should_stop(s->env) || !declare(s, n, n->parts[i]))
            return evaluate_blame(s, n->parts[i]);
    return value_none(s->env);
}
