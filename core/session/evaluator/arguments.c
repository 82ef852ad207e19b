/* Calling a command: arguments are matched to its parameters, by position or by name, and converted
 * to their kinds. */
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/extension.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

#define NO_PARAMETER COMMAND_MAX_PARAMETERS

typedef struct call_state {
    session *session;
    const command *command;
    const context_declaration *context;
    invocation call;
    value_list rest;
    map switches; /* those set for this call -> their former state */
} call_state;

static bool is_word(const value *v, const char *word)
{
    return value_as_term(v) && !value_as_term(v)->arity && !strcmp(value_as_term(v)->name, word);
}

static const value *as_flag(elim_env *env, const value *v)
{
    if (is_word(v, "yes") || is_word(v, "on") || is_word(v, "no") || is_word(v, "off"))
        return value_truth(env, is_word(v, "yes") || is_word(v, "on"));
    return value_is_truth(v) ? v : NULL;
}

static const value *as_variables(session *s, const value *v)
{
    const value *list = v->kind == VALUE_LIST ? v : value_items(s->env, &v, 1);
    value_list variables = {0};
    for (size_t i = 0; i < list->count; i++)
        vector_push(&variables, value_term(s->env, atoms_as_variable(s, list->items[i])));
    return value_list_finish(s->env, &variables);
}

static const value *as_formula(session *s, const value *v)
{
    return formulas_finish(s, value_formula(s->env, session_formula(s, v)));
}

static const value *as_conjunction(session *s, const value *v)
{
    if (v->kind != VALUE_LIST)
        return as_formula(s, v);
    formula_list parts = {0};
    for (size_t i = 0; i < v->count && !env_failed(s->env); i++)
        vector_push(&parts, session_formula(s, v->items[i]));
    const formula *f =
        env_failed(s->env) ? NULL : formula_connect(s->env, FORMULA_AND, parts.items, parts.count);
    vector_clear(&parts);
    return value_formula(s->env, f);
}

/* NULL, perhaps without a failure, if v is of another kind. */
static const value *as_kind(session *s, parameter_kind kind, const value *v)
{
    const fmpz *n = value_as_integer(v);
    const term *t = value_as_term(v);
    switch (kind) {
    case PARAMETER_FORMULA:
        return as_formula(s, v);
    case PARAMETER_CONJUNCTION:
        return as_conjunction(s, v);
    case PARAMETER_SCALAR:
        return v->kind == VALUE_SCALAR ? v : NULL;
    case PARAMETER_TERMS:
        for (size_t i = 0; v->kind == VALUE_LIST && i < v->count; i++)
            if (v->items[i]->kind != VALUE_SCALAR)
                return NULL;
        return v->kind == VALUE_SCALAR || v->kind == VALUE_LIST ? v : NULL;
    case PARAMETER_POLY:
        if (session_notation(s)->free_terms)
            v = value_truth_as_name(s->env, v);
        return value_as_poly(v) ? v : NULL;
    case PARAMETER_COUNT:
        return n && fmpz_sgn(n) >= 0 && fmpz_fits_si(n) ? v : NULL;
    case PARAMETER_VARIABLE:
        return value_term(s->env, atoms_as_variable(s, v));
    case PARAMETER_VARIABLES:
        return as_variables(s, v);
    case PARAMETER_LIST:
        return v->kind == VALUE_TABLE  ? value_items(s->env, v->items, v->count)
               : v->kind == VALUE_LIST ? v
                                       : NULL;
    case PARAMETER_WORD:
    case PARAMETER_STRING:
        if (kind == PARAMETER_WORD && t && !t->arity)
            return value_string(s->env, t->name);
        return v->kind == VALUE_TEXT ? value_string(s->env, v->string) : v->string ? v : NULL;
    case PARAMETER_FLAG:
        return as_flag(s->env, v);
    default:
        return v;
    }
}

static const value *convert(const call_state *state, const parameter *p, const value *v)
{
    session *s = state->session;
    if (!v)
        return NULL;
    const value *converted = as_kind(s, p->kind, value_or_zero(s->env, v));
    if (converted || env_failed(s->env))
        return converted;
    return env_fail(s->env, "%s needs %s%s%s, not %s", state->command->name,
                    parameter_kind_text(p->kind), p->name[1] ? " as its " : "",
                    p->name[1] ? p->name : "", display_briefly(s, v));
}

/* Equations are evaluated as atoms at once, so that nothing in them cancels. */
static const value *evaluate_logical(session *s, const node *n)
{
    if (n->kind == NODE_COMPARISON)
        return value_formula(s->env, evaluate_formula(s, n));
    if (n->kind != NODE_LIST || env_should_stop(s->env))
        return evaluate(s, n);
    value_list items = {0};
    for (size_t i = 0; i < n->count && (!i || vector_last(&items)); i++)
        vector_push(&items, evaluate_logical(s, n->parts[i]));
    return value_list_finish(s->env, &items);
}

