/* Quantifier-free first-order logic is decidable, by congruence closure. */
#ifndef ELIM_THEORIES_TERMS_FOL_CONGRUENCE_H
#define ELIM_THEORIES_TERMS_FOL_CONGRUENCE_H

#include "core/logic/solver.h"

/* As theory_ops.new_solver. It names no models. */
solver *fol_new_solver(elim_env *env, const theory *self, const formula *f);

#endif
