/* The solver for conjunctions of propositional atoms. */
#ifndef ELIM_THEORIES_IBALP_SOLVER_H
#define ELIM_THEORIES_IBALP_SOLVER_H

#include "core/logic/solver.h"

solver *ibalp_new_solver(elim_env *env, const theory *t, const formula *f);

#endif
