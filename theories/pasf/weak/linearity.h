/* How quantified variables may occur: linearly, and outside moduli. */
#ifndef ELIM_THEORIES_PASF_WEAK_LINEARITY_H
#define ELIM_THEORIES_PASF_WEAK_LINEARITY_H

#include "core/logic/formula.h"

/* The positive f, in which a bounded quantifier has become ex or all if its bound mentions a
 * variable of ex or all; with `parametric` also if it mentions a free variable. */
const formula *linearity_unbind(elim_env *env, const formula *f, bool parametric);

/* Whether each atom is linear in the variables of ex and all together, and has none of them in its
 * modulus. */
bool linearity_holds(elim_env *env, const formula *f);

/* The same, but if not, FAILURE_UNSUPPORTED names the innermost offender and its degree. */
bool linearity_check(elim_env *env, const formula *f);

/* The same for "ex block f" in the course of an elimination; see guard.h. */
bool linearity_check_block(elim_env *env, const term_list *block, const formula *f);

/* Whether every bound variable, bounded ones too, has numbers as its coefficients and moduli. */
bool linearity_is_numeric(elim_env *env, const formula *f);

#endif
