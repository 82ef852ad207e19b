/* Which method serves rlqe and rlqea. Formulas are lowered and positive. */
#ifndef ELIM_THEORIES_PASF_STRATEGY_H
#define ELIM_THEORIES_PASF_STRATEGY_H

#include "core/logic/theory.h"

/* theory_ops.eliminate, .methods, .answers and .satisfy */
const formula *pasf_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption);
extern const method *const pasf_methods[];
bool pasf_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                  const formula *assumption, answer_list *found);
bool pasf_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                  fraction *values);

/* What no method can do is beyond the integers as we decide them, and so is the input's fault: this
 * turns FAILURE_UNSUPPORTED into FAILURE_INPUT. It returns NULL. */
void *pasf_refuse_finally(elim_env *env);

#endif
