/* Local search for a solution: one coordinate at a time moves to where the formula is least false,
 * and the conjuncts that stay false gain weight (as in Li, Xia and Zhao 2023, but on a geometric
 * grid in place of cells). Where only equations are left, a covering solves for one variable of
 * each. Only the exact signs at the resulting point are trusted. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_SAMPLING_H
#define ELIM_THEORIES_OFSF_NUMERIC_SAMPLING_H

#include "theories/ofsf/cells/cell_problem.h"

typedef struct sampler sampler;

/* For a positive quantifier-free f. NULL after a failure. */
sampler *sampler_new(elim_env *env, const formula *f);
void sampler_free(sampler *self); /* takes NULL */

/* A solution, in the space of a new *problem that has all variables of f and that the caller clears
 * and frees. If it finds none it declines. After FAILURE_QUOTA it can be called again. */
real_point *sampler_run(elim_env *env, sampler *self, cell_problem **problem);

#endif
