/* The simplifier's hooks for polynomial atoms. Each gives one atom or a truth value. */
#ifndef ELIM_THEORIES_OFSF_SIGNS_H
#define ELIM_THEORIES_OFSF_SIGNS_H

#include "core/logic/theory.h"

/* Drops factors without a real zero, lowers multiplicities, and knows sums of even powers. */
const formula *signs_simplify_atom(elim_env *env, const theory *self, const formula *atom);

/* Uses the known values of variables, and the known signs of variables and factors. */
const formula *signs_refine_atom(elim_env *env, const theory *self, const formula *atom,
                                 const facts *known);

#endif
