/* The eliminators of the reals: what rlqe does, and the methods that it can be told to use. */
#ifndef ELIM_THEORIES_OFSF_STRATEGY_H
#define ELIM_THEORIES_OFSF_STRATEGY_H

#include "core/logic/theory.h"

extern const switch_declaration fall_back_switch;

extern const method substitution_method, cases_method, cubic_method, sturm_method,
    coefficients_method, covering_method, parts_method, clause_learning_method;

/* The matrix, if f is one block of quantifiers before it; else NULL. */
const formula *strategy_matrix(const formula *f);

const formula *strategy_eliminate(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption);

/* The same as if rlqefb were on, so that no quantifier is left. */
const formula *strategy_race(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption);

/* Its contest, for a caller that may do without the shortening. NULL after a failure. */
struct contest *strategy_contest(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption);

const formula *strategy_coverings(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption);
const formula *strategy_decomposition(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption);

/* The same, lifting these variables first and in this order, as far as their blocks allow. */
const formula *strategy_ordered_decomposition(elim_env *env, const theory *t, const formula *f,
                                              const formula *assumption, const term_list *leading);

#endif
