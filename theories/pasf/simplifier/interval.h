/* Intervals of integers, and the values that a polynomial can take on a box. */
#ifndef ELIM_THEORIES_PASF_SIMPLIFIER_INTERVAL_H
#define ELIM_THEORIES_PASF_SIMPLIFIER_INTERVAL_H

#include "core/logic/simplify.h"

/* An end that is missing is infinite. */
typedef struct interval {
    fmpz_t low, high;
    bool has_low, has_high;
} interval;

void interval_init(interval *range); /* to all integers */
void interval_clear(interval *range);
void interval_set(interval *range, const interval *other);
void interval_set_point(interval *range, const fmpz_t n);
void interval_raise_low(interval *range, const fmpz_t low);
void interval_drop_high(interval *range, const fmpz_t high);

bool interval_is_finite(const interval *range);
bool interval_is_empty(const interval *range);
bool interval_is_point(const interval *range);
bool interval_has(const interval *range, const fmpz_t n);

/* Intersects with the s for which "s + constant r 0" holds; r is an order relation other than <>.
 */
void interval_restrict(interval *range, relation r, const fmpz_t constant);

/* Becomes the least interval that holds both. */
void interval_join(interval *range, const interval *other);

/* sum += factor * range */
void interval_add_scaled(interval *sum, const fmpz_t factor, const interval *range);

/* Encloses the values of p on a box. `bounds` restricts a range of all integers to the term's. */
typedef void (*term_bounds)(elim_env *env, interval *range, const term *x, const void *box);
void interval_evaluate(elim_env *env, interval *range, const poly *p, term_bounds bounds,
                       const void *box);

/* The signs that p may have where the facts (or NULL) hold, by the bounds on its variables. */
relation interval_signs_of(elim_env *env, const poly *p, const facts *known);

/* "low <= x and x <= high", for a finite interval. */
const formula *interval_formula(elim_env *env, const interval *range, const term *x);

#endif
