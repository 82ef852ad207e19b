/* The steps of "on rlexplain" as text, LaTeX and JSON. A long trace keeps its beginning and its
 * outermost steps, and says what it left out. */
#ifndef ELIM_CORE_SESSION_SHOW_STEPS_H
#define ELIM_CORE_SESSION_SHOW_STEPS_H

#include "core/session/session.h"

typedef struct omitted_rule {
    char *name;
    size_t count;
} omitted_rule;

/* The trace of one statement: "step_trace trace = {0};". */
typedef struct step_trace {
    size_t shown;
    VECTOR(omitted_rule) omitted; /* since the last step that was shown */
} step_trace;

/* Both append whole lines, or nothing. `emphasis`, if not NULL, is a terminal's escape sequence for
 * the names of rules. steps_add tells whether the step is shown, and steps_finish leaves the trace
 * ready for the next statement. */
bool steps_add(session *s, step_trace *trace, const explained_step *step, const char *emphasis,
               text *out);
void steps_finish(session *s, step_trace *trace, text *out);

/* Appends the step as an object; docs/embedding.md describes it. */
void steps_write_json(session *s, const explained_step *step, text *out);

#endif
