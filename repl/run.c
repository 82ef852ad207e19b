/* Running files, texts and standard input. */
#include "repl/shell.h"

#include "repl/conversation.h"
#include "repl/report.h"
#include "repl/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 1 << 16
};

static exit_status status_of(failure kind)
{
    if (kind == FAILURE_INTERRUPT)
        return STATUS_INTERRUPT;
    return kind == FAILURE_TIME || kind == FAILURE_MEMORY ? STATUS_LIMIT : STATUS_ERROR;
}

static bool goes_on_after(const shell *sh, failure kind)
{
    const switch_declaration *errcont = session_find_switch(sh->session, "errcont");
    return kind != FAILURE_INTERRUPT && (sh->goes_on || (errcont && env_switch(sh->env, errcont)));
}

run_status shell_run_source(shell *sh, source *input)
{
    for (;;) {
        run_status outcome =
            sh->smtlib ? conversation_step(sh, input) : session_run(sh->session, input);
        if (sh->output_lost)
            return RUN_END;
        if (outcome == RUN_FAILED) {
            failure kind = sh->smtlib ? sh->env->failure : session_failure(sh->session);
            shell_note_status(sh, status_of(kind));
            if (!goes_on_after(sh, kind))
                return RUN_FAILED;
        } else if (outcome != RUN_DONE) {
            return outcome;
        }
    }
}

static run_status fail_to_read(shell *sh, const char *name, const char *reason)
{
    report_problem(sh, name, reason);
    shell_note_status(sh, STATUS_ERROR);
    return RUN_FAILED;
}

/* Each statement runs as soon as it has arrived, so that a client can hold a conversation. */
static run_status run_descriptor(shell *sh, source *input, int descriptor)
{
    char *chunk = memory_resize(NULL, CHUNK_BYTES, 1);
    run_status outcome = RUN_EMPTY;
    while (!input->finished && (outcome == RUN_EMPTY || outcome == RUN_INCOMPLETE)) {
        ssize_t count = read(descriptor, chunk, CHUNK_BYTES);
        if (count < 0 && errno == EINTR && !sh->env->interrupted)
            continue;
        size_t pending = input->content.length - input->position;
        if (count < 0) {
            outcome = fail_to_read(sh, input->name, strerror(errno));
        } else if (pending > MIN(sh->env->memory_limit / 2 - 1, (size_t)1 << 30)) {
            outcome = fail_to_read(sh, input->name, "one statement is too long to fit the memory");
        } else {
            if (count > 0)
                source_feed(input, chunk, (size_t)count);
            else
                source_finish(input);
            outcome = shell_run_source(sh, input);
            if (!sh->smtlib)
                source_forget_past(input);
        }
    }
    free(chunk);
    return outcome;
}

static run_status run_file(shell *sh, source *input)
{
    int file = open(input->name, O_RDONLY);
    if (file < 0)
        return fail_to_read(sh, input->name, strerror(errno));
    input->is_file = true;
    run_status outcome = run_descriptor(sh, input, file);
    close(file);
    return outcome;
}

static bool is_smtlib(const shell *sh, const job *j)
{
    const char *suffix = strrchr(j->argument, '.');
    if (j->is_text || (suffix && !strcasecmp(suffix, ".red")))
        return false;
    return sh->options->smt2 || (suffix && !strcasecmp(suffix, ".smt2"));
}

bool shell_run_job(shell *sh, const job *j)
{
    sh->input_in_use = !j->is_text && !strcmp(j->argument, "-");
    sh->goes_on = sh->options->keep_going || sh->input_in_use;
    source *input = source_new(j->is_text ? "-e" : sh->input_in_use ? "stdin" : j->argument);
    run_status outcome;
    if (is_smtlib(sh, j))
        conversation_open(sh);
    if (sh->smtlib && sh->options->json) {
        outcome = fail_to_read(sh, input->name, "SMT-LIB has its own responses; leave out --json");
    } else if (j->is_text) {
        source_feed(input, j->argument, strlen(j->argument));
        source_finish(input);
        outcome = shell_run_source(sh, input);
    } else {
        outcome = sh->input_in_use ? run_descriptor(sh, input, STDIN_FILENO) : run_file(sh, input);
    }
    smtlib_free(sh->smtlib);
    sh->smtlib = NULL;
    source_free(input);
    bool stopped = outcome == RUN_FAILED && (!sh->goes_on || sh->status == STATUS_INTERRUPT);
    return !stopped && !shell_is_over(sh);
}
