/* The minimiser: the shortest equivalent that a theory's solver finds within a budget. */
#ifndef ELIM_CORE_LOGIC_MINIMISE_H
#define ELIM_CORE_LOGIC_MINIMISE_H

#include "core/logic/theory.h"

/* A simplified formula, equivalent to f wherever the assumption holds and never longer than
 * simplify(f). It spends about `steps` of env's work, and a little more for each atom that it
 * drops from a long junction; then it returns the best so far. Without a
 * solver for f's atoms it only simplifies. */
const formula *minimise(elim_env *env, const theory *t, const formula *f, const formula *assumption,
                        uint64_t steps);

/* A short disjunctive (FORMULA_OR) or conjunctive (FORMULA_AND) normal form of the positive and
 * quantifier-free f, from which no member and no atom can be dropped. It has no budget. */
const formula *minimise_two_level(elim_env *env, const theory *t, formula_kind outer,
                                  const formula *f);

#endif
