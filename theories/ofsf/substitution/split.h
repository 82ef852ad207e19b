/* Case distinctions that bring equations to the top of a conjunction. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_SPLIT_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_SPLIT_H

#include "core/logic/formula.h"

/* Each gives a disjunction that is equivalent to the conjunction f, or NULL if it does not apply.
 * The disjuncts are not simplified. */

/* By the factors of an equation. */
const formula *split_by_factors(elim_env *env, const term_list *variables, const formula *f);

/* By the parts of a disjunction that speaks of the variables. Unless `any` will do, one of those
 * parts must hold an equation or deny one. */
const formula *split_by_disjunction(elim_env *env, const term_list *variables, const formula *f,
                                    bool any);

/* By the parts of a disjunction that may be added to f. */
const formula *split_by(elim_env *env, const formula *disjunction, const formula *f);

#endif
