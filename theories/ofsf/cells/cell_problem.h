/* A prenex formula with an order of its variables. */
#ifndef ELIM_THEORIES_OFSF_CELLS_CELL_PROBLEM_H
#define ELIM_THEORIES_OFSF_CELLS_CELL_PROBLEM_H

#include "theories/ofsf/cells/implicant.h"
#include "theories/ofsf/cells/order.h"

/* Appends the indeterminates of the atoms of f that the list lacks, sorted. */
void gather_indeterminates(term_list *variables, const formula *f);

typedef struct cell_problem {
    projector polys;
    size_t free_count;                /* the free variables come first */
    VECTOR(formula_kind) quantifiers; /* of the others */
    const formula *matrix, *assumption;

    /* These are NULL until they are asked for. */
    const formula *tree;
    bool *scaled; /* by level */

    /* Where it is set, it stands in for the quantifiers above a point with all free coordinates. It
     * is right wherever the matrix is decided without them, and may use the bound levels as it
     * likes. */
    characterization (*oracle)(elim_env *env, struct cell_problem *self, real_point *point);
    void *oracle_state;
} cell_problem;

/* For a positive f; false after a failure, and then there is nothing to clear. The `leading`
 * variables (or NULL) take the first levels of their blocks, in that order. */
bool cell_problem_init(elim_env *env, cell_problem *self, const formula *f,
                       const formula *assumption, variable_order order, const term_list *leading);
void cell_problem_clear(cell_problem *self);

/* Whether the variable of that level is under "ex"; it is not free. */
static inline bool cell_problem_is_existential(const cell_problem *self, size_t level)
{
    return self->quantifiers.items[level - 1 - self->free_count] == FORMULA_EX;
}

/* Whether the problem stays the same when each variable x becomes t^w(x) * x, for all t > 0 and
 * some weights w, of which that level's is not 0. */
bool cell_problem_scales(elim_env *env, cell_problem *self, size_t level);

/* The problem with each quantifier as far inside as the order of the variables lets it go, and its
 * variable renamed to that of the lowest level that it can have. So independent parts are decided
 * apart and only once, and parts that are alike share their polynomials. NULL after a failure. */
const formula *cell_problem_tree(elim_env *env, cell_problem *self);

#endif
