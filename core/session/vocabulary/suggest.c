/* "Did you mean": the closest known word to a misspelt one. */
#include "core/session/vocabulary/lookup.h"

#include <string.h>

#define LONGEST_COMPARED 32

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
    if (d < search->distance ||
        (d == search->distance && search->best && strlen(candidate) < strlen(search->best))) {
        search->best = candidate;
        search->distance = d;
    }
}

bool suggest_is_close(const char *word, const char *candidate)
{
    suggestion search = begin_suggestion(word);
    consider(&search, candidate);
    return search.best;
}

static void consider_commands(const session *s, suggestion *search)
{
    for (size_t i = 0; i < s->commands.count; i++)
        if (lookup_is_available(s, &s->commands.items[i]))
            consider(search, s->commands.items[i].command->name);
    for (size_t i = 0; i < s->commands.count; i++)
        consider(search, s->commands.items[i].command->name);
    for (const keyword_help *k = session_keywords; k->name; k++)
        consider(search, k->name);
}

static void consider_switches(const session *s, suggestion *search)
{
    switch_list all = {0};
    session_list_switches(s, &all);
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

const char *suggest_command(const session *s, const char *word)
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

const char *suggest_context(const session *s, const char *word)
{
    suggestion search = begin_suggestion(word);
    consider_contexts(s, &search);
    return search.best;
}

const char *suggest_switch(const session *s, const char *word)
{
    suggestion search = begin_suggestion(word);
    consider_switches(s, &search);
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
