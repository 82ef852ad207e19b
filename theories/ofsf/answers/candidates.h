/* Witnesses of any degree in terms of parameters: indexed roots are tried in turn, and elimination
 * tells where each of them is a solution. */
#ifndef ELIM_THEORIES_OFSF_ANSWERS_CANDIDATES_H
#define ELIM_THEORIES_OFSF_ANSWERS_CANDIDATES_H

#include "core/logic/theory.h"

/* As theory_ops.answers, with realroot in the values. */
bool candidates_answer(elim_env *env, const theory *t, const term_list *block, const formula *body,
                       const formula *assumption, answer_list *found);

#endif
