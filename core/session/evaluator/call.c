/* What name(...) means: the user's procedure, array or operator, else the context's symbol, else a
 * command, else a term. */
#include "core/session/algebra/matrices.h"
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

/* Taking one of these for an unknown operator would misread a REDUCE script silently. */
static const char foreign_functions[] =
    "cot decompose hypot limit num_solve pf plot prod roots taylor system";

/* These too are REDUCE's, but are likely names for a user's own operator. */
static const char foreign_words[] = "binomial delete last mainvar nextprime ordp primep "
                                    "setdiff sign sort union";

static bool refuse_foreign(session *s, const node *n)
{
    const char *name = n->name->name;
    const value *argument = n->count == 1 ? evaluate(s, n->parts[0]) : NULL;
    return env_fail(
        s->env, "REDUCE's %s is not supported; after 'operator %s', %s(%s) is an unknown function",
        name, name, name, argument ? display_briefly(s, argument) : "...");
}

/* Such a word makes no mistake of a name that is close to it: cost(x) is an operator. */
static bool gives_way(session *s, const char *word)
{
    const command *c = lookup_command(s, term_name(s->env, word));
    return c ? c->gives_way || c->is_statement : words_contain("when where", word);
}

/* A name that nobody declared becomes an operator, unless it looks like a mistake. */
static bool accept_undeclared(session *s, const node *n)
{
    elim_env *env = s->env;
    const char *name = n->name->name;
    const context_declaration *context = s->settings.context;
    bool is_service = strncmp(name, "rl", 2) == 0 && strlen(name) > 3;
    if (!is_service && context &&
        (context->notation.free_terms || notation_symbol(&context->notation, name)))
        return true;
    const char *contexts = lookup_contexts_of(s, name);
    if (contexts && !s->settings.context)
        return env_fail(env, "%s needs a context; use rlset with one of: %s", name, contexts);
    if (contexts)
        return env_fail(env, "%s is not available in the context %s, only in: %s", name,
                        s->settings.context->name, contexts);
    if (n->variant == CALL_STATEMENT)
        return env_fail(env, "REDUCE's '%s' statement is not supported", name);
    const char *meant =
        strlen(name) > 3 && !lookup_command(s, n->name) ? suggest_command(s, name) : NULL;
    const char *hint = meant && !is_service && !n->variant && gives_way(s, meant) ? meant : NULL;
    meant = hint ? NULL : meant;
    bool is_foreign = words_contain(foreign_words, name);
    if (words_contain(foreign_functions, name) || (is_foreign && (meant || n->variant)))
        return refuse_foreign(s, n);
    if (n->variant && n->parts[0]->kind == NODE_IN)
        return env_fail(env, "'in' is no relation; did you mean for each v in l mkor %s = v?",
                        name);
    if (meant)
        return env_fail(env, "unknown command %s; did you mean %s?", name, meant);
    if (is_service)
        return env_fail(env, "unknown command %s", name);
    if (n->variant)
        return env_fail(env,
                        "%s is no command or procedure; is an operator such as '*' missing "
                        "after it?",
                        name);
    if (!n->count)
        return env_fail(env, "unknown procedure %s", name);
    if (is_foreign)
        env_notice(env, "REDUCE's %s is not supported, so it is taken as an operator", name);
    else if (hint)
        env_notice(env, "%s is taken as an operator; or did you mean %s?", name, hint);
    else
        env_notice(env, "%s is taken as an operator; for a product, write %s*(...)", name, name);
    names_change(s, n->name)->is_announced = true;
    return true;
}

static const term *apply(session *s, const node *n, const value_list *arguments)
{
    poly_list polys = {0};
    for (size_t i = 0; i < arguments->count && !env_failed(s->env); i++) {
        const value *v = arguments->items[i];
        fraction f;
        if (session_notation(s)->free_terms)
            v = value_truth_as_name(s->env, v);
        if (scalar_from_value(s, v, &f))
            vector_push(&polys, scalar_as_argument(s, f));
        else
            evaluate_blame(s, n->parts[i]);
    }
    const term *t =
        env_failed(s->env) ? NULL : term_apply(s->env, n->name, polys.items, polys.count);
    vector_clear(&polys);
    return t;
}

