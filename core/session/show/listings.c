/* The lists that a pattern filters: apropos, names, switches and history. */
#include "core/session/show/commands.h"

#include "core/session/show/paragraph.h"
#include "core/session/show/pattern.h"
#include "core/session/state.h"
#include "core/session/vocabulary/switches.h"
#include "core/syntax/decode.h"

#include <string.h>

enum {
    NAME_WIDTH = 18,
    RECENT_ENTRIES = 20, /* of the history, shown without a pattern */
    LISTED_ATOMS = 12,   /* a larger formula is only described */
};

typedef struct listing {
    const invocation *call;
    pattern *pattern;
    text out;
} listing;

static bool matches(listing *l, const char *subject)
{
    return subject && pattern_occurs(l->call->env, l->pattern, subject);
}

static void add_columns(listing *l, const char *name, const char *rest)
{
    text_add(&l->out, name);
    text_repeat(&l->out, ' ', NAME_WIDTH - MIN(utf8_length(name, strlen(name)), NAME_WIDTH - 1));
    text_add(&l->out, rest);
}

static const value *run_listing(const invocation *call, void (*fill)(listing *), const char *items)
{
    const char *expression = call->arguments[0] ? call->arguments[0]->string : "";
    listing l = {call, pattern_new(call->env, expression), {0}};
    if (!l.pattern)
        return NULL;
    fill(&l);
    pattern_free(l.pattern);
    if (l.out.length == 0)
        text_printf(&l.out, *expression ? "No %s match." : "There are no %s yet.", items);
    const value *lines = paragraph_finish(call->env, &l.out);
    return env_failed(call->env) ? NULL : lines;
}

typedef struct topic {
    const char *name, *kind, *summary, *aliases, *details;
} topic;

static void add_topic(listing *l, topic t)
{
    if (!matches(l, t.name) && !matches(l, t.summary) && !matches(l, t.aliases) &&
        !matches(l, t.details))
        return;
    add_columns(l, t.name, t.kind);
    paragraph_add(&l->out, NAME_WIDTH + strlen("command  "), t.summary);
}

static void fill_topics(listing *l)
{
    const session *s = l->call->session;
    for (const context_declaration *const *c = session_contexts(s); *c; c++)
        add_topic(l, (topic){(*c)->name, "context", (*c)->summary, (*c)->aliases, (*c)->details});

    command_entry_list commands = {0};
    map listed = {0};
    session_list_commands(s, &commands);
    for (size_t i = 0; i < commands.count; i++) {
        const command *c = commands.items[i].command;
        if (map_add(&listed, c))
            add_topic(l, (topic){c->name, "command", c->summary, c->aliases, c->details});
    }
    map_clear(&listed);
    vector_clear(&commands);

    for (const keyword_help *k = session_keywords; k->name; k++)
        add_topic(l, (topic){k->name, "keyword", k->summary, NULL, k->usage});

    switch_list switches = {0};
    session_list_switches(s, &switches);
    for (size_t i = 0; i < switches.count; i++) {
        const switch_declaration *which = switches.items[i];
        add_topic(l, (topic){which->name, "switch", which->summary, which->aliases, NULL});
    }
    vector_clear(&switches);
}

static const value *run_apropos(const invocation *call)
{
    return run_listing(call, fill_topics, "help pages");
}

const command show_apropos = {
    .name = "apropos",
    .parameters = {{"pattern", PARAMETER_WORD, true}},
    .runs_bare = true,
    .summary = "Lists the contexts, commands, keywords and switches whose help matches.",
    .details = "A pattern is a regular expression in PCRE2's syntax. Case does not matter.",
    .example = "apropos \"^(rl|from)latex$\";",
    .run = run_apropos,
};

/* The printing is given a few steps, since a small value may have an enormous text. */
static void describe_value(listing *l, const value *v)
{
    elim_env *env = l->call->env;
    if (v->kind == VALUE_FORMULA && v->formula->atom_count > LISTED_ATOMS) {
        text_printf(&l->out, "a formula of %zu atoms", v->formula->atom_count);
        return;
    }
    text printed = {0};
    env_quota quota = env_quota_begin(env, 10000);
    if (v->kind == VALUE_STRING || v->kind == VALUE_TEXT)
        text_add(&printed, v->string);
    else
        session_print(l->call->session, &printed, v);
    bool cut = env_quota_end(env, quota);
    size_t at = 0;
    for (size_t room = PARAGRAPH_WIDTH - NAME_WIDTH - strlen(" ..."); room && at < printed.length;
         room--) {
        size_t gap = strspn(printed.bytes + at, " \n");
        at += gap;
        utf8_add(&l->out, gap ? ' ' : utf8_next(printed.bytes, &at));
    }
    text_add(&l->out, cut || at < printed.length ? " ..." : "");
    text_clear(&printed);
}

