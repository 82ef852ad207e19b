/* help: the overview, and the page of a command, keyword, switch or context. */
#include "core/session/show/commands.h"

#include "core/session/show/paragraph.h"
#include "core/session/vocabulary/switches.h"

#include <string.h>

static const char overview[] =
    "elim removes the quantifiers from a formula. End a statement with ; to see\n"
    "its value, or with $ to keep it quiet.\n"
    "\n"
    "  rlset reals;                   choose what the variables range over\n"
    "  f := ex(x, x^2 + p*x + q = 0); name a formula: ex all not and or impl equiv\n"
    "  rlqe f;                        an equivalent formula without quantifiers\n"
    "  rlqea f;                       the same, with values for x\n"
    "  rlsimpl f;  sub(p = 2, f);     simplify; put in a value\n"
    "  ws;                            the last result\n"
    "  on rlexplain;                  show each step from now on\n"
    "  rlplot(f, p = -4 .. 4, q = -4 .. 4);  rllatex f;     draw it; typeset it\n"
    "  in \"file.red\";  save \"file.red\";  quit;\n"
    "\n"
    "  help rlqe;                     about a command, switch or context\n"
    "  apropos \"normal form\";         search the help; without a pattern, list all\n"
    "  names;  switches;  history;    what you have defined, set and typed\n"
    "\n"
    "Tab completes a name, Ctrl-R searches earlier input, Ctrl-C stops a command.\n";

enum {
    INDENT = 2
};

static void write_overview(const session *s, text *out)
{
    text_add(out, overview);
    text_add(out, "Contexts:");
    paragraph_add(out, strlen("Contexts: "), session_context_names(s));
}

static void begin_page(text *out)
{
    if (out->length > 0)
        text_add_char(out, '\n');
}

/* A labelled entry; nothing if there is no content. */
static void write_field(text *out, const char *label, const char *content)
{
    if (!content || !*content)
        return;
    text_printf(out, "%*s%s:", INDENT, "", label);
    paragraph_add(out, INDENT + strlen(label) + 2, content);
}

/* One statement a line. A terminator in a string or between brackets ends none. */
static void write_example(text *out, const char *example)
{
    if (!example)
        return;
    text_add(out, "  Example:\n    ");
    bool quoted = false;
    for (const char *c = example; *c; c++) {
        quoted ^= *c == '"';
        bool ends = !quoted && (*c == ';' || *c == '$') && c[1] == ' ';
        if (*c != '\n')
            text_add_char(out, *c);
        if ((ends || *c == '\n') && c[1])
            text_add(out, "\n    ");
        c += ends;
    }
    text_add_char(out, '\n');
}

static void write_arguments(text *out, const command *c)
{
    text list = {0};
    for (size_t i = 0; i < command_parameter_count(c); i++) {
        const parameter *p = &c->parameters[i];
        const char *kind = parameter_kind_text(p->kind);
        if (kind && strcmp(kind + strlen("a "), p->name) != 0)
            text_printf(&list, "%s%s is %s", list.length ? "; " : "", p->name, kind);
    }
    write_field(out, "Arguments", text_string(&list));
    text_clear(&list);
}

static void write_methods(text *out, const context_declaration *context)
{
    const method *const *m = context->ops->methods;
    if (!m)
        return;
    text_printf(out, "  Methods of rlqe in %s:\n", context->name);
    for (; *m; m++) {
        text_printf(out, "    %s", (*m)->name);
        paragraph_add(out, 18, (*m)->summary);
    }
}

/* The current context's methods, or before any rlset those of all. */
static void write_available_methods(const session *s, text *out)
{
    for (const context_declaration *const *c = session_contexts(s); *c; c++)
        if (!session_context(s) || session_context(s) == *c)
            write_methods(out, *c);
}

static bool context_has(const context_declaration *context, const command *c)
{
    for (const command *const *own = context->commands; own && *own; own++)
        if (*own == c)
            return true;
    return false;
}

