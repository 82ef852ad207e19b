/* cong(p, 0, m) is ex(q, p = m*q). For a parametric m that trades a range as long as m for an
 * equation, which pays if p has a number as the coefficient of a variable: the new modulus is that
 * number. */
#ifndef ELIM_THEORIES_PASF_WEAK_QUOTIENT_H
#define ELIM_THEORIES_PASF_WEAK_QUOTIENT_H

#include "core/logic/formula.h"

/* The positive body with such an equation for each congruence that has a parametric modulus and a
 * variable of the block, and stands under no quantifier. The quotients join the block. */
const formula *quotients_name(elim_env *env, const formula *body, term_list *block);

#endif
