/* Integer solutions of a linear system without parameters. On VERDICT_UNSAT the system's `conflict`
 * is set. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_FEASIBLE_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_FEASIBLE_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/system.h"

/* Solves all rows, changing the system, and on VERDICT_SAT sets its variables in `solution`. */
verdict feasible_point(elim_env *env, linear_system *s, integer_point *solution);

/* The greatest value of a linear form, a row without constant, on the solutions of a system that
 * tracks one. False if there is no greatest, or after a failure. */
bool feasible_maximum(elim_env *env, const linear_system *s, const fmpz *objective, fmpz_t maximum);

#endif
