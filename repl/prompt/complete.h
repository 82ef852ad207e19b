/* What Tab does: it completes commands, keywords, switches, contexts, methods, the user's names,
 * and in a string the names of files. */
#ifndef ELIM_REPL_PROMPT_COMPLETE_H
#define ELIM_REPL_PROMPT_COMPLETE_H

#include "core/session/session.h"

typedef struct completion {
    VECTOR(char *) candidates; /* sorted and distinct */
    text insertion;            /* what they all go on with, or an indentation */
} completion;

/* For the text before the cursor. */
completion complete(const session *s, const char *before);
void completion_clear(completion *c);

#endif
