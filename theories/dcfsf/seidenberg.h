/* Elimination and a solver for differentially closed fields. */
#ifndef ELIM_THEORIES_DCFSF_SEIDENBERG_H
#define ELIM_THEORIES_DCFSF_SEIDENBERG_H

#include "core/logic/solver.h"

extern const method seidenberg_method;

/* As theory_ops.new_solver. It names no solutions. */
solver *differential_new_solver(elim_env *env, const theory *t, const formula *f);

#endif
