/* Opening the session, and what happens around each statement. */
#include "repl/shell.h"

#include "repl/demo.h"
#include "repl/limits/guard.h"
#include "repl/limits/resources.h"
#include "repl/report.h"
#include "repl/stream.h"
#include "theories/theories.h"

#include <unistd.h>

enum {
    REMEMBERED_BYTES = 4096, /* a longer statement of a script stays out of the history */
    REMEMBERED_STATEMENTS = 4000,
};

static void forget_history(shell *sh, size_t oldest)
{
    char **entries = sh->host.history.items;
    for (size_t i = 0; i < oldest; i++)
        free(entries[i]);
    sh->host.history.count -= oldest;
    for (size_t i = 0; i < sh->host.history.count; i++)
        entries[i] = entries[oldest + i];
}

static void remember(shell *sh, const session_statement *statement)
{
    text entry = {0};
    size_t length = statement->length - statement->comment_length;
    if (length > REMEMBERED_BYTES)
        return;
    if (sh->host.history.count >= REMEMBERED_STATEMENTS)
        forget_history(sh, REMEMBERED_STATEMENTS / 2);
    text_add_bytes(&entry, statement->text + statement->comment_length, length);
    vector_push(&sh->host.history, text_take(&entry));
}

/* A standby costs a fork, so a plain batch run has none. */
bool shell_must_outlive(const shell *sh)
{
    const elim_env *env = sh->env;
    bool limited = env->time_limit > 0 ||
                   (env->memory_limit > 0 && env->memory_limit != sh->default_memory_limit);
    return sh->at_prompt || sh->options->interactive ||
           (limited && (sh->goes_on || sh->options->json || sh->smtlib));
}

static void on_before(void *context, const session_statement *statement)
{
    shell *sh = context;
    if (statement->depth == 0) {
        sh->number = session_statement_number(sh->session);
        if (sh->options->json)
            record_begin(&sh->record, statement);
    }
    sh->record.depth = statement->depth;
    guard_enter(&statement->place, statement->depth == 0 && shell_must_outlive(sh));
    if (env_failed(sh->env)) /* this is the standby, and the old process may have left a line */
        stream_write(sh, &sh->errors, sh->errors.capable ? ERASE_LINE : "");
    else if (sh->options->demo && (!sh->at_prompt || statement->depth > 0))
        demo_show(sh, statement);
}

static void on_after(void *context, const session_statement *statement, const value *result)
{
    shell *sh = context;
    report_end_of_statement(sh);
    if (sh->options->json)
        record_methods(&sh->record, sh->env);
    if (statement->depth > 0) {
        sh->record.depth = statement->depth - 1;
        return;
    }
    guard_leave();
    if (!sh->at_prompt)
        remember(sh, statement);
    if (sh->options->json) {
        text line = {0};
        record_finish(&sh->record, result, env_elapsed(sh->env), &line);
        stream_write(sh, &sh->output, text_string(&line));
        text_clear(&line);
    }
}

void shell_open(shell *sh, const options *o)
{
    *sh = (shell){
        .options = o,
        .host = {.pause = demo_pause, .context = sh},
        .output = stream_open(STDOUT_FILENO, o->color),
        .errors = stream_open(STDERR_FILENO, o->color),
        .default_memory_limit = resources_default_memory(),
    };
    sh->channels[SMT_REGULAR_CHANNEL] = sh->output;
    sh->channels[SMT_DIAGNOSTIC_CHANNEL] = sh->errors;
    sh->session = session_open(&(session_options){
        .contexts = theories_contexts,
        .command_tables = show_command_tables,
        .switch_tables = show_switch_tables,
        .host = &sh->host,
    });
    sh->env = session_env(sh->session);
    sh->env->stack_limit = resources_claim_stack();
    for (size_t i = 0; i < o->parameters.count; i++)
        tuning_set(sh->env, o->parameters.items[i].constant, o->parameters.items[i].value);
    sh->env->time_limit = o->time_limit;
    sh->env->memory_limit = o->memory_given ? o->memory_limit : sh->default_memory_limit;

    session_listener listener = report_listener(sh);
    listener.before = on_before;
    listener.after = on_after;
    session_listen(sh->session, &listener);
    stream_fit_session(sh);
    guard_install(sh->env, &sh->errors);
}

void shell_close(shell *sh)
{
    guard_set_prompt(false);
    session_close(sh->session);
    forget_history(sh, sh->host.history.count);
    vector_clear(&sh->host.history);
}

void shell_note_status(shell *sh, exit_status status)
{
    sh->status = MAX(sh->status, status);
}

bool shell_is_over(const shell *sh)
{
    return sh->output_lost || session_has_quit(sh->session);
}
