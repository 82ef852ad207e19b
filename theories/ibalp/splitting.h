/* Deciding a formula as one does by hand, for the trace. */
#ifndef ELIM_THEORIES_IBALP_SPLITTING_H
#define ELIM_THEORIES_IBALP_SPLITTING_H

#include "core/logic/theory.h"

/* Whether f is short enough for its steps to be read. */
bool splitting_is_readable(const formula *f);

/* Explains, as an aside, why rlqsat gives this result for f. */
void splitting_explain(elim_env *env, const theory *t, const formula *f, const formula *result);

#endif
