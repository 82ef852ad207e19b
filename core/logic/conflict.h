/* A solver's check, made from a decision procedure that names no conflict. */
#ifndef ELIM_CORE_LOGIC_CONFLICT_H
#define ELIM_CORE_LOGIC_CONFLICT_H

#include "core/logic/solver.h"

typedef verdict (*conjunction_decider)(elim_env *env, solver *self, const formula_list *literals);

/* Decides the literals. If they have no solution, appends a subset that has none; it is minimal
 * unless a subset is far harder to decide than the whole. */
verdict conflict_check(elim_env *env, solver *self, conjunction_decider decide,
                       const formula_list *literals, formula_list *conflict);

/* A whole solver from a test of whether a conjunction can hold. It names no solutions. */
typedef bool (*satisfiability_test)(elim_env *env, const theory *t, const formula *conjunction);
solver *conflict_solver_new(const theory *t, satisfiability_test test);

#endif
