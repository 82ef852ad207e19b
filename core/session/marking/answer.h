/* From an assignment of a hand-in to a formula. The text is data: only a syntax tree of numbers,
 * names, arithmetic, relations, connectives and quantifiers is evaluated. */
#ifndef ELIM_CORE_SESSION_MARKING_ANSWER_H
#define ELIM_CORE_SESSION_MARKING_ANSWER_H

#include "core/session/marking/hand_in.h"
#include "core/session/session.h"

/* The session must have no names. One that the hand-in has assigned earlier stands for that text,
 * unless the reference has it as a variable. NULL after a failure. */
const formula *answer_read(session *s, const hand_in *h, const assignment *a,
                           const formula *reference);

#endif