/* A term is evaluated like the side of an atom, and cancels only once its domain is noted. */
static const value *evaluate_terms(call_state *state, const node *n)
{
    session *s = state->session;
    if (n->kind == NODE_LIST && !env_should_stop(s->env)) {
        value_list items = {0};
        for (size_t i = 0; i < n->count && (!i || vector_last(&items)); i++)
            vector_push(&items, evaluate_terms(state, n->parts[i]));
        return value_list_finish(s->env, &items);
    }
    size_t mark = s->partial_terms.count;
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true;
    const value *v = evaluate(s, n);
    fraction noted;
    if (v && v->kind == VALUE_SCALAR)
        scalar_from_value(s, v, &noted);
    s->now.in_atom = in_atom;
    const formula *domain = atoms_domain(s, mark), *before = state->call.domain;
    if (domain && domain->kind != FORMULA_TRUE)
        state->call.domain = before ? formula_and(s->env, before, domain) : domain;
    return v ? substitute_quotients(s, v) : NULL;
}

static const value *evaluate_argument(call_state *state, parameter_kind kind, const node *n)
{
    session *s = state->session;
    if ((kind == PARAMETER_SCALAR || kind == PARAMETER_TERMS) && state->command->needs_context)
        return evaluate_terms(state, n);
    if (kind == PARAMETER_FORMULA || kind == PARAMETER_CONJUNCTION)
        return evaluate_logical(s, n);
    if (kind == PARAMETER_WORD && n->kind == NODE_NAME && !names_find_local(s, n->name))
        return value_term(s->env, n->name);
    return evaluate(s, n);
}

/* The name of an argument "name = ...". It binds tighter than connectives, so it is leftmost. */
static const char *argument_name(const node *n)
{
    while (n->kind == NODE_CONNECTIVE && n->count > 1)
        n = n->parts[0];
    bool is_named = n->kind == NODE_COMPARISON && n->parts[0]->kind == NODE_NAME &&
                    n->parts[1]->variant == RELATION_EQ;
    return is_named && strlen(n->parts[0]->name->name) > 1 ? n->parts[0]->name->name : NULL;
}

static const node *without_name(elim_env *env, const node *n)
{
    if (n->kind == NODE_COMPARISON && n->count == 2)
        return n->parts[1]->parts[0];
    if (env_should_stop(env))
        return NULL;
    size_t dropped = n->kind == NODE_COMPARISON;
    node head = {.kind = n->kind, .variant = n->variant, .offset = n->offset};
    head.count = n->count - dropped;
    const node **parts = memory_copy(n->parts + dropped, head.count, sizeof *parts);
    parts[0] = dropped ? parts[0]->parts[0] : without_name(env, parts[0]);
    const node *rest = node_new(env, &head, parts);
    free(parts);
    return rest;
}

static size_t next_open_parameter(const call_state *state)
{
    for (size_t i = 0; i < command_parameter_count(state->command); i++)
        if (!state->call.arguments[i])
            return i;
    return NO_PARAMETER;
}

/* In rlsimpl(depth = 3) the equation is the formula, since nothing else is left to be it. */
static size_t named_parameter(const call_state *state, const char *name, size_t following)
{
    size_t found = NO_PARAMETER, missing = 0;
    for (size_t i = 0; i < command_parameter_count(state->command); i++) {
        const parameter *p = &state->command->parameters[i];
        if (p->kind == PARAMETER_REST)
            continue;
        if (strcmp(p->name, name) == 0)
            found = i;
        else
            missing += !p->optional && !state->call.arguments[i];
    }
    return missing <= following ? found : NO_PARAMETER;
}

/* Redlog lets a call set the switch rlNAME for itself with NAME = yes. */
static bool set_switch_for_call(call_state *state, const switch_declaration *which, const node *n)
{
    session *s = state->session;
    const node *given = without_name(s->env, n);
    parameter flag = {.name = which->name + 2, .kind = PARAMETER_FLAG};
    const value *v = given ? convert(state, &flag, evaluate(s, given)) : NULL;
    if (!v)
        return false;
    if (map_add(&state->switches, which))
        map_find(&state->switches, which)->number = env_switch(s->env, which);
    env_set_switch(s->env, which, v->formula->kind == FORMULA_TRUE);
    return true;
}

static bool take_unknown_name(call_state *state, const char *name, const node *n)
{
    session *s = state->session;
    const command *c = state->command;
    text switch_name = {0};
    text_printf(&switch_name, "rl%s", name);
    const switch_declaration *which = session_find_switch(s, heap_string(s->env, &switch_name));
    if (which && c->needs_context)
        return set_switch_for_call(state, which, n);
    for (size_t i = 0; i < command_parameter_count(c); i++)
        if (suggest_is_close(name, c->parameters[i].name))
            return env_fail(s->env, "%s has no parameter %s; did you mean %s?", c->name, name,
                            c->parameters[i].name);
    return env_fail(s->env, "%s has no parameter %s; it is called as %s", c->name, name,
                    command_usage(s->env, c));
}

