#include "core/session/vocabulary/lookup.h"

#include "core/session/algebra/commands.h"
#include "core/session/commands/commands.h"
#include "core/session/commands/layout.h"
#include "core/session/commands/minimal_form.h"
#include "core/session/marking/commands.h"
#include "core/session/smtlib/smtlib.h"
#include "core/session/vocabulary/switches.h"

#include <string.h>

static bool is_called(const char *name, const char *aliases, const char *word)
{
    return (name[0] == word[0] && strcmp(name, word) == 0) || words_contain(aliases, word);
}

static void add_table(session *s, const command *const *table, const context_declaration *context)
{
    for (; table && *table; table++)
        vector_push(&s->commands, (command_entry){*table, context});
}

/* In the order in which they win. */
void lookup_gather_commands(session *s)
{
    static const command *const groups[] = {
        logic_commands,      inspection_commands, solving_commands,   list_commands,
        part_commands,       polynomial_commands, number_commands,    system_commands,
        matrix_commands,     stability_commands,  rule_commands,      mapping_commands,
        elementary_commands, derivative_commands, summation_commands, complex_part_commands,
        solve_commands,      ideal_commands,      layout_commands,    reason_commands,
        check_commands,      exercise_commands,   random_commands,
    };
    static const command *const singles[] = {&minimal_form_command, &readsmt_command,
                                             &rlsmt_command, NULL};
    for (const context_declaration *const *c = s->options.contexts; *c; c++)
        add_table(s, (*c)->commands, *c);
    for (const command *const *const *t = s->options.command_tables; t && *t; t++)
        add_table(s, *t, NULL);
    add_table(s, singles, NULL);
    for (size_t i = 0; i < ARRAY_LENGTH(groups); i++)
        for (const command *c = groups[i]; c->name; c++)
            vector_push(&s->commands, (command_entry){c, NULL});
}

bool lookup_is_available(const session *s, const command_entry *entry)
{
    return !entry->context || entry->context == s->settings.context;
}

static const command *find_command(const session *s, const char *name)
{
    for (size_t i = 0; i < s->commands.count; i++) {
        const command *c = s->commands.items[i].command;
        if (lookup_is_available(s, &s->commands.items[i]) && is_called(c->name, c->aliases, name))
            return c;
    }
    return NULL;
}

const command *lookup_command(session *s, const term *name)
{
    const map_entry *known = map_find(&s->known_commands, name);
    if (known)
        return known->value;
    const command *c = find_command(s, name->name);
    map_put(&s->known_commands, name, c);
    return c;
}

const char *lookup_contexts_of(session *s, const char *command_name)
{
    text names = {0};
    for (size_t i = 0; i < s->commands.count; i++) {
        const command_entry *entry = &s->commands.items[i];
        if (entry->context &&
            is_called(entry->command->name, entry->command->aliases, command_name))
            text_printf(&names, "%s%s", names.length ? ", " : "", entry->context->name);
    }
    return names.length ? heap_string(s->env, &names) : NULL;
}

const context_declaration *session_find_context(const session *s, const char *name)
{
    for (const context_declaration *const *c = s->options.contexts; *c; c++)
        if (is_called((*c)->name, (*c)->aliases, name))
            return *c;
    return NULL;
}

static void add_switches(switch_list *all, const switch_declaration *const *table)
{
    for (; table && *table; table++)
        vector_push(all, *table);
}

/* Every declaration, in the order in which they win. */
static switch_list gather_switches(const session *s)
{
    switch_list all = {0};
    add_switches(&all, s->settings.context ? s->settings.context->switches : NULL);
    for (const context_declaration *const *c = s->options.contexts; *c; c++)
        add_switches(&all, (*c)->switches);
    for (const switch_declaration *const *const *t = s->options.switch_tables; t && *t; t++)
        add_switches(&all, *t);
    add_switches(&all, session_switches);
    for (const switch_declaration *d = idle_switches; d->name; d++)
        vector_push(&all, d);
    return all;
}

const switch_declaration *session_find_switch(const session *s, const char *name)
{
    switch_list all = gather_switches(s);
    const switch_declaration *found = NULL;
    for (size_t i = 0; !found && i < all.count; i++)
        if (is_called(all.items[i]->name, all.items[i]->aliases, name))
            found = all.items[i];
    vector_clear(&all);
    return found;
}

static int compare_commands(const void *a, const void *b, void *context)
{
    (void)context;
    return strcmp(((const command_entry *)a)->command->name,
                  ((const command_entry *)b)->command->name);
}

void session_list_commands(const session *s, command_entry_list *found)
{
    for (size_t i = 0; i < s->commands.count; i++)
        vector_push(found, s->commands.items[i]);
    vector_sort(found, compare_commands, NULL);
}

static int compare_switches(const void *a, const void *b, void *context)
{
    (void)context;
    return strcmp((*(const switch_declaration *const *)a)->name,
                  (*(const switch_declaration *const *)b)->name);
}

void session_list_switches(const session *s, switch_list *found)
{
    switch_list all = gather_switches(s);
    vector_sort(&all, compare_switches, NULL);
    for (size_t i = 0; i < all.count; i++)
        if (!i || strcmp(all.items[i]->name, all.items[i - 1]->name) != 0)
            vector_push(found, all.items[i]);
    vector_clear(&all);
}

/* Redlog's switches begin with "rl", or with the name of their context. */
static bool may_be_redlogs(const session *s, const char *name)
{
    bool may_be = strncmp(name, "rl", 2) == 0;
    for (const context_declaration *const *c = s->options.contexts; *c; c++)
        may_be |= strncmp(name, (*c)->name, strlen((*c)->name)) == 0 && name[strlen((*c)->name)];
    return may_be;
}

static bool set_unknown_switch(session *s, const char *name, bool on)
{
    for (const switch_declaration *d = fixed_switches; d->name; d++)
        if (strcmp(d->name, name) == 0)
            return on == d->initially_on ||
                   env_fail(s->env, "REDUCE's '%s %s' is not supported", on ? "on" : "off", name);
    const char *meant = suggest_switch(s, name);
    if (may_be_redlogs(s, name)) {
        env_notice(s->env, "the switch %s is unknown here and has no effect%s%s%s", name,
                   meant ? "; did you mean " : "", meant ? meant : "", meant ? "?" : "");
        return true;
    }
    if (meant)
        return env_fail(s->env, "unknown switch %s; did you mean %s?", name, meant);
    return env_fail(s->env, "unknown switch %s; 'switches;' lists them", name);
}

/* Several contexts may declare one name; all their declarations are set. */
bool lookup_set_switch(session *s, const char *name, bool on)
{
    const switch_declaration *found = session_find_switch(s, name);
    if (!found)
        return words_contain(remote_switches, name) || set_unknown_switch(s, name, on);
    switch_list all = gather_switches(s);
    for (size_t i = 0; i < all.count; i++)
        if (strcmp(all.items[i]->name, found->name) == 0)
            env_set_switch(s->env, all.items[i], on);
    vector_clear(&all);
    if (found == &rlexplain_switch)
        s->env->explaining = on;
    return true;
}
