/* A prenex formula with an order of its variables, and its truth at points. */
#ifndef ELIM_THEORIES_OFSF_CELLS_CELL_PROBLEM_H
#define ELIM_THEORIES_OFSF_CELLS_CELL_PROBLEM_H

#include "theories/ofsf/cells/order.h"
#include "theories/ofsf/cells/projector.h"

/* Appends the indeterminates of the atoms of f that the list lacks, sorted. */
void gather_indeterminates(term_list *variables, const formula *f);

typedef struct cell_problem {
    projector polys;
    size_t free_count;                /* the free variables come first */
    VECTOR(formula_kind) quantifiers; /* of the others */
    const formula *matrix, *assumption;
    bool *scaled; /* by level; NULL until it is asked for */

    /* Where it is set, it stands in for the quantifiers above a point with all free coordinates. It
     * is right wherever the matrix is decided without them, and may use the bound levels as it
     * likes. */
    struct characterization (*oracle)(elim_env *env, struct cell_problem *self, real_point *point);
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

typedef enum truth {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_OPEN,
} truth;

/* A truth value at a point, and the polynomials that characterize it. Let S be a connected analytic
 * submanifold through the point on which the needs of sign and valuation are met. The truth holds
 * above each point of S at which no need of the kind INVARIANT_NONZERO vanishes; if it is `closed`
 * there are no such needs, and it holds above the closure of S too. */
typedef struct characterization {
    truth truth;
    bool closed;
    bool refutes; /* in a verifier: the candidate is wrong somewhere above each of those points */
    map needs;
    map atoms; /* the implicant: the atoms that it rests on */
} characterization;

void characterization_clear(characterization *found);
void characterization_join(characterization *found,
                           const characterization *more); /* takes on its reasons */

/* The truth of a positive quantifier-free f, as far as the point's coordinates decide it. If they
 * do and `reasons` is not NULL, a cheap set of atoms that decides it is added there. */
truth evaluate_at(elim_env *env, projector *polys, real_point *point, const formula *f,
                  characterization *reasons);

/* The same for all large enough (`side` 1) or small enough (-1) values of the next variable. */
truth evaluate_far(elim_env *env, projector *polys, real_point *point, int side, const formula *f,
                   characterization *reasons);

#endif
