/* Notices about names that mean something else than their writer may think. Each comes once in a
 * session, and none changes a value. */
#ifndef ELIM_CORE_SESSION_EVALUATOR_REMARKS_H
#define ELIM_CORE_SESSION_EVALUATOR_REMARKS_H

#include "core/session/command.h"
#include "core/syntax/node.h"

typedef struct remarks {
    map spellings;             /* a name's hash -> which of its letters were capitals at first */
    bool has_stored_imaginary; /* i was taken for the imaginary unit in a value that may be kept */
    bool on_imaginary, on_pi, on_product, on_constant; /* given already */
} remarks;

/* Looks at the names of a statement, as they are written in its source. */
void remarks_on_names(session *s, const node *tree, const char *source_text);

/* Looks at a formula that a command is about to get. */
void remarks_on_formula(session *s, const formula *f);

/* Records that arithmetic has taken i for the imaginary unit. */
void remarks_note_imaginary(session *s);

#endif
