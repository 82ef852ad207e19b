/* Dropping the parts that add nothing where they stand (Dillig, Dillig and Aiken 2010). */
#ifndef ELIM_CORE_LOGIC_MINIMISER_PRUNE_H
#define ELIM_CORE_LOGIC_MINIMISER_PRUNE_H

#include "core/logic/minimiser/oracle.h"

/* Equivalents of the positive f within the oracle's context. Unless the budget runs out, no part
 * of the result can be dropped: at any depth, or for prune_members at the top. */
const formula *prune(elim_env *env, oracle *o, const formula *f);
const formula *prune_members(elim_env *env, oracle *o, const formula *f);

#endif
