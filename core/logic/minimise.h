/* The minimiser: the shortest equivalent that a theory's solver finds within a budget. */
#ifndef ELIM_CORE_LOGIC_MINIMISE_H
#define ELIM_CORE_LOGIC_MINIMISE_H

#include "core/logic/theory.h"

/* A simplified formula, equivalent to f wherever the assumption holds and never longer than
 * simplify(f). It spends about `steps` of env's work, and then returns the best so far. Without a
 * solver for f's atoms it only simplifies. */
const formula *minimise(elim_env *env, const theory *t, const formula *f, const formula *assumption,
                        uint64_t steps);

#endif
