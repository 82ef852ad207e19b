/* The entries of theory_ops that deal with atoms and notation. */
#ifndef ELIM_THEORIES_MIXED_LANGUAGE_H
#define ELIM_THEORIES_MIXED_LANGUAGE_H

#include "theories/mixed/floors.h"

bool mixed_admit(elim_env *env, const theory *t, const formula *atom);
const formula *mixed_lower(elim_env *env, const theory *t, const formula *f);
const formula *mixed_raise(elim_env *env, const theory *t, const formula *f);
const formula *mixed_simplify_atom(elim_env *env, const theory *t, const formula *atom);

#endif
