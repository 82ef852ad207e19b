/* The textbook procedure (Kreisel and Krivine 1967): case distinctions bring a conjunction down to
 * an equation for x, or to at most one strict bound on each side. */
#ifndef ELIM_THEORIES_ORDERS_CASES_H
#define ELIM_THEORIES_ORDERS_CASES_H

#include "core/logic/theory.h"

/* An eliminator for the pure orders. */
const formula *cases_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption);

#endif
