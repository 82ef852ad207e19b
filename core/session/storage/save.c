/* "save" writes the session as a script. docs/language.md describes the format. */
#include "core/algebra/poly_text.h"
#include "core/session/commands/layout.h"
#include "core/session/storage/storage.h"
#include "core/session/storage/verbatim.h"
#include "core/syntax/parser.h"

#include <string.h>

#define FORMAT_PREFIX "% elim session, format "
#define FORMAT_VERSION 1

bool save_check_format(elim_env *env, const source *input)
{
    const char *content = text_string(&input->content);
    if (strncmp(content, FORMAT_PREFIX, strlen(FORMAT_PREFIX)) != 0)
        return true;
    long version = strtol(content + strlen(FORMAT_PREFIX), NULL, 10);
    return version <= FORMAT_VERSION ||
           env_fail(env,
                    "this session was saved in format %ld by a newer elim; this one reads "
                    "format %d",
                    version, FORMAT_VERSION);
}

static void write_name(elim_env *env, text *out, const char *before, const term *name)
{
    text_add(out, before);
    term_write(env, out, name, POLY_REDLOG);
}

static void write_context(elim_env *env, text *out, const value *setting)
{
    text_add(out, "rlset ");
    verbatim_write(env, out, setting);
    text_add(out, "$\n");
}

/* A procedure is read in the notation that it was written in. */
static void write_meaning(elim_env *env, text *out, const binding *b)
{
    if (b->procedure) {
        if (b->setting)
            write_context(env, out, b->setting);
        text_printf(out, "%s$\n%s", b->procedure->string, b->setting ? "rlset {}$\n" : "");
    } else if (b->bounds) {
        write_name(env, out, "array ", b->name);
        for (size_t i = 0; i < b->bounds->count; i++) {
            text_add(out, i ? ", " : "(");
            integer_write(out, value_as_integer(b->bounds->items[i]));
        }
        text_add(out, ")$\n");
    } else if (b->is_operator || b->is_announced) {
        write_name(env, out, "operator ", b->name);
        text_add(out, "$\n");
    }
}

/* What cannot be read back, such as a list nested too deep, is refused now and not when it is
 * needed. */
static bool reads_back(session *s, const text *out, size_t start)
{
    elim_env *env = s->env;
    const node *written =
        env_failed(env) ? NULL : parse_statement(env, text_string(out), start, &(notation){0}).tree;
    if (written)
        verbatim_read(s, written);
    return !env_recover(env, FAILURE_INPUT);
}

static void write_value(session *s, text *out, const binding *b)
{
    elim_env *env = s->env;
    if (b->name->arity)
        verbatim_write(env, out, value_term(env, b->name));
    else
        write_name(env, out, "", b->name);
    text_add(out, " := ");
    size_t start = out->length;
    verbatim_write(env, out, b->cell.stored);
    text_add(out, "$\n");
    if (!reads_back(s, out, start))
        env_fail(env, "the value of %s cannot be written so that it reads back; clear it first",
                 b->name->name);
}

static void write_statement(elim_env *env, text *out, const char *word, const value *items)
{
    for (size_t i = 0; items && i < items->count; i++) {
        text_add(out, i ? ", " : word);
        verbatim_write(env, out, items->items[i]);
    }
    text_add(out, items ? "$\n" : "");
}

/* They come before the user's procedures, which may have these names. */
static void write_declarations(session *s, text *out)
{
    elim_env *env = s->env;
    const declarations *d = &s->names.declared;
    for (size_t i = 0; d->dependencies && i < d->dependencies->count; i++)
        write_statement(env, out, "depend ", d->dependencies->items[i]);
    write_statement(env, out, "realvalued ", d->reals);
    if (d->term_order)
        write_statement(env, out, "torder ", value_items(env, &d->term_order, 1));
    size_t start = out->length + strlen("let ");
    if (d->rules)
        write_statement(env, out, "let ", value_items(env, &d->rules, 1));
    if (d->rules && !reads_back(s, out, start))
        env_fail(env, "a rule in force cannot be written so that it reads back; clear it first");
}

static void write_switches(session *s, text *out)
{
    switch_list switches = {0};
    session_list_switches(s, &switches);
    for (int on = 0; on < 2; on++) {
        size_t start = out->length;
        for (size_t i = 0; i < switches.count; i++)
            if (env_switch(s->env, switches.items[i]) == on)
                text_printf(out, "%s%s",
                            out->length > start ? ", "
                            : on                ? "on "
                                                : "off ",
                            switches.items[i]->name);
        print_wrap(out, start, &(print_style){.width = 100});
        text_add(out, out->length > start ? "$\n" : "");
    }
    vector_clear(&switches);
}

bool save_session(session *s, const char *name)
{
    elim_env *env = s->env;
    const map *bindings = &s->names.bindings;
    if (names_is_callable(s, term_name(env, "rlset")))
        return env_fail(env, "a session that redefines rlset cannot be saved; clear rlset first");
    text out = {0};
    text_printf(&out, "%s%d\nrlset {}$\n", FORMAT_PREFIX, FORMAT_VERSION);
    layout_save(s, &out);
    write_declarations(s, &out);
    for (size_t i = 0; i < bindings->count && !env_should_stop(env); i++)
        write_meaning(env, &out, bindings->entries[i].data);
    for (size_t i = 0; i < bindings->count && !env_should_stop(env); i++) {
        const binding *b = bindings->entries[i].data;
        if (b->cell.stored)
            write_value(s, &out, b);
    }
    if (s->settings.setting)
        write_context(env, &out, s->settings.setting);
    if (s->settings.line_length)
        text_printf(&out, "linelength %zu$\n", s->settings.line_length);
    write_switches(s, &out);
    bool is_saved = session_write_file(s, name, text_string(&out), out.length);
    text_clear(&out);
    return is_saved;
}
