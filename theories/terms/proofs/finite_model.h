/* The search for a small model of a first-order formula. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_FINITE_MODEL_H
#define ELIM_THEORIES_TERMS_PROOFS_FINITE_MODEL_H

#include "core/session/value.h"

/* {domain = {1, 2}, a = 1, f(1) = 2, p(2) = true, ...}: f holds there, whatever the entries that
 * are not listed. A numeral names itself, and a free variable is a constant. NULL if none was
 * found, which is no failure. */
const value *finite_model(elim_env *env, const formula *f);

#endif
