/* Which method serves rlqe, rlqea and rlexpand. Formulas are lowered and positive. */
#ifndef ELIM_THEORIES_PASF_STRATEGY_H
#define ELIM_THEORIES_PASF_STRATEGY_H

#include "core/logic/theory.h"

/* theory_ops.eliminate, .methods and .answers */
const formula *pasf_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption);
extern const method *const pasf_methods[];
bool pasf_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                  const formula *assumption, answer_list *found);

/* An equivalent without bounded quantifiers; a parameter in a bound is an error. */
const formula *pasf_expand(elim_env *env, const theory *t, const formula *f);

#endif
