/* Writing bounded quantifiers out. Formulas are lowered and positive. */
#ifndef ELIM_THEORIES_PASF_WEAK_EXPAND_H
#define ELIM_THEORIES_PASF_WEAK_EXPAND_H

#include "core/logic/theory.h"

/* A simplified equivalent under the assumption, in which only bounded quantifiers with a parameter
 * in their bound remain. It walks each range up to the first value that decides the matter. */
const formula *expand_by_walking(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption);

/* The outermost bounded quantifier of f whose bound depends on a variable that no bounded
 * quantifier binds, and that variable; or NULL. */
const formula *expand_obstacle(elim_env *env, const formula *f, const term **parameter);

#endif