static void fill_names(listing *l)
{
    name_entry_list names = {0};
    session_list_names(l->call->session, &names);
    for (size_t i = 0; i < names.count; i++) {
        const name_entry *entry = &names.items[i];
        if (!matches(l, entry->name))
            continue;
        add_columns(l, entry->name,
                    entry->kind == NAME_ARRAY      ? "an array up to "
                    : entry->kind == NAME_OPERATOR ? "an operator"
                                                   : "");
        if (entry->value)
            describe_value(l, entry->value);
        text_add_char(&l->out, '\n');
    }
    vector_clear(&names);
    const value *rules = l->call->session->names.declared.rules;
    for (size_t i = 0; rules && i < rules->count && (!l->call->arguments[0] || matches(l, "let"));
         i++) {
        add_columns(l, "let", "");
        describe_value(l, rules->items[i]);
        text_add_char(&l->out, '\n');
    }
}

static const value *run_names(const invocation *call)
{
    return run_listing(call, fill_names, "names");
}

const command show_names = {
    .name = "names",
    .parameters = {{"pattern", PARAMETER_WORD, true}},
    .runs_bare = true,
    .summary =
        "Lists the names that you have defined and the rules in force, or the names that match.",
    .example = "width := 3$ height := 4$ names \"^w\";",
    .run = run_names,
};

static void fill_switches(listing *l)
{
    switch_list switches = {0};
    session_list_switches(l->call->session, &switches);
    for (size_t i = 0; i < switches.count; i++) {
        const switch_declaration *which = switches.items[i];
        if (!matches(l, which->name) && !matches(l, which->aliases))
            continue;
        add_columns(l, which->name, env_switch(l->call->env, which) ? "on" : "off");
        paragraph_add(&l->out, NAME_WIDTH + strlen("off  "), which->summary);
    }
    vector_clear(&switches);
    for (const char *word = remote_switches; *word; word += strspn(word, " ")) {
        text spelt = {0};
        text_add_bytes(&spelt, word, strcspn(word, " "));
        word += spelt.length;
        const char *name = heap_string(l->call->env, &spelt);
        if (!matches(l, name) || session_find_switch(l->call->session, name))
            continue;
        add_columns(l, name, "");
        paragraph_add(&l->out, NAME_WIDTH + strlen("off  "), remote_summary);
    }
}

static const value *run_switches(const invocation *call)
{
    return run_listing(call, fill_switches, "switches");
}

const command show_switches = {
    .name = "switches",
    .parameters = {{"pattern", PARAMETER_WORD, true}},
    .runs_bare = true,
    .summary = "Lists the switches with their settings, or those whose name matches.",
    .example = "switches \"latex\";",
    .run = run_switches,
};

static void fill_history(listing *l)
{
    const show_host *host = session_host(l->call->session);
    size_t count = host ? host->history.count : 0;
    size_t first = l->call->arguments[0] ? 0 : count - MIN(count, RECENT_ENTRIES);
    for (size_t i = first; i < count; i++) {
        const char *entry = host->history.items[i];
        if (!matches(l, entry))
            continue;
        text_printf(&l->out, "%5zu  ", i + 1);
        for (const char *c = entry; *c; c++) {
            text_add_char(&l->out, *c);
            text_repeat(&l->out, ' ', *c == '\n' ? 7 : 0);
        }
        text_add_char(&l->out, '\n');
    }
}

static const value *run_history(const invocation *call)
{
    return run_listing(call, fill_history, "entries");
}

const command show_history = {
    .name = "history",
    .parameters = {{"pattern", PARAMETER_WORD, true}},
    .runs_bare = true,
    .summary = "Lists the last 20 inputs, or all earlier ones that match.",
    .details = "At the prompt this includes the input of earlier runs.",
    .example = "a := 6*7$ history \":=\";",
    .run = run_history,
};
