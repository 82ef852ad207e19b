/* Difference constraints, x - y <= c, as a graph (Cotton and Maler 2006). It is sparse where a
 * matrix would not be. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_DIFFERENCE_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_DIFFERENCE_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/point.h"

/* Mends the solution, or appends the literals of a cycle to `conflict`. VERDICT_OPEN unless each
 * literal compares a variable or a difference of two with a number; and also if the first side that
 * fits each disequation leads to a dead end. */
verdict difference_solve(elim_env *env, const formula_list *literals, integer_point *solution,
                         formula_list *conflict);

#endif
