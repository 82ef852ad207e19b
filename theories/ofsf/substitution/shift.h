/* Degree shifts: x takes the place of x^d. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_SHIFT_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_SHIFT_H

#include "core/logic/formula.h"

/* The greatest d such that f's exponents show it to depend on x^d only; 0 if x is absent. */
size_t degree_stride(const formula *f, const term *x);

/* f with x for x^d, where d divides the stride, and with x >= 0 if d is even: the same under "ex
 * x". */
const formula *degree_shift(elim_env *env, const formula *f, const term *x, size_t d);

#endif
