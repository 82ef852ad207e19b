/* Weak quantifier elimination by test points (Lasaruk 2005, chapter 3): ex and all go, and bounded
 * quantifiers may come. Formulas are lowered and positive. */
#ifndef ELIM_THEORIES_PASF_WEAK_WEAK_H
#define ELIM_THEORIES_PASF_WEAK_WEAK_H

#include "theories/pasf/weak/guard.h"
#include "theories/pasf/weak/setting.h"

/* A simplified formula without ex and all that is equivalent to f under the assumption. With
 * `expand`, ranges without parameters are written out after each block of quantifiers. */
const formula *weak_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption, bool expand);

/* The two halves of that. weak_prepare checks that *f is linear, renames its bound variables apart,
 * and returns the setting, which refers to `reserved` and `guard`. *f is NULL after a failure. */
setting weak_prepare(elim_env *env, const theory *t, const formula **f, const formula *assumption,
                     map *reserved, linear_guard *guard);
const formula *weak_eliminate_prepared(setting s, const formula *f, bool expand);

#endif
