/* Removing variables by the motions that leave a formula as it is (Iwane and Anai 2017). */
#ifndef ELIM_THEORIES_OFSF_INVARIANCE_H
#define ELIM_THEORIES_OFSF_INVARIANCE_H

#include "core/logic/formula.h"

/* Each gives a condition on the block's variables that can be added to "ex block f" without loss of
 * generality, or "true". f is positive. */

/* Linear equations and bounds that choose an origin, or if there is none to choose, an axis. */
const formula *invariance_place(elim_env *env, const term_list *block, const formula *f);

/* "x = 1 or x = -1 or x = 0", which chooses a unit. */
const formula *invariance_scale(elim_env *env, const term_list *block, const formula *f);

#endif
