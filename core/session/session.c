/* The session's life, and the collection of its heap. */
#include "core/session/commands/layout.h"
#include "core/session/state.h"
#include "core/session/storage/storage.h"
#include "core/session/vocabulary/lookup.h"

#define DEFAULT_WIDTH 80

session *session_open(const session_options *options)
{
    session *s = memory_new(1, sizeof *s);
    s->env = env_new();
    s->options = *options;
    s->scope = heap_open(s->env);
    s->width = DEFAULT_WIDTH;
    s->settings.notation.layout.digits = LAYOUT_FIRST_DIGITS;
    s->before.settings = s->settings;
    s->statement_number = 1;
    s->names.transaction = s->names.clock = s->names.born = s->names.changed = 1;
    s->imaginary_unit = term_name(s->env, "i");
    s->shown_time = clock();
    lookup_gather_commands(s);
    return s;
}

void session_close(session *s)
{
    if (!s)
        return;
    session_close_context(s);
    files_close_all(s);
    names_free(&s->names);
    vector_clear(&s->before.switches);
    vector_clear(&s->commands);
    vector_clear(&s->partial_terms);
    map_clear(&s->remarks.spellings);
    map_clear(&s->known_commands);
    env_free(s->env);
    free(s);
}

elim_env *session_env(const session *s)
{
    return s->env;
}

void *session_host(const session *s)
{
    return s->options.host;
}

void session_listen(session *s, const session_listener *listener)
{
    s->listener = *listener;
    s->env->listener = (env_listener){.notice = listener->notice,
                                      .step = listener->step,

                                      .context = listener->context};
}

failure session_failure(const session *s)
{
    return s->failure;
}

bool session_has_quit(const session *s)
{
    return s->has_quit;
}

size_t session_statement_number(const session *s)
{
    return s->statement_number;
}

void session_set_width(session *s, size_t width)
{
    s->width = width;
}

bool session_collection_due(const session *s, const heap_scope *scope)
{
    return heap_due_with_roots(s->env, scope);
}

static void keep_settings(elim_env *env, const settings *kept)
{
    heap_keep(env, kept->setting);
    heap_keep(env, kept->notation.layout.order);
    heap_keep(env, kept->notation.layout.kernel_order);
    heap_keep(env, kept->notation.layout.grouped);
}

void session_collect(session *s, heap_scope *scope)
{
    elim_env *env = s->env;
    names_keep(env, &s->names);
    keep_settings(env, &s->settings);
    keep_settings(env, &s->before.settings);
    heap_keep(env, s->imaginary_unit);
    heap_keep(env, s->last_value);
    for (size_t i = 0; i < SESSION_REMEMBERED_VALUES; i++)
        heap_keep(env, s->remembered[i]);
    for (size_t i = 0; i < s->partial_terms.count; i++)
        heap_keep(env, s->partial_terms.items[i]);
    map_clear(&s->known_commands);
    heap_collect(env, scope);
}
