/* Roots by their place, for polynomials with parameters. realroot(p, k) is the k-th distinct real
 * root of p in the variable t_, counted from above if k is negative; it is 0 if there is none. */
#ifndef ELIM_THEORIES_OFSF_INDEXED_H
#define ELIM_THEORIES_OFSF_INDEXED_H

#include "core/logic/theory.h"

/* An equivalent of f with quantified variables for these terms. */
const formula *indexed_resolve(elim_env *env, const formula *f);

/* As theory_ops.answers, for any degree and with such terms in the values. */
bool indexed_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                     const formula *assumption, answer_list *found);

#endif
