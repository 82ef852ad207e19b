/* Interval arithmetic in fixed point, and the real roots of a polynomial whose coefficients are
 * only known to lie in intervals. */
#ifndef ELIM_CORE_ALGEBRA_REAL_ENCLOSURE_H
#define ELIM_CORE_ALGEBRA_REAL_ENCLOSURE_H

#include "core/algebra/number.h"

/* The numbers within `radius` of `middle`, in units that the user fixes. Zero bytes make a ball. */
typedef struct ball {
    fmpz middle, radius;
} ball;

void ball_clear(ball *b);
int ball_sign(const ball *b);                                      /* 0 if it holds 0 */
void ball_multiply(ball *product, const ball *factor, slong bits); /* factor in units of 2^-bits */

/* The coefficients of a polynomial in a common unit, the constant one first. */
typedef VECTOR(ball) ball_list;

void ball_list_clear(ball_list *balls);

/* Replaces p by its pseudo-quotient by the divisor, whose degree is not higher and whose
 * coefficients are in units of 2^-bits. */
void enclosure_divide(elim_env *env, ball_list *p, const ball_list *divisor, slong bits);

/* The open interval from lower/2^scale to upper/2^scale, with scale >= 0. */
typedef struct dyadic_interval {
    fmpz lower, upper;
    slong scale;
} dyadic_interval;

typedef VECTOR(dyadic_interval) dyadic_list;

void dyadic_clear(dyadic_interval *range);
void dyadic_list_clear(dyadic_list *ranges);
void dyadic_ends(fmpq_t lower, fmpq_t upper, const dyadic_interval *range);
slong dyadic_accuracy(const dyadic_interval *range); /* the width is at most 2^-accuracy */

/* Appends intervals that each hold one root of p, a simple one, and have none at their ends. p has
 * a positive degree and a leading coefficient of known sign. Returns false if a multiple root, a
 * root at a point of bisection or the width of the balls is in the way; `suspect` then says where.
 */
bool enclosure_isolate(elim_env *env, const ball_list *p, dyadic_list *ranges, fmpq_t suspect);

/* Shrinks such an interval towards that accuracy; false if the balls are too wide to get there. */
bool enclosure_refine(elim_env *env, const ball_list *p, int sign_at_lower, dyadic_interval *range,
                      slong accuracy);

#endif
