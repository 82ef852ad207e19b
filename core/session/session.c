/* The session's life, its context, and running a statement as a transaction. */
#include "core/logic/traverse.h"
#include "core/session/evaluate.h"
#include "core/session/switches.h"
#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"

#include <string.h>

#define DEFAULT_WIDTH 80

session *session_open(const session_options *options)
{
    session *s = memory_new(1, sizeof *s);
    s->env = env_new();
    s->options = *options;
    s->scope = heap_open(s->env);
    s->width = DEFAULT_WIDTH;
    s->statement_number = 1;
    s->names.transaction = s->names.clock = s->names.born = s->names.changed = 1;
    s->imaginary_unit = term_name(s->env, "i");
    s->shown_time = clock();
    lookup_gather_commands(s);
    return s;
}

static void close_theory(const settings *closed)
{
    if (closed->context && closed->context->close)
        closed->context->close(closed->theory);
    else
        free(closed->theory);
}

/* Leaves the current context; the one before the statement stays open until the statement is done.
 */
static void leave_context(session *s, const settings *next)
{
    if (s->settings.theory != s->before.settings.theory)
        close_theory(&s->settings);
    s->settings = *next;
    s->env->is_reserved = next->context ? next->context->is_reserved : NULL;
    s->env->reserving = next->theory;
    map_clear(&s->known_commands);
}

static void commit(session *s)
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

static void roll_back(session *s)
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

void session_close(session *s)
{
    if (!s)
        return;
    commit(s);
    close_theory(&s->settings);
    files_close_all(s);
    names_free(&s->names);
    vector_clear(&s->before.switches);
    vector_clear(&s->commands);
    vector_clear(&s->partial_terms);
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
                                      .tick = listener->tick,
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
    static const notation arithmetic = {0};
    return s->settings.context ? &s->settings.context->notation : &arithmetic;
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

static const char *context_names(session *s)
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
                    context_names(s));
}

static const context_declaration *named_context(session *s, const value *v)
{
    const term *t = value_as_term(v);
    const char *name = t && !t->arity ? t->name : display_briefly(s, v);
    const context_declaration *context = session_find_context(s, name);
    if (context)
        return context;
    const char *meant = lookup_suggest_context(s, name);
    if (meant)
        return env_fail(s->env, "unknown context %s; did you mean %s?", name, meant);
    return env_fail(s->env, "unknown context %s; there are: %s", name, context_names(s));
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
    }
    leave_context(s, &next);
    return true;
}

bool session_set_context(session *s, const char *name)
{
    const value *word = value_name(s->env, name);
    return session_change_context(s, value_items(s->env, &word, 1));
}

bool session_collection_due(const session *s, const heap_scope *scope)
{
    return heap_due(s->env, scope) && s->env->heap.bytes - scope->base >= scope->base / 2;
}

void session_collect(session *s, heap_scope *scope)
{
    elim_env *env = s->env;
    names_keep(env, &s->names);
    heap_keep(env, s->settings.setting);
    heap_keep(env, s->before.settings.setting);
    heap_keep(env, s->imaginary_unit);
    heap_keep(env, s->last_value);
    for (size_t i = 0; i < SESSION_REMEMBERED_VALUES; i++)
        heap_keep(env, s->remembered[i]);
    for (size_t i = 0; i < s->partial_terms.count; i++)
        heap_keep(env, s->partial_terms.items[i]);
    map_clear(&s->known_commands);
    heap_collect(env, scope);
}

const value *session_evaluate(session *s, const char *expression)
{
    const node *tree = parse_statement(s->env, expression, 0, session_notation(s)).tree;
    s->now.call_depth++; /* offsets in this text mean nothing in the statement's */
    const value *v = tree ? evaluate(s, tree) : NULL;
    if (!v)
        evaluate_stray_jump(s);
    s->now.call_depth--;
    return v;
}

static void announce(session *s, const target_list *targets, const value *v)
{
    if (v->kind == VALUE_NONE || (!s->output && !s->listener.result) ||
        !env_switch(s->env, &output_switch))
        return;
    text out = {0};
    evaluate_show(s, &out, targets, v);
    text_add(&out, env_switch(s->env, &nat_switch) || v->kind == VALUE_TEXT ? "" : "$");
    session_result result = {v, (const char *const *)targets->items, targets->count,
                             text_string(&out)};
    if (!env_failed(s->env) && s->output)
        files_write_line(s, result.text);
    else if (!env_failed(s->env))
        s->listener.result(s->listener.context, &result);
    text_clear(&out);
}

static const value *execute(session *s, const node *tree)
{
    target_list targets = {0};
    const value *v = evaluate_shown(s, tree, &targets);
    if (!v)
        evaluate_stray_jump(s);
    if (s->now.jump.statement) {
        s->has_quit = true;
        v = value_none(s->env);
    }
    if (v && !s->now.silent)
        announce(s, &targets, v);
    target_list_clear(&targets);
    if (v && env_switch(s->env, &time_switch) && tree->kind != NODE_END)
        files_show_time(s);
    if (v && env_switch(s->env, &rlrealtime_switch) && tree->kind != NODE_END)
        env_notice(s->env, "real time: %.0f ms", env_elapsed(s->env) * 1000);
    return env_failed(s->env) ? NULL : v;
}

