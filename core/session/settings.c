/* The context, and the snapshot that a failed statement returns to. */
#include "core/logic/traverse.h"
#include "core/session/display.h"
#include "core/session/state.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

static void close_theory(const settings *closed)
{
    if (closed->context && closed->context->close)
        closed->context->close(closed->theory);
    else
        free(closed->theory);
}

/* The context from before the statement stays open until the statement is done. */
static void leave_context(session *s, const settings *next)
{
    if (s->settings.theory != s->before.settings.theory)
        close_theory(&s->settings);
    s->settings = *next;
    s->env->is_reserved = next->context ? next->context->is_reserved : NULL;
    s->env->changes_sort = next->context ? next->context->changes_sort : NULL;
    s->env->reserving = next->theory;
    map_clear(&s->known_commands);
}

void session_commit(session *s)
{
    if (s->before.settings.theory != s->settings.theory)
        close_theory(&s->before.settings);
    s->before.settings = s->settings;
    s->before.time_limit = s->env->time_limit;
    s->before.memory_limit = s->env->memory_limit;
    s->before.switches.count = 0;
    for (size_t i = 0; i < s->env->switches.count; i++)
        vector_push(&s->before.switches, s->env->switches.entries[i]);
    names_commit(&s->names);
}

void session_roll_back(session *s)
{
    leave_context(s, &s->before.settings);
    s->env->time_limit = s->before.time_limit;
    s->env->memory_limit = s->before.memory_limit;
    map_clear(&s->env->switches);
    for (size_t i = 0; i < s->before.switches.count; i++)
        *map_enter(&s->env->switches, s->before.switches.items[i].key) =
            s->before.switches.items[i];
    names_roll_back(&s->names);
}

void session_close_context(session *s)
{
    session_commit(s);
    close_theory(&s->settings);
}

const context_declaration *session_context(const session *s)
{
    return s->settings.context;
}

const theory *session_theory(const session *s)
{
    return s->settings.theory;
}

const context_declaration *const *session_contexts(const session *s)
{
    return s->options.contexts;
}

const notation *session_notation(const session *s)
{
    return &s->settings.notation;
}

void session_free_variables(const session *s, const formula *f, term_list *variables)
{
    const context_declaration *context = s->settings.context;
    term_list all = {0};
    formula_free_variables(f, &all);
    for (size_t i = 0; i < all.count; i++)
        if (!context->is_variable || context->is_variable(s->settings.theory, all.items[i]))
            vector_push(variables, all.items[i]);
    vector_clear(&all);
}

const char *session_context_names(const session *s)
{
    text names = {0};
    for (const context_declaration *const *c = s->options.contexts; *c; c++) {
        const char *aliases = (*c)->aliases ? (*c)->aliases : "";
        int length = (int)strcspn(aliases, " ");
        text_printf(&names, "%s%s", names.length ? ", " : "", (*c)->name);
        if (length > 1)
            text_printf(&names, " (%.*s)", length, aliases);
    }
    return heap_string(s->env, &names);
}

void *session_fail_without_context(session *s, const char *what)
{
    return env_fail(s->env, "%s needs a context; use rlset with one of: %s", what,
                    session_context_names(s));
}

static const context_declaration *named_context(session *s, const value *v)
{
    const term *t = value_as_term(v);
    const char *name = t && !t->arity ? t->name : display_briefly(s, v);
    const context_declaration *context = session_find_context(s, name);
    if (context)
        return context;
    const char *meant = suggest_context(s, name);
    if (meant)
        return env_fail(s->env, "unknown context %s; did you mean %s?", name, meant);
    return env_fail(s->env, "unknown context %s; there are: %s", name, session_context_names(s));
}

static theory *open_theory(session *s, const context_declaration *context, const value *setting)
{
    if (context->open)
        return context->open(s->env, value_items(s->env, setting->items + 1, setting->count - 1));
    if (setting->count > 1)
        return env_fail(s->env, "the context %s takes no arguments", context->name);
    theory *plain = memory_new(1, sizeof *plain);
    plain->ops = context->ops;
    return plain;
}

bool session_change_context(session *s, const value *setting)
{
    settings next = {.line_length = s->settings.line_length};
    if (setting->count) {
        next.setting = setting;
        next.context = named_context(s, setting->items[0]);
        next.theory = next.context ? open_theory(s, next.context, setting) : NULL;
        if (!next.theory)
            return false;
        next.notation = next.context->notation;
    }
    next.notation.layout = s->settings.notation.layout;
    leave_context(s, &next);
    return true;
}

bool session_set_context(session *s, const char *name)
{
    const value *word = value_name(s->env, name);
    return session_change_context(s, value_items(s->env, &word, 1));
}
