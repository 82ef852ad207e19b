/* Finding commands, switches and contexts by name, and the closest one to a misspelt name. */
#include "core/algebra/poly_text.h"
#include "core/session/commands/commands.h"
#include "core/session/minimal_form.h"
#include "core/session/smtlib/smtlib.h"
#include "core/session/state.h"
#include "core/session/switches.h"

#include <string.h>

#define LONGEST_COMPARED 32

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
        logic_commands, inspection_commands, solving_commands, list_commands,
        part_commands,  polynomial_commands, number_commands,  system_commands,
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

static bool is_available(const session *s, const command_entry *entry)
{
    return !entry->context || entry->context == s->settings.context;
}

const command *session_find_command(const session *s, const char *name)
{
    for (size_t i = 0; i < s->commands.count; i++) {
        const command *c = s->commands.items[i].command;
        if (is_available(s, &s->commands.items[i]) && is_called(c->name, c->aliases, name))
            return c;
    }
    return NULL;
}

const command *lookup_command(session *s, const term *name)
{
    const map_entry *known = map_find(&s->known_commands, name);
    if (known)
        return known->value;
    const command *c = session_find_command(s, name->name);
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

static int compare_names(const void *a, const void *b, void *context)
{
    (void)context;
    return strcmp(((const name_entry *)a)->name, ((const name_entry *)b)->name);
}

void session_list_names(const session *s, name_entry_list *found)
{
    for (size_t i = 0; i < s->names.bindings.count; i++) {
        const binding *b = s->names.bindings.entries[i].data;
        const binding *head = b->name->arity ? names_find(s, b->name->head) : NULL;
        const char *name = b->name->name;
        if (b->cell.stored && !(head && head->bounds))
            vector_push(found, (name_entry){head ? term_text(s->env, b->name) : name, NAME_VALUE,
                                            b->cell.stored});
        if (b->procedure)
            vector_push(found, (name_entry){name, NAME_PROCEDURE,
                                            value_text(s->env, b->procedure->string)});
        else if (b->bounds)
            vector_push(found, (name_entry){name, NAME_ARRAY, b->bounds});
        else if (b->is_operator || b->is_announced)
            vector_push(found, (name_entry){name, NAME_OPERATOR, NULL});
    }
    vector_sort(found, compare_names, NULL);
}

/* The edit distance, with the swap of two neighbours as one edit. */
static size_t distance(const char *a, const char *b)
{
    size_t m = strlen(a), n = strlen(b);
    if (m >= LONGEST_COMPARED || n >= LONGEST_COMPARED)
        return SIZE_MAX;
    unsigned char cost[LONGEST_COMPARED][LONGEST_COMPARED];
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            size_t best = MAX(i, j);
            if (i && j)
                best = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = (unsigned char)best;
        }
    }
    return cost[m][n];
}

typedef struct suggestion {
    const char *word, *best;
    size_t distance; /* a candidate must be closer than this */
} suggestion;

static suggestion begin_suggestion(const char *word)
{
    bool is_service = strncmp(word, "rl", 2) == 0;
    return (suggestion){word, NULL, strlen(word) > (is_service ? 4 : 7) ? 3 : 2};
}

static void consider(suggestion *search, const char *candidate)
{
    bool lacks_prefix =
        strncmp(candidate, "rl", 2) == 0 && strcmp(candidate + 2, search->word) == 0;
    size_t d = lacks_prefix ? 1 : distance(search->word, candidate);
    if (d < search->distance) {
        search->best = candidate;
        search->distance = d;
    }
}

bool lookup_is_close(const char *word, const char *candidate)
{
    suggestion search = begin_suggestion(word);
    consider(&search, candidate);
    return search.best;
}

static void consider_commands(const session *s, suggestion *search)
{
    for (size_t i = 0; i < s->commands.count; i++)
        if (is_available(s, &s->commands.items[i]))
            consider(search, s->commands.items[i].command->name);
    for (size_t i = 0; i < s->commands.count; i++)
        consider(search, s->commands.items[i].command->name);
    for (const keyword_help *k = session_keywords; k->name; k++)
        consider(search, k->name);
}

static void consider_switches(const session *s, suggestion *search)
{
    switch_list all = gather_switches(s);
    for (size_t i = 0; i < all.count; i++)
        consider(search, all.items[i]->name);
    vector_clear(&all);
}

static void consider_contexts(const session *s, suggestion *search)
{
    for (const context_declaration *const *c = s->options.contexts; *c; c++) {
        consider(search, (*c)->name);
        for (const char *at = (*c)->aliases; at && *at; at += *at == ' ') {
            text alias = {0};
            text_add_bytes(&alias, at, strcspn(at, " "));
            at += alias.length;
            bool is_word = alias.length > 1;
            const char *spelled = heap_string(s->env, &alias);
            if (is_word)
                consider(search, spelled);
        }
    }
}

const char *lookup_suggest_command(const session *s, const char *word)
{
    static const char *const habits[][2] = {
        {"simplify", "rlsimpl"}, {"rlsimplify", "rlsimpl"}, {"eliminate", "rlqe"},
        {"subs", "sub"},         {"subst", "sub"},          {"print", "write"},
        {"diff", "df"},          {"factor", "factorize"},   {"implies", "impl"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(habits); i++)
        if (strcmp(word, habits[i][0]) == 0)
            return habits[i][1];
    suggestion search = begin_suggestion(word);
    consider_commands(s, &search);
    for (size_t i = 0; i < s->names.bindings.count; i++) {
        const binding *b = s->names.bindings.entries[i].data;
        if (b->procedure)
            consider(&search, b->name->name);
    }
    return search.distance ? search.best : NULL;
}

const char *lookup_suggest_context(const session *s, const char *word)
{
    suggestion search = begin_suggestion(word);
    consider_contexts(s, &search);
    return search.best;
}

const char *session_suggest(const session *s, const char *word)
{
    suggestion search = begin_suggestion(word);
    consider_commands(s, &search);
    consider_switches(s, &search);
    consider_contexts(s, &search);
    return search.best;
}

static bool refuse_switch(session *s, const char *name, bool on)
{
    for (const switch_declaration *d = fixed_switches; d->name; d++)
        if (strcmp(d->name, name) == 0)
            return on == d->initially_on ||
                   env_fail(s->env, "REDUCE's '%s %s' is not supported", on ? "on" : "off", name);
    suggestion search = begin_suggestion(name);
    consider_switches(s, &search);
    if (search.best)
        return env_fail(s->env, "unknown switch %s; did you mean %s?", name, search.best);
    return env_fail(s->env, "unknown switch %s; 'switches;' lists them", name);
}

/* Several contexts may declare one name; all their declarations are set. */
bool lookup_set_switch(session *s, const char *name, bool on)
{
    const switch_declaration *found = session_find_switch(s, name);
    if (!found)
        return refuse_switch(s, name, on);
    switch_list all = gather_switches(s);
    for (size_t i = 0; i < all.count; i++)
        if (strcmp(all.items[i]->name, found->name) == 0)
            env_set_switch(s->env, all.items[i], on);
    vector_clear(&all);
    if (found == &rlexplain_switch)
        s->env->explaining = on;
    return true;
}
