/* Steps that give unknowns a value in terms of the rest, in the case where the tracked solution is.
 * The system has only inequalities on its unknowns. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_COOPER_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_COOPER_H

#include "theories/pasf/numeric/projection/fourier.h"

/* A way to remove an unknown: move it at the solution until it meets this row. */
typedef struct guided_step {
    size_t column, row;
    size_t cases; /* how many results there are for the row, or about a million if more */
} guided_step;

/* The step with the fewest results over all solutions; its column is 0 if no unknown is left. */
guided_step cooper_choose(const linear_system *s);

/* Whether a new system has many unknowns with so few values between numeric bounds that listing the
 * points is better than describing their sums. */
bool cooper_is_listable(const elim_env *env, const linear_system *s);

/* Equates each unknown to its value at the solution. */
void cooper_fix_unknowns(projection *p);

/* Adds the equation of that case of Cooper's method (1972). */
void cooper_step(projection *p, guided_step step);

/* Equates all unknowns to the case of their least point that serves for these parameters. False if
 * isl needs more than that many steps. `problem` is NULL unless it determines the system. */
bool cooper_least_point(projection *p, const formula *problem, uint64_t steps,
                        integer_projector *history);

#endif
