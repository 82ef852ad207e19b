#ifndef ELIM_THEORIES_IBALP_COUNT_H
#define ELIM_THEORIES_IBALP_COUNT_H

#include "core/logic/theory.h"

/* As theory_ops.count. */
bool ibalp_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                 const formula *assumption, answer_list *found);

#endif
