/* rlcount and rlsolve over the integers. */
#ifndef ELIM_THEORIES_PASF_COUNT_COUNT_H
#define ELIM_THEORIES_PASF_COUNT_COUNT_H

#include "core/logic/theory.h"

/* theory_ops.count and .solutions */
bool pasf_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                const formula *assumption, answer_list *found);
bool pasf_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                    size_t limit, answer_list *found);

#endif
