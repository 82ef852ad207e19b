/* The program's state: a session, and what is known about the user's side of it. */
#ifndef ELIM_REPL_SHELL_H
#define ELIM_REPL_SHELL_H

#include "core/session/show/show.h"
#include "core/session/show/steps.h"
#include "core/session/smtlib/smtlib.h"
#include "repl/options.h"
#include "repl/record.h"

/* Standard output, standard error, or a file that SMT-LIB input has named. */
typedef struct stream {
    int descriptor;
    bool terminal;
    bool capable; /* a terminal that understands escape sequences */
    bool color;
} stream;

typedef struct shell {
    const options *options;
    session *session;
    elim_env *env;
    smtlib *smtlib; /* while the current source is SMT-LIB */
    show_host host;
    stream output, errors;
    stream channels[SMT_CHANNEL_COUNT]; /* for responses and notices; SMT-LIB can redirect them */
    size_t default_memory_limit;

    bool at_prompt;
    bool goes_on;      /* after an error in the current source */
    bool input_in_use; /* statements are being read from standard input */
    bool output_lost;  /* standard output cannot be written, which has been reported */
    exit_status status;

    size_t number; /* of the running statement */
    step_trace trace;
    record record;
} shell;

void shell_open(shell *sh, const options *o);
void shell_close(shell *sh);

void shell_note_status(shell *sh, exit_status status);

/* Whether the session must go on if the next statement has to be ended with the process. */
bool shell_must_outlive(const shell *sh);

/* Whether nothing more is to be run, at the prompt or from any file. */
bool shell_is_over(const shell *sh);

/* Runs a file, a text or standard input. False if an error or the user has stopped the run. */
bool shell_run_job(shell *sh, const job *j);

/* Runs the complete statements of a source, and returns what ended that. */
run_status shell_run_source(shell *sh, source *input);

#endif
