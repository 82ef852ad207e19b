/* The inequalities of a system, by the simplex method. Other rows are ignored, and parameters count
 * as unknowns. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_POLYHEDRON_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_POLYHEDRON_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/system.h"

/* An integer point; `point` has the system's width and gets 1 as entry 0. On VERDICT_UNSAT the
 * system's `conflict` is set. VERDICT_OPEN if that many branchings do not settle it. */
verdict polyhedron_point(elim_env *env, linear_system *s, size_t nodes, fmpz *point);

/* The floor of the greatest value of a row over the rationals. False if there is none. */
bool polyhedron_maximum(elim_env *env, const linear_system *s, const fmpz *objective, fmpz_t floor);

/* Looks among the coordinates, images and rows for the form with the fewest integer values on the
 * polyhedron. If they are at most `most`, appends a row that takes the values 0 to *slices - 1. */
bool polyhedron_slice(elim_env *env, linear_system *s, size_t most, size_t *slices);

/* Removes the inequalities whose violation, by 1 or more, the others exclude over the reals. */
void polyhedron_prune(elim_env *env, linear_system *s);

#endif
