/* rlreduce over the integers. */
#ifndef ELIM_THEORIES_PASF_REDUCE_REDUCE_H
#define ELIM_THEORIES_PASF_REDUCE_REDUCE_H

#include "theories/pasf/weak/setting.h"

/* theory_ops.reduce */
const formula *pasf_reduce(elim_env *env, const theory *t, const formula *f,
                           const term_list *unknowns, const formula *assumption);

/* The conjunction of normal atoms that are linear in x, solved for x and as the user sees it. It is
 * equivalent wherever what the setting knows holds, and the atoms are solvable. */
const formula *bounds_solve(setting s, const formula_list *atoms, const term *x);

#endif
