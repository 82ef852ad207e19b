/* rlreduce over the reals. */
#ifndef ELIM_THEORIES_OFSF_REDUCE_REDUCE_H
#define ELIM_THEORIES_OFSF_REDUCE_REDUCE_H

#include "core/logic/theory.h"

/* The theory's `reduce`. */
const formula *reduce_reals(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption);

#endif
