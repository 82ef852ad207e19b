/* rlqea over the reals. */
#ifndef ELIM_THEORIES_OFSF_ANSWERS_WITNESSES_H
#define ELIM_THEORIES_OFSF_ANSWERS_WITNESSES_H

#include "core/logic/theory.h"

/* As theory_ops.answers. */
bool witnesses_find(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found);

/* As theory_ops.satisfy. */
bool witnesses_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                       fraction *values);

#endif
