#include "repl/conversation.h"

#include "core/session/storage/destination.h"
#include "repl/limits/guard.h"
#include "repl/report.h"
#include "repl/stream.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void before_work(void *context, const place *where)
{
    guard_enter(where, shell_must_outlive(context));
}

/* Freed memory may stay with the process and count against the next command. */
static void after_work(void *context)
{
    const shell *sh = context;
    if (sh->env->failure == FAILURE_MEMORY)
        guard_hand_over(FAILURE_MEMORY);
}

static bool redirect(void *context, smt_channel channel, const char *name)
{
    shell *sh = context;
    int descriptor = strcmp(name, "stdout") == 0 ? STDOUT_FILENO
                     : strcmp(name, "stderr") == 0
                         ? STDERR_FILENO
                         : destination_open(session_file_name(sh->session, name), true);
    if (descriptor < 0)
        return env_fail(sh->env, "cannot write \"%s\": %s", name, strerror(errno));
    if (sh->channels[channel].descriptor > STDERR_FILENO)
        close(sh->channels[channel].descriptor);
    sh->channels[channel] = stream_open(descriptor, sh->options->color);
    return true;
}

void conversation_open(shell *sh)
{
    sh->smtlib = smtlib_new(sh->env, session_contexts(sh->session));
    smtlib_attach(sh->smtlib, &(smtlib_host){before_work, after_work, redirect, sh});
}

run_status conversation_step(shell *sh, source *input)
{
    text response = {0};
    place where = source_place(input, input->position);
    guard_enter(&where, false);
    run_status outcome = smtlib_run(sh->smtlib, input, &response);
    guard_leave();
    report_end_of_statement(sh);
    if (response.length > 0)
        stream_write(sh, &sh->channels[SMT_REGULAR_CHANNEL], text_string(&response));
    text_clear(&response);
    return outcome;
}
