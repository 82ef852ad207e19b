/* An SMT-LIB 2.6 solver: it runs the commands of a source one at a time, as they arrive. */
#ifndef ELIM_CORE_SESSION_SMTLIB_SMTLIB_H
#define ELIM_CORE_SESSION_SMTLIB_SMTLIB_H

#include "core/session/session.h"

typedef struct smtlib smtlib;

/* Between these two, nothing else may make or collect objects on env's heap. */
smtlib *smtlib_new(elim_env *env, const context_declaration *const *contexts);
void smtlib_free(smtlib *s);

/* Runs the next command and appends its response, if it has one, as whole lines. With RUN_FAILED
 * the response is (error "..."), or "unknown" after a limit, and the failure is in env. */
run_status smtlib_run(smtlib *s, source *input, text *response);

/* At the prompt */
extern const command readsmt_command, rlsmt_command;

#endif
