/* Real algebraic numbers as terms. A fraction is such a number if it is built from integers with
 * sqrt, abs, min, max, quotients, root and realroot, and all of those are defined. root(p, a) is
 * the real root of p, a polynomial in one variable, that is nearest to the number a; of two, the
 * lower.
 *
 * All answers are exact. These functions give false, which is no failure, for any other fraction.
 */
#ifndef ELIM_CORE_ALGEBRA_ALGEBRAIC_H
#define ELIM_CORE_ALGEBRA_ALGEBRAIC_H

#include "core/algebra/real_point.h"

#define ALGEBRAIC_MAX_DEGREE 2000

bool algebraic_sign(elim_env *env, int *sign, fraction f);
bool algebraic_floor(elim_env *env, fmpz_t floor, fraction f);

/* Also false for a number that is irrational, or whose denominator does not fit a word. */
bool algebraic_as_rational(elim_env *env, fmpq_t q, fraction f);

/* The nearest mantissa * 10^exponent whose mantissa has that many digits, or is 0. A tie goes away
 * from 0. */
bool algebraic_round(elim_env *env, fmpz_t mantissa, slong *exponent, fraction f, size_t digits);

/* The second argument of root: an integer, or an integer times a quotient of two. */
bool algebraic_read_mark(fmpq_t a, const poly *p);

/* The index of the one nearest to a among the roots of p in x, of which there is at least one. */
size_t algebraic_nearest(elim_env *env, const real_point_list *roots, const poly *p, const term *x,
                         const fmpq_t a);

#endif
