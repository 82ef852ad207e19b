/* A copy of the process, taken before a statement, that goes on in its place if it has to be ended.
 *
 * The first copy leaves the original process behind as a supervisor, which is what the caller's
 * shell waits for: it passes signals on to whichever copy is at work, and exits with the status of
 * the last. A process has one standby, so this state is global. */
#ifndef ELIM_REPL_LIMITS_STANDBY_H
#define ELIM_REPL_LIMITS_STANDBY_H

#include "core/base/env.h"

/* Why a process has ended. */
typedef struct standby_note {
    failure reason; /* FAILURE_NONE after a crash */
    char message[400];
} standby_note;

/* Like fork, this may return twice: false at once, and true in the copy if the process ends before
 * standby_dismiss. Then `note` is what standby_hand_over was given.
 * If no copy can be made, the statement simply runs without one. */
bool standby_post(standby_note *note);
void standby_dismiss(void);

/* Records the status for the supervisor, if there is one. */
void standby_note_exit(int status);

/* These are safe in a signal handler, as is standby_note_exit. The first returns only if there is
 * no standby; the second only if nobody has killed the supervisor. */
void standby_hand_over(const standby_note *note);
void standby_check_supervisor(void);

#endif