static bool may_be_equation(const parameter *p, const char *name)
{
    return p->kind == PARAMETER_ANY || p->kind == PARAMETER_REST || p->kind == PARAMETER_FORMULA ||
           (p->kind == PARAMETER_CONJUNCTION && (!p->optional || strlen(name) < 3));
}

static bool take_value(call_state *state, size_t index, const value *v)
{
    const parameter *p = &state->command->parameters[index];
    v = convert(state, p, v);
    if (v && (p->kind == PARAMETER_FORMULA || (p->kind == PARAMETER_CONJUNCTION && !p->optional)))
        remarks_on_formula(state->session, v->formula);
    if (v && p->kind == PARAMETER_REST)
        vector_push(&state->rest, v);
    else
        state->call.arguments[index] = v;
    return v;
}

static bool fail_surplus(const call_state *state)
{
    elim_env *env = state->call.env;
    return env_fail(env, "too many arguments for %s", command_usage(env, state->command));
}

static bool take_argument(call_state *state, const node *n, size_t following)
{
    session *s = state->session;
    const command *c = state->command;
    const char *name = argument_name(n);
    size_t index = name ? named_parameter(state, name, following) : NO_PARAMETER;
    if (index != NO_PARAMETER) {
        if (state->call.arguments[index])
            return env_fail(s->env, "%s is given its parameter %s twice", c->name, name);
        n = without_name(s->env, n);
    } else {
        index = next_open_parameter(state);
        if (name && (index == NO_PARAMETER || (c->parameters[index].optional &&
                                               !may_be_equation(&c->parameters[index], name))))
            return take_unknown_name(state, name, n);
        if (index == NO_PARAMETER)
            return fail_surplus(state);
    }
    return n && take_value(state, index, evaluate_argument(state, c->parameters[index].kind, n));
}

static const value *run(call_state *state)
{
    session *s = state->session;
    const command *c = state->command;
    for (size_t i = 0; i < command_parameter_count(c); i++) {
        const parameter *p = &c->parameters[i];
        if (state->call.arguments[i])
            continue;
        if (p->kind == PARAMETER_REST)
            state->call.arguments[i] = value_list_finish(s->env, &state->rest);
        else if (!p->optional)
            return env_fail(s->env, "the argument %s is missing in %s", p->name,
                            command_usage(s->env, c));
        else if (p->kind == PARAMETER_CONJUNCTION)
            state->call.arguments[i] = value_truth(s->env, true);
    }
    /* An argument may have changed the context. */
    if (c->needs_context && state->context != s->settings.context)
        return env_fail(s->env, "the context cannot change within the arguments of %s", c->name);
    state->call.theory = extension_for_call(c, &state->call);
    const value *v = c->run(&state->call);
    return v && v->formula && state->call.domain
               ? value_formula(s->env, formula_and(s->env, state->call.domain, v->formula))
               : v;
}

static call_state begin_call(session *s, const command *c, const node *n)
{
    return (call_state){
        .session = s,
        .command = c,
        .context = s->settings.context,
        .call = {.env = s->env, .session = s, .theory = s->settings.theory, .syntax = n}};
}

static const value *end_call(call_state *state, bool has_arguments)
{
    elim_env *env = state->call.env;
    const value *v = has_arguments ? run(state) : NULL;
    if (!v && has_arguments)
        env_fail(env, "%s gave no result", state->command->name);
    for (size_t i = 0; i < state->switches.count; i++)
        env_set_switch(env, state->switches.entries[i].key, state->switches.entries[i].number);
    map_clear(&state->switches);
    vector_clear(&state->rest);
    return v;
}

const value *evaluate_command(session *s, const command *c, const node *n)
{
    if (c->needs_context && !s->settings.context)
        return session_fail_without_context(s, c->name);
    call_state state = begin_call(s, c, n);
    if (c->role == ROLE_SYNTAX)
        return c->run(&state.call);
    size_t taken = 0;
    while (taken < n->count && take_argument(&state, n->parts[taken], n->count - taken - 1))
        taken++;
    if (taken < n->count)
        evaluate_blame(s, n->parts[taken]);
    return end_call(&state, taken == n->count);
}

const value *command_run_on(session *s, const command *c, const node *n, const value_list *given)
{
    call_state state = begin_call(s, c, n);
    bool is_taken = true;
    for (size_t i = 0; is_taken && i < given->count; i++) {
        size_t index = next_open_parameter(&state);
        is_taken = index == NO_PARAMETER ? fail_surplus(&state)
                                         : take_value(&state, index, given->items[i]);
    }
    return end_call(&state, is_taken);
}

void evaluate_note_symbol(const invocation *call, const value *argument, const char *instead)
{
    if (!call->session->now.in_quantifier || call->session->now.has_noted_symbol ||
        argument->kind != VALUE_SCALAR || value_is_number(argument))
        return;
    call->session->now.has_noted_symbol = true;
    env_notice(call->env, "%s looks at how %s is written, not at its values; in a formula, use %s",
               call->syntax->name->name, display_briefly(call->session, argument), instead);
}
