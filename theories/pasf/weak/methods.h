/* Elimination by test points as methods, with expansion and shortening after it. */
#ifndef ELIM_THEORIES_PASF_WEAK_METHODS_H
#define ELIM_THEORIES_PASF_WEAK_METHODS_H

#include "core/logic/theory.h"

/* Test points throughout; and test points only for the parts with parametric coefficients. */
extern const method pasf_thesis, pasf_parametric;

/* The eliminator of the second; and the notice that a result has bounded quantifiers, which it
 * leaves out. */
const formula *parametric_eliminate(elim_env *env, const theory *t, const formula *f,
                                    const formula *assumption);
const formula *notice_of_ranges(elim_env *env, const formula *result);

/* As theory_ops.answers. */
bool test_points_answer(elim_env *env, const theory *t, const term_list *block, const formula *body,
                        const formula *assumption, answer_list *found);

/* rlexpand: an equivalent without bounded quantifiers; a parameter in a bound is an error. */
const formula *pasf_expand(elim_env *env, const theory *t, const formula *f);

#endif
