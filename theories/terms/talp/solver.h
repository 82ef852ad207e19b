/* Conjunctions in a term algebra, for the search engine and the minimiser. */
#ifndef ELIM_THEORIES_TERMS_TALP_SOLVER_H
#define ELIM_THEORIES_TERMS_TALP_SOLVER_H

#include "core/logic/solver.h"

/* As theory_ops.new_solver. */
solver *talp_new_solver(elim_env *env, const theory *self, const formula *f);

#endif