static void write_command(const session *s, text *out, const command *c)
{
    begin_page(out);
    text_printf(out, "%s\n", command_usage(session_env(s), c));
    paragraph_add(out, INDENT, c->summary);
    if (c->details)
        paragraph_add(out, INDENT, c->details);
    write_arguments(out, c);
    text contexts = {0};
    for (const context_declaration *const *context = session_contexts(s); *context; context++)
        if (context_has(*context, c))
            text_printf(&contexts, "%s%s", contexts.length ? ", " : "", (*context)->name);
    write_field(out, "Contexts", text_string(&contexts));
    text_clear(&contexts);
    write_field(out, "Also called", c->aliases);
    if (!strcmp(c->name, "rlqe"))
        write_available_methods(s, out);
    write_example(out, c->example);
}

static void write_commands(const session *s, text *out, const char *word)
{
    command_entry_list entries = {0};
    map written = {0};
    session_list_commands(s, &entries);
    for (size_t i = 0; i < entries.count; i++) {
        const command *c = entries.items[i].command;
        bool is_alias = words_contain(c->aliases, word);
        if ((strcmp(word, c->name) != 0 && !is_alias) || !map_add(&written, c))
            continue;
        write_command(s, out, c);
        if (is_alias)
            text_printf(out, "  %s is only another name of %s; the choice has no effect.\n", word,
                        c->name);
    }
    map_clear(&written);
    vector_clear(&entries);
}

static void write_keyword(text *out, const keyword_help *k)
{
    begin_page(out);
    paragraph_add(out, 0, k->usage);
    paragraph_add(out, INDENT, k->summary);
    write_example(out, k->example);
}

static void write_switch(const elim_env *env, text *out, const switch_declaration *which)
{
    begin_page(out);
    text_printf(out, "on %s, off %s\n", which->name, which->name);
    paragraph_add(out, INDENT, which->summary);
    text_printf(out, "  It is %s at first%s.\n", which->initially_on ? "on" : "off",
                env_switch(env, which) == which->initially_on ? ""
                : which->initially_on                         ? ", and off now"
                                                              : ", and on now");
    write_field(out, "Also called", which->aliases);
}

static void write_context(text *out, const context_declaration *context)
{
    begin_page(out);
    text_printf(out, "rlset %s\n", context->name);
    paragraph_add(out, INDENT, context->summary);
    if (context->details)
        paragraph_add(out, INDENT, context->details);
    write_field(out, "Also called", context->aliases);
    text names = {0};
    for (const command *const *c = context->commands; c && *c; c++)
        text_printf(&names, "%s%s", names.length ? " " : "", (*c)->name);
    write_field(out, "Commands", text_string(&names));
    text_truncate(&names, 0);
    for (const switch_declaration *const *which = context->switches; which && *which; which++)
        text_printf(&names, "%s%s", names.length ? " " : "", (*which)->name);
    write_field(out, "Switches", text_string(&names));
    text_clear(&names);
    write_methods(out, context);
}

static const value *run_help(const invocation *call)
{
    const session *s = call->session;
    text out = {0};
    if (!call->arguments[0]) {
        write_overview(s, &out);
        return paragraph_finish(call->env, &out);
    }
    const char *word = call->arguments[0]->string;
    write_commands(s, &out, word);
    for (const keyword_help *k = session_keywords; k->name; k++)
        if (!strcmp(k->name, word))
            write_keyword(&out, k);
    if (session_find_switch(s, word))
        write_switch(call->env, &out, session_find_switch(s, word));
    else if (words_contain(remote_switches, word))
        text_printf(&out, "on %s, off %s\n  %s\n", word, word, remote_summary);
    if (session_find_context(s, word))
        write_context(&out, session_find_context(s, word));
    if (out.length > 0)
        return paragraph_finish(call->env, &out);
    const char *closest = session_suggest(s, word);
    if (closest)
        return env_fail(call->env, "there is no help on %s; did you mean %s?", word, closest);
    return env_fail(call->env, "there is no help on %s; apropos \"%s\" searches for it", word,
                    word);
}

const command show_help = {
    .name = "help",
    .parameters = {{"name", PARAMETER_WORD, true}},
    .runs_bare = true,
    .summary = "An overview, or the page of a command, keyword, switch or context.",
    .example = "help pause;",
    .run = run_help,
};