static bool within_bounds(session *s, const term *array, const value_list *indices)
{
    const value *bounds = names_find(s, array)->bounds;
    if (indices->count != bounds->count)
        return env_fail(s->env, "the array %s takes %zu ind%s, not %zu", array->name, bounds->count,
                        bounds->count == 1 ? "ex" : "ices", indices->count);
    for (size_t i = 0; i < bounds->count; i++) {
        const fmpz *index = value_as_integer(indices->items[i]);
        const fmpz *bound = value_as_integer(bounds->items[i]);
        if (!index || fmpz_sgn(index) < 0 || fmpz_cmp(index, bound) > 0)
            return env_fail(s->env, "this index of the array %s runs from 0 to %s, and is not %s",
                            array->name, integer_text(s->env, bound),
                            display_briefly(s, indices->items[i]));
    }
    return true;
}

const term *evaluate_indexed(session *s, const node *n)
{
    const binding *b = names_find(s, n->name);
    if (!(b && (b->bounds || b->is_operator || b->is_announced)) && !accept_undeclared(s, n))
        return NULL;
    value_list arguments = {0};
    const term *t = NULL;
    if (evaluate_parts(s, n, &arguments) &&
        (!b || !b->bounds || within_bounds(s, n->name, &arguments)))
        t = apply(s, n, &arguments);
    vector_clear(&arguments);
    return t;
}

static const value *read_indexed(session *s, const term *t)
{
    const value *v = t && t->arity ? names_read(s, t) : NULL;
    if (v || !t)
        return v;
    const binding *b = names_find(s, t->head);
    return b && b->bounds ? value_si(s->env, 0) : value_term(s->env, t);
}

static const value *call_procedure(session *s, const node *procedure, const node *n)
{
    value_list arguments = {0};
    const value *v = NULL;
    if (evaluate_parts(s, n, &arguments))
        v = evaluate_procedure(s, procedure, &arguments);
    vector_clear(&arguments);
    return v;
}

/* Where terms are free, cons(x, nil) and max(a, b) are terms, but cons(x, {}) and max(1, 2) not. */
static const value *call_function_or_apply(session *s, const command *c, const node *n)
{
    value_list arguments = {0};
    const value *v = NULL;
    if (evaluate_parts(s, n, &arguments)) {
        bool all_scalars = true, all_numbers = true;
        for (size_t i = 0; i < arguments.count; i++) {
            all_scalars &= arguments.items[i]->kind == VALUE_SCALAR;
            all_numbers &= value_is_number(arguments.items[i]);
        }
        v = all_scalars && (!all_numbers || c->gives_way) ? read_indexed(s, apply(s, n, &arguments))
                                                          : command_run_on(s, c, n, &arguments);
    }
    vector_clear(&arguments);
    return v;
}

static const value *apply_symbol(session *s, const symbol *declared, const node *n)
{
    elim_env *env = s->env;
    if (n->count != declared->arity)
        return env_fail(env, "%s takes %zu argument%s, not %zu", declared->name, declared->arity,
                        declared->arity == 1 ? "" : "s", n->count);
    fraction *arguments = memory_new(n->count, sizeof *arguments);
    bool in_logic = s->now.in_logic;
    s->now.in_logic |= declared->kind != SYMBOL_FUNCTION;
    for (size_t i = 0; i < n->count && !env_failed(env); i++)
        if (!scalar_from_value(s, evaluate(s, n->parts[i]), &arguments[i]))
            evaluate_blame(s, n->parts[i]);
    s->now.in_logic = in_logic;
    const value *v = NULL;
    if (!env_failed(env) && !s->now.jump.statement)
        v = declared->kind == SYMBOL_FUNCTION
                ? value_fraction(env, scalar_apply(s, n->name, FUNCTION_NONE, arguments, n->count))
                : value_formula(env, atoms_of_symbol(s, declared, arguments));
    free(arguments);
    return v;
}

const node *evaluate_head(session *s, const node *n)
{
    const local *l = n->kind == NODE_CALL ? names_find_local(s, n->name) : NULL;
    const term *passed = l ? value_as_term(l->cell.stored) : NULL;
    if (!passed || passed->arity || lookup_command(s, n->name))
        return n;
    node head = {.kind = NODE_CALL,
                 .variant = n->variant,
                 .offset = n->offset,
                 .name = passed,
                 .count = n->count};
    return node_new(s->env, &head, n->parts);
}

