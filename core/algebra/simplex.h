/* An exact, incremental simplex over the rationals, with strict bounds (Dutertre and de Moura
 * 2006). A constraint compares a polynomial with 0. Each monomial is an unknown of its own, so
 * nonlinear constraints are relaxed. Polynomials must outlive the simplex that was handed them.
 *
 * A constraint that has been retracted costs nothing, and a check after a few changes starts from
 * the last solution. */
#ifndef ELIM_CORE_ALGEBRA_SIMPLEX_H
#define ELIM_CORE_ALGEBRA_SIMPLEX_H

#include "core/algebra/poly.h"

typedef struct simplex simplex;

/* The signs that a constraint allows. The values are those of the logic layer's relations. */
typedef enum simplex_relation {
    SIMPLEX_LT = 1,
    SIMPLEX_EQ = 2,
    SIMPLEX_LE = 3,
    SIMPLEX_GT = 4,
    SIMPLEX_GE = 6,
} simplex_relation;

typedef enum simplex_status {
    SIMPLEX_FAILED, /* the reason is in env; the simplex stays usable */
    SIMPLEX_INFEASIBLE,
    SIMPLEX_FEASIBLE,
    SIMPLEX_UNBOUNDED,
} simplex_status;

typedef VECTOR(size_t) simplex_tags;

simplex *simplex_new(void);
void simplex_free(simplex *s);
void simplex_keep(elim_env *env, const simplex *s); /* heap_keep on the polynomials it has met */

/* Adds "p r 0". The tag is the caller's name for it. */
void simplex_assert(simplex *s, const poly *p, simplex_relation r, size_t tag);

/* Adds "p + offset r 0" without making that polynomial. */
void simplex_assert_shifted(simplex *s, const poly *p, const fmpq_t offset, simplex_relation r,
                            size_t tag);

/* Adds "unknown r value" for the unknown with that index (see simplex_unknown). */
void simplex_assert_unknown(simplex *s, size_t index, simplex_relation r, slong value, size_t tag);

/* simplex_backtrack retracts the constraints added since the mark. */
size_t simplex_mark(const simplex *s);
void simplex_backtrack(simplex *s, size_t mark);

/* Whether the constraints have a solution. If not, simplex_conflict has the tags of an infeasible
 * subset, with at most one more member than there are unknowns. It holds until the next check. */
simplex_status simplex_check(elim_env *env, simplex *s);
const simplex_tags *simplex_conflict(const simplex *s);

/* Checks, and moves to a solution with the least value of p. On SIMPLEX_FEASIBLE, `infimum` is set,
 * and *attained (unless NULL) tells whether a solution has that value. */
simplex_status simplex_minimise(elim_env *env, simplex *s, const poly *p, fmpq_t infimum,
                                bool *attained);

/* The rest read the current solution, which lasts until the next check. It is a point in terms of
 * an infinitesimal d > 0, by which it keeps off the strict bounds. */

/* p's value there is standard + infinitesimal * d. The second may be NULL. */
void simplex_value(simplex *s, const poly *p, fmpq_t standard, fmpq_t infinitesimal);
int simplex_sign(simplex *s, const poly *p);

/* Puts a small number for d, so that simplex_value gives a rational solution. */
void simplex_settle(simplex *s);

/* After SIMPLEX_UNBOUNDED: the slope of p along a ray of solutions on which the objective falls. */
void simplex_slope(simplex *s, const poly *p, fmpz_t slope);

/* The unknowns seen so far, and the settled solution as integers over one positive denominator. */
size_t simplex_unknown_count(const simplex *s);
const monomial *simplex_unknown(const simplex *s, size_t index);
const fmpz *simplex_numerators(const simplex *s);
const fmpz *simplex_denominator(const simplex *s);

/* Rows, for a caller that has a matrix, or that bounds one linear function again and again. A row
 * lasts as long as the simplex, and they are numbered from 0 as they are made. Polynomials and
 * dense rows are not to be mixed. */
typedef size_t simplex_row;

simplex_row simplex_row_of(simplex *s, const poly *p);
/* entries[0] + entries[1] * unknown 0 + entries[2] * unknown 1 + ... */
simplex_row simplex_dense_row(simplex *s, const fmpz *entries, size_t width);
simplex_row simplex_unknown_row(simplex *s, size_t index);

/* Adds "row r value". */
void simplex_assert_row(simplex *s, simplex_row row, simplex_relation r, const fmpz_t value,
                        size_t tag);

/* Checks, and moves to a solution with the row's greatest (way 1) or least (-1) value. On
 * SIMPLEX_FEASIBLE, simplex_conflict has the tags of constraints that allow no better one. */
simplex_status simplex_optimise(elim_env *env, simplex *s, simplex_row row, int way);

/* The standard part of the row's value, times simplex_denominator; and as simplex_slope. */
void simplex_row_value(const simplex *s, simplex_row row, fmpz_t numerator);
void simplex_row_slope(const simplex *s, simplex_row row, fmpz_t slope);

#endif
