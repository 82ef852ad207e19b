/* Ctrl-C and the limits, also where nothing polls: inside one long call of GMP, FLINT or isl.
 *
 * A signal only sets env->interrupted, and nearly always the statement unwinds by itself. A timer
 * watches for the case that it does not, or that it is past a limit and does not notice. Then the
 * process ends: a standby goes on in its place if there is one, and otherwise the run is over.
 * The same timer draws the status line. */
#ifndef ELIM_REPL_LIMITS_GUARD_H
#define ELIM_REPL_LIMITS_GUARD_H

#include "repl/shell.h"

void guard_install(elim_env *env, const stream *errors);

/* Outside a statement, Ctrl-C ends a batch run at once; at a prompt it only breaks off a read. */
void guard_set_prompt(bool at_prompt);

/* Around a statement. With `outlive`, guard_enter may return a second time, in the standby, with
 * the failure recorded in env. */
void guard_enter(const place *where, bool outlive);
void guard_leave(void);

/* Leaves the statement's failure to the standby. It returns only if there is none. */
void guard_hand_over(failure reason);

/* Waiting for the user or for a slow reader is not the statement's fault. The status line is
 * erased meanwhile. */
void guard_suspend(bool suspended);

#endif