const command *evaluate_callee(session *s, const node *n)
{
    const binding *b = names_find(s, n->name);
    bool is_own = names_is_callable(s, n->name) || (b && b->is_announced);
    const command *c = lookup_command(s, n->name);
    if (c && c->is_statement)
        return n->variant == CALL_STATEMENT && !is_own ? c : NULL;
    return is_own ? NULL : c;
}

const value *evaluate_called_matrix(const session *s, const node *n)
{
    const local *l = names_find_local(s, n->name);
    const value *v = l ? l->cell.stored : names_stored(s, n->name);
    return v && v->kind == VALUE_MATRIX && (l || !names_is_callable(s, n->name)) ? v : NULL;
}

/* A matrix may have a command's name; then only a call on two integers is an entry. */
static const value *read_entry(session *s, const node *n)
{
    const command *c = evaluate_callee(s, n);
    if (c && n->count != 2)
        return evaluate_command(s, c, n);
    value_list indices = {0};
    const value *v = NULL;
    if (evaluate_parts(s, n, &indices)) {
        if (c && c->role != ROLE_SYNTAX &&
            !(value_as_integer(indices.items[0]) && value_as_integer(indices.items[1])))
            v = command_run_on(s, c, n, &indices);
        else
            v = matrix_read_entry(s, evaluate_name_alone(s, n), &indices);
    }
    vector_clear(&indices);
    return v;
}

/* Where terms are free, map(f, l) is a term, and map(f(~x), l) the command. */
static bool mentions_pattern(session *s, const node *n)
{
    term_list variables = {0};
    rules_gather_variables(s->env, n, &variables);
    bool mentions = variables.count || (n->count && n->parts[0]->kind == NODE_RULE);
    vector_clear(&variables);
    return mentions;
}

static const value *call(session *s, const node *n)
{
    if (evaluate_called_matrix(s, n))
        return read_entry(s, n);
    const binding *b = names_find(s, n->name);
    bool is_own = names_is_callable(s, n->name);
    const symbol *declared = is_own ? NULL : notation_symbol(session_notation(s), n->name->name);
    if (declared && declared->arity > 0)
        return apply_symbol(s, declared, n);
    const command *c = evaluate_callee(s, n);
    if (!c && !(b && b->procedure))
        return read_indexed(s, evaluate_indexed(s, n));
    bool in_atom = s->now.in_atom, in_logic = s->now.in_logic, in_quantifier = s->now.in_quantifier;
    s->now.in_quantifier &= c != NULL;
    s->now.in_logic |= in_atom || (c && c->needs_context);
    s->now.in_atom &= c && c->role == ROLE_TERM_FUNCTION;
    /* exercise(q1, f) is a declaration even where terms are free, but not inside a formula. */
    bool declares = c && c->gives_way && c->needs_context && n->count > 1 && !in_logic && !in_atom;
    const value *v;
    if (!c)
        v = call_procedure(s, b->procedure, n);
    else if (session_notation(s)->free_terms && c->role == ROLE_SYNTAX && c->gives_way &&
             !mentions_pattern(s, n))
        v = read_indexed(s, evaluate_indexed(s, n));
    else if (session_notation(s)->free_terms && c->role != ROLE_SYNTAX && !declares &&
             (c->role == ROLE_FUNCTION || c->role == ROLE_TERM_FUNCTION || c->gives_way))
        v = call_function_or_apply(s, c, n);
    else
        v = evaluate_command(s, c, n);
    s->now.in_atom = in_atom;
    s->now.in_logic = in_logic;
    s->now.in_quantifier = in_quantifier;
    return v;
}

/* A procedure's result has met the rules, and so have the items of a list that is only rearranged.
 */
const value *evaluate_call(session *s, const node *n)
{
    n = evaluate_head(s, n);
    const value *v = call(s, n);
    if (!v || !s->names.declared.rules)
        return v;
    const binding *b = names_find(s, n->name);
    const command *c = evaluate_callee(s, n);
    bool is_done =
        (b && b->procedure) || node_is_named(n, NODE_CALL, "verbatim") ||
        (c && v->kind == VALUE_LIST && words_contain("rest append cons reverse", c->name));
    return is_done ? v : rules_apply(s, v);
}
