/* Unsatisfiable cores of lowered formulas. */
#ifndef ELIM_CORE_LOGIC_REASONS_UNSAT_CORE_H
#define ELIM_CORE_LOGIC_REASONS_UNSAT_CORE_H

#include "core/logic/reasons.h"

/* A prover that holds f and takes atoms like those of `like`. It is NULL, which is no failure, if
 * `like` has a quantifier or the theory has no solver for it. */
struct prover *unsat_core_prover(elim_env *env, const theory *t, const formula *f,
                                 const formula *like);

/* As service_core. On VERDICT_UNSAT only the core is left of the members, in their order. */
verdict unsat_core_shrink(elim_env *env, const theory *t, const formula *background,
                          formula_list *members, core_size size);

#endif
