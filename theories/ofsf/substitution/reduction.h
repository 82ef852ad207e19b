/* Simplifying a conjunction by its own equations. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_REDUCTION_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_REDUCTION_H

#include "core/logic/theory.h"

/* A simplified equivalent of the simplified f that has lighter polynomials, or an equation c*x = p
 * for one of the variables and a number c; or else f. No variable of f is both free and bound. */
const formula *reduction_by_equations(elim_env *env, const theory *t, const term_list *variables,
                                      const formula *f, const formula *assumption);

#endif
