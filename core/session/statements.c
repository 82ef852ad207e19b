/* Running a statement as a transaction, and telling the listener of it. */
#include "core/algebra/poly_text.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/storage/storage.h"
#include "core/session/vocabulary/switches.h"
#include "core/syntax/parser.h"

static parsed_statement parse(session *s, const char *source_text, size_t offset)
{
    notation n = *session_notation(s);
    n.keeps_case = names_keep_case(s->env);
    return parse_statement(s->env, source_text, offset, &n);
}

const value *session_evaluate(session *s, const char *expression)
{
    const node *tree = parse(s, expression, 0).tree;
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
    session_roll_back(s);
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

/* Also after a failure: it shows where the time went. */
static void report_methods(session *s)
{
    if (s->env->accounts.count == 0 || !env_switch(s->env, &rlverbose_switch) ||
        !s->listener.notice)
        return;
    text table = {0};
    account_write(s->env, &table);
    s->listener.notice(s->listener.context, text_string(&table));
    text_clear(&table);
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
    session_commit(s);
    if (kind) {
        env_fail_as(env, kind, "%s", message);
        s->now.error_offset = parsed->error;
    }
    free(message);
    if (!env_failed(env))
        remarks_on_names(s, parsed->tree, text_string(&s->now.input->content));
    const value *v = env_failed(env) ? NULL : execute(s, parsed->tree);
    report_methods(s);
    s->failure = FAILURE_NONE;
    if (v)
        session_commit(s);
    else
        report_failure(s, parsed->start);
    remember(s, v);
    if (s->listener.after)
        s->listener.after(s->listener.context, &statement, v);
    env->accounts.count = 0;
    return v;
}

static run_status run_next(session *s, source *input, heap_scope *scope, bool echoes)
{
    if (s->has_quit)
        return RUN_END;
    statement_extent extent = parser_find_statement(input);
    if (extent != STATEMENT_COMPLETE)
        return extent == STATEMENT_ABSENT ? RUN_EMPTY : RUN_INCOMPLETE;
    if (s->failure == FAILURE_MEMORY || session_collection_due(s, scope))
        session_collect(s, scope);
    begin_command(s);
    parsed_statement parsed = {0};
    if (input->position || save_check_format(s->env, input))
        parsed = parse(s, text_string(&input->content), input->position);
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
