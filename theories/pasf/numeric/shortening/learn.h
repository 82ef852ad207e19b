/* The integers as the learner's teacher. Points are evaluated in machine integers, and the prover
 * checks each guess. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_LEARN_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_LEARN_H

#include "core/logic/theory.h"

/* An equivalent, where the context holds, of the simplified f without floor terms: the shortest
 * that is found in that many steps, or f. *settled tells whether the learning came to its end.
 * `compact` is NULL, or an equivalent of f in the context that may have floor terms; guesses are
 * checked against it where f is far longer. */
const formula *learn_shorter(elim_env *env, const theory *t, const formula *f,
                             const formula *compact, const formula *context, uint64_t steps,
                             bool *settled);

#endif
