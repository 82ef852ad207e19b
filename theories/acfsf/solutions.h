/* The services of the complex numbers that speak of solutions; see theory_ops. */
#ifndef ELIM_THEORIES_ACFSF_SOLUTIONS_H
#define ELIM_THEORIES_ACFSF_SOLUTIONS_H

#include "core/logic/theory.h"

bool acfsf_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found);
bool acfsf_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                     size_t limit, answer_list *found);
bool acfsf_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                 const formula *assumption, answer_list *found);
const formula *acfsf_reduce(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption);

#endif
