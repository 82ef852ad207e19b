/* rlqea in the pure orders. */
#ifndef ELIM_THEORIES_ORDERS_WITNESSES_H
#define ELIM_THEORIES_ORDERS_WITNESSES_H

#include "core/logic/theory.h"

/* As theory_ops.answers, with lowered values. They are terms of the order's language if such terms
 * do for all cases, and otherwise use the arithmetic of its standard model. */
bool order_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found);

#endif
