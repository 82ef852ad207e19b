/* floor and ceiling, and their reduction to div. For an integer n > 0, div(p, n) is floor(p/n). */
#ifndef ELIM_CORE_LOGIC_ROUNDING_H
#define ELIM_CORE_LOGIC_ROUNDING_H

#include "core/logic/formula.h"

/* Whether a floor or ceiling occurs at any depth. */
bool rounding_occurs(const formula *f);
bool rounding_occurs_in(const poly *p);

/* A polynomial in which terms are quotients, as one fraction. Nothing is cancelled, so the
 * denominator is not 0 wherever those terms are defined. */
fraction rounding_argument(elim_env *env, const poly *p);

/* An equivalent of f over the integers, with div in place of floor and ceiling. An atom is false
 * where a denominator is 0. */
const formula *rounding_as_div(elim_env *env, const formula *f);

#endif