static void report_failure(session *s, size_t start)
{
    elim_env *env = s->env;
    s->failure = env->failure;
    text message = {0};
    text_add(&message, text_string(&env->message));
    if (s->now.failed_procedure && s->failure <= FAILURE_UNSUPPORTED)
        text_printf(&message, " (in the procedure %s)", s->now.failed_procedure->name);
    roll_back(s);
    env_recover(env, s->failure);
    size_t offset = s->now.error_offset == SIZE_MAX ? start : s->now.error_offset;
    session_error error = {source_place(s->now.input, offset), text_string(&message), s->failure};
    if (!s->now.is_reported && s->listener.error)
        s->listener.error(s->listener.context, &error);
    text_clear(&message);
}

static session_statement describe(session *s, source *input, const parsed_statement *parsed)
{
    const char *content = text_string(&input->content);
    size_t begin = input->position;
    while (begin < parsed->start && character_is_space((unsigned char)content[begin]) &&
           (unsigned char)content[begin] < 0x80)
        begin++;
    size_t end = input->scan.offset;
    return (session_statement){.place = source_place(input, parsed->start),
                               .text = content + begin,
                               .length = end - begin,
                               .comment_length = parsed->start - begin,
                               .depth = s->file_depth,
                               .silent = parsed->tree ? parsed->silent : content[end - 1] == '$'};
}

static void echo(session *s, const session_statement *statement)
{
    text lines = {0};
    text_add_bytes(&lines, statement->text, statement->length);
    if (s->listener.echo)
        s->listener.echo(s->listener.context, text_string(&lines));
    text_clear(&lines);
}

/* A file inside a larger statement shares that statement's time and stack. */
static void begin_command(session *s)
{
    if (!s->embedded_files)
        env_begin_command(s->env);
    s->env->explaining = env_switch(s->env, &rlexplain_switch);
}

static void remember(session *s, const value *v)
{
    if (v && v->kind != VALUE_NONE && v->kind != VALUE_TEXT)
        s->last_value = v;
    if (!s->file_depth)
        s->remembered[s->statement_number++ % SESSION_REMEMBERED_VALUES] = v;
}

static const value *run_parsed(session *s, const parsed_statement *parsed, bool echoes)
{
    elim_env *env = s->env;
    session_statement statement = describe(s, s->now.input, parsed);
    source_advance(s->now.input, s->now.input->scan.offset);
    failure kind = env->failure; /* the listener is not to see a syntax error yet */
    char *message = kind ? memory_copy_string(text_string(&env->message)) : NULL;
    env_recover(env, kind);
    if (echoes || env_switch(env, &echo_switch))
        echo(s, &statement);
    if (s->listener.before)
        s->listener.before(s->listener.context, &statement);
    if (!env_failed(env))
        begin_command(s); /* the listener may have waited for the user */
    commit(s);
    if (kind) {
        env_fail_as(env, kind, "%s", message);
        s->now.error_offset = parsed->error;
    }
    free(message);
    const value *v = env_failed(env) ? NULL : execute(s, parsed->tree);
    s->failure = FAILURE_NONE;
    if (v)
        commit(s);
    else
        report_failure(s, parsed->start);
    remember(s, v);
    if (s->listener.after)
        s->listener.after(s->listener.context, &statement, v);
    return v;
}

static run_status run_next(session *s, source *input, heap_scope *scope, bool echoes)
{
    if (s->has_quit)
        return RUN_END;
    statement_extent extent = lexer_find_statement(input);
    if (extent != STATEMENT_COMPLETE)
        return extent == STATEMENT_ABSENT ? RUN_EMPTY : RUN_INCOMPLETE;
    if (s->failure == FAILURE_MEMORY || session_collection_due(s, scope))
        session_collect(s, scope);
    begin_command(s);
    parsed_statement parsed = {0};
    if (input->position || save_check_format(s->env, input))
        parsed = parse_statement(s->env, text_string(&input->content), input->position,
                                 session_notation(s));
    else
        input->scan.offset = input->content.length;
    activity outer = s->now;
    size_t frame = s->names.frame, partial_count = s->partial_terms.count;
    s->names.frame = s->names.locals.count;
    s->now = (activity){
        .input = input, .tree = parsed.tree, .silent = parsed.silent, .error_offset = SIZE_MAX};
    const value *v = run_parsed(s, &parsed, echoes);
    s->now = outer;
    s->names.frame = frame;
    s->partial_terms.count = partial_count;
    return !v ? RUN_FAILED : s->has_quit || parsed.tree->kind == NODE_END ? RUN_END : RUN_DONE;
}

run_status session_run(session *s, source *input)
{
    return run_next(s, input, &s->scope, false);
}

bool session_run_nested(session *s, source *input, bool echoes, bool is_whole_statement)
{
    heap_scope scope = heap_open(s->env);
    failure kind = FAILURE_NONE;
    s->file_depth++;
    s->embedded_files += !is_whole_statement;
    for (run_status status; (status = run_next(s, input, &scope, echoes)) <= RUN_FAILED;) {
        if (status == RUN_DONE)
            continue;
        kind = MAX(kind, s->failure);
        if (s->failure == FAILURE_INTERRUPT || !env_switch(s->env, &errcont_switch) ||
            (s->embedded_files && s->failure >= FAILURE_TIME))
            break;
    }
    s->embedded_files -= !is_whole_statement;
    s->file_depth--;
    s->now.is_reported = kind != FAILURE_NONE;
    return !kind || env_fail_as(s->env, kind, "\"%s\" has failed", input->name);
}
