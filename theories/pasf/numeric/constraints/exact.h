/* Exact work on the inequalities of a system, by isl. Other rows are ignored. The work is counted
 * in env, and stops at its quota and limits. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_EXACT_H
#define ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_EXACT_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/system.h"

/* An integer point, in entries 1 and up. */
verdict exact_point(elim_env *env, const linear_system *s, fmpz *point);

/* A formula with floor terms that says for which parameters there is an integer point. */
const formula *exact_projection(elim_env *env, const linear_system *s);

/* The lexicographically least integer point, in the given order of the unknowns, as a function of
 * the parameters: appends a polynomial for each unknown, and again for each further case. The
 * unknowns are all that are in use. FAILURE_UNSUPPORTED if there is no least. */
bool exact_least_points(elim_env *env, const linear_system *s, const size_t *unknowns, size_t count,
                        poly_list *values);

#endif
