/* An SMT-LIB 2.6 solver: it runs the commands of a source one at a time, as they arrive. */
#ifndef ELIM_CORE_SESSION_SMTLIB_SMTLIB_H
#define ELIM_CORE_SESSION_SMTLIB_SMTLIB_H

#include "core/session/session.h"

typedef struct smtlib smtlib;

/* Between these two, nothing else may make or collect objects on env's heap. */
smtlib *smtlib_new(elim_env *env, const context_declaration *const *contexts);
void smtlib_free(smtlib *s);

typedef enum smt_channel {
    SMT_REGULAR_CHANNEL,    /* for responses */
    SMT_DIAGNOSTIC_CHANNEL, /* for notices */
    SMT_CHANNEL_COUNT,
} smt_channel;

/* What only the host can do. Each function may be NULL. */
typedef struct smtlib_host {
    /* Around a command that may take long. It fails if env has failed when the first returns. */
    void (*before_work)(void *context, const place *where);
    void (*after_work)(void *context);

    /* Sends a channel to "stdout", to "stderr" or to the end of a file; or fails in env. */
    bool (*redirect)(void *context, smt_channel channel, const char *name);
    void *context;
} smtlib_host;

/* smtlib_free sends the channels back to where they were. */
void smtlib_attach(smtlib *s, const smtlib_host *host);

/* Runs the next command and appends its response, if it has one, as whole lines. With RUN_FAILED
 * the response is (error "..."), or "unknown" after a limit, and the failure is in env. */
run_status smtlib_run(smtlib *s, source *input, text *response);

/* At the prompt */
extern const command readsmt_command, rlsmt_command;

#endif
