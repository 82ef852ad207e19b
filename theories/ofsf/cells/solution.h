/* Elimination by cells: the construction of a solution formula (Hong 1992). The learner's points
 * are samples of cells, its candidates are signs of polynomials, and a verifier checks its guesses.
 */
#ifndef ELIM_THEORIES_OFSF_CELLS_SOLUTION_H
#define ELIM_THEORIES_OFSF_CELLS_SOLUTION_H

#include "core/logic/learner.h"
#include "theories/ofsf/cells/verifier.h"

typedef struct solution {
    learner learner;
    verifier verifier;
    verification verify;
    map vocabulary;
    sample_table table;
    const formula *candidate; /* what solution_find has found */
    size_t rounds;            /* guesses that it has refuted */
    uint64_t invested;        /* steps of work in solution_find */
} solution;

/* The arguments are those of cell_problem_init. NULL after a failure. */
solution *solution_new(elim_env *env, const formula *f, const formula *assumption,
                       variable_order order, const term_list *leading, verification verify);
void solution_free(solution *self); /* takes NULL */

/* A quantifier-free equivalent. After FAILURE_QUOTA it can be called again, and goes on from what
 * it has learnt. */
const formula *solution_find(elim_env *env, solution *self);

/* After solution_find: the best equivalent found in that many steps, and up to as many again as
 * that took. `known` is another, or NULL. */
const formula *solution_shorten(elim_env *env, solution *self, const formula *known,
                                uint64_t steps);

/* The steps that it is worth spending on shortening f. */
uint64_t solution_steps(const elim_env *env, const formula *f);

/* Reports the order of the variables, the boundary and the result as one step. */
void solution_explain(elim_env *env, const solution *s, const char *rule, const formula *result);

/* Whether a is better to read than b: it has fewer atoms, unless they are far longer. */
bool reads_shorter(const formula *a, const formula *b);

#endif
