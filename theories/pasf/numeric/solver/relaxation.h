/* The bounds and equations among a stack of literals, over the rationals. The simplex goes on from
 * its last solution, so most conflicts cost a few pivots. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_RELAXATION_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_RELAXATION_H

#include "core/algebra/simplex.h"
#include "core/logic/formula.h"

/* "relaxation r = {0};" */
typedef struct relaxation {
    simplex *lp;
    VECTOR(size_t) marks; /* before each literal that it has */
} relaxation;

/* Keeps at most the first `count` literals. */
void relaxation_truncate(relaxation *r, size_t count);

/* Adds the literals that are new at the end of the stack. If that leaves no rational solution, it
 * appends those to blame to `conflict`, and returns true. */
bool relaxation_refutes(elim_env *env, relaxation *r, const formula_list *literals,
                        formula_list *conflict);

void relaxation_clear(relaxation *r);

#endif
