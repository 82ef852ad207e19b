/* Elimination, witnesses and a solver for valued fields, all by test points. */
#ifndef ELIM_THEORIES_DVFSF_ELIMINATE_H
#define ELIM_THEORIES_DVFSF_ELIMINATE_H

#include "core/logic/solver.h"

extern const method valued_substitution;

/* As theory_ops.answers and .new_solver. There is a solver where all variables are linear. */
bool valued_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found);
solver *valued_new_solver(elim_env *env, const theory *t, const formula *f);

#endif
