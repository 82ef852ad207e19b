/* Marking hand-ins in a session that has run the key. */
#ifndef ELIM_CORE_SESSION_MARKING_MARKING_H
#define ELIM_CORE_SESSION_MARKING_MARKING_H

#include "core/session/marking/exercise.h"
#include "core/session/marking/hand_in.h"

typedef enum mark_verdict {
    MARK_RIGHT,
    MARK_WRONG,
    MARK_FORM,
    MARK_MISSING,
    MARK_UNREADABLE,
    MARK_TIMEOUT, /* or the memory limit */
} mark_verdict;

typedef struct mark {
    mark_verdict verdict;
    size_t points;
    char *reason; /* empty for a right answer; the caller frees it */
} mark;

const char *mark_verdict_name(mark_verdict v); /* "right" */

/* From now on the listener hears only of notices and errors, so that a key may print solutions. */
void marking_mute(session *s);

/* Marks one exercise, and leaves the session as it was. The caller begins the command in env. A
 * failure there, even one from before the call, becomes the mark and stays recorded. */
mark marking_mark(session *s, const hand_in *h, size_t index);

#endif
