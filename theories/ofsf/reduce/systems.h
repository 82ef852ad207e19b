/* Two kinds of systems of equations that are solved without cells. */
#ifndef ELIM_THEORIES_OFSF_REDUCE_SYSTEMS_H
#define ELIM_THEORIES_OFSF_REDUCE_SYSTEMS_H

#include "core/logic/reduce.h"

/* Where two or more conjuncts are linear equations that determine the last unknowns unless a
 * polynomial in the parameters vanishes: sets *determinant to that, and returns the solved form for
 * the case that it does not. Otherwise NULL, which is no failure. */
const formula *solve_by_cramer(elim_env *env, const reduction *r, const poly **determinant);

/* For a task whose `shared` is the reduction: lists the solutions where they are finitely many over
 * the complex numbers. */
extern const method solve_by_points;

#endif
