/* The eliminators of acfsf. */
#ifndef ELIM_THEORIES_ACFSF_ELIMINATE_H
#define ELIM_THEORIES_ACFSF_ELIMINATE_H

#include "core/logic/theory.h"

/* rlqe's own choice. */
const formula *acfsf_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption);

/* One variable at a time, by pseudo-division and cases. */
const formula *acfsf_eliminate_by_division(elim_env *env, const theory *t, const formula *f,
                                           const formula *assumption);

/* A block at a time, by Gröbner bases. */
const formula *acfsf_eliminate_by_bases(elim_env *env, const theory *t, const formula *f,
                                        const formula *assumption);

/* The last step of them all: a short equivalent of the quantifier-free f. */
const formula *acfsf_finish(elim_env *env, const theory *t, const formula *f,
                            const formula *assumption);

#endif
