/* A dense simplex tableau for the inequalities of a small system. Its entries are minors of the
 * system, so that pivoting divides exactly and needs no gcd. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_TABLEAU_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_TABLEAU_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/system.h"

/* Each row gives a quantity, times the denominator, in terms of the nonbasic ones, which are 0.
 * Rows 1 to width - 1 are the coordinates, and the probes follow. From `first_slack` on come the
 * slacks, which must not be negative; a slack's label is its row in the system, or a larger number
 * for a branch. */
typedef struct tableau {
    size_t width, height, first_slack;
    fmpz *cells;
    fmpz denominator;
    size_t *row_labels, *column_labels;
} tableau;

static inline fmpz *tableau_row(const tableau *t, size_t i)
{
    return t->cells + i * t->width;
}

/* The probes are zero; the caller may fill them in before the first step. */
tableau tableau_of(const linear_system *s, size_t probes);
void tableau_clear(tableau *t);

/* A copy with the coordinate at least its ceiling (up), or at most its floor. */
tableau tableau_branch(const tableau *t, size_t coordinate, bool up, size_t label);

/* Finds a rational solution, or adds the rows of a Farkas combination to the conflict. */
verdict tableau_relax(elim_env *env, const linear_system *s, tableau *t, reasons *conflict);

/* From a solution, moves to one with the greatest (sign 1) or least (-1) value of the probe in that
 * row. False after a failure, or if there is none; then *ray is a column that nothing limits. */
bool tableau_optimise(elim_env *env, tableau *t, size_t probe, int sign, size_t *ray);

/* Adds the reasons of the nonbasic slacks in that row. */
void tableau_blame(const tableau *t, const linear_system *s, size_t index, reasons *why);

#endif
