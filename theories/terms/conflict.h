/* A solver's check, made from a decision procedure that names no conflict. */
#ifndef ELIM_THEORIES_TERMS_CONFLICT_H
#define ELIM_THEORIES_TERMS_CONFLICT_H

#include "core/logic/solver.h"

typedef verdict (*conjunction_decider)(elim_env *env, const theory *t,
                                       const formula_list *literals);

/* Decides the literals. If they have no solution, appends a minimal subset that has none. */
verdict conflict_check(elim_env *env, const theory *t, conjunction_decider decide,
                       const formula_list *literals, formula_list *conflict);

#endif
