/* The check that the bounds of bex and ball are finite. */
#ifndef ELIM_THEORIES_PASF_FINITENESS_H
#define ELIM_THEORIES_PASF_FINITENESS_H

#include "core/logic/theory.h"

/* f with quantifier-free bounds, or a failure if one of them is not finite for all values of its
 * parameters, or cannot be shown to be. */
const formula *finiteness_check(elim_env *env, const theory *t, const formula *f);

#endif
