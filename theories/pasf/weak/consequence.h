/* What two bounds say once a term cancels between them: 0 <= x < n needs n > 0. */
#ifndef ELIM_THEORIES_PASF_WEAK_CONSEQUENCE_H
#define ELIM_THEORIES_PASF_WEAK_CONSEQUENCE_H

#include "core/logic/theory.h"

/* A conjunction of such atoms, from the conjuncts of f; they hold wherever f does. */
const formula *consequences_of_bounds(elim_env *env, const formula *f);

/* The positive f without the atoms that only say that a range beside them is not empty, as n > 0
 * does in "n > 0 and bex(k, 0 <= k < n, g)". They help the simplifier, so this is a last step.
 * Ranges that equations leave empty go too. */
const formula *consequences_drop(elim_env *env, const theory *t, const formula *f);

#endif
