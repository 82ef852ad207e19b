/* Arithmetic on square roots and on the roots of polynomials: sqrt(8)*sqrt(2) is 4. */
#ifndef ELIM_CORE_ALGEBRA_RADICALS_H
#define ELIM_CORE_ALGEBRA_RADICALS_H

#include "core/algebra/poly.h"

/* sqrt(p), with the square factors of p's content in front. Of a content beyond a word, only those
 * are found that are small, or that are all the rest. */
const poly *radicals_square_root(elim_env *env, const poly *p);

/* A quick test: where it is false, there is nothing to reduce. */
bool radicals_occur(const poly *p);

/* p with each root below its degree, and with one root of an integer in a summand.
 * `anywhere` also takes sqrt(q)^2 for q where that root may be undefined. */
fraction radicals_reduce(elim_env *env, const poly *p, bool anywhere);

/* Whether p holds more than square roots of integers, so that it may be rational although it is
 * reduced and not constant. */
bool radicals_may_be_rational(const poly *p);

#endif
