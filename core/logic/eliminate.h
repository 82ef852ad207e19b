/* Lifts the elimination of one "ex" to all formulas, for the methods that work by substitution. */
#ifndef ELIM_CORE_LOGIC_ELIMINATE_H
#define ELIM_CORE_LOGIC_ELIMINATE_H

#include "core/logic/theory.h"

typedef struct elimination_step {
    /* A positive equivalent of "ex x f" without ex and all. f is positive, simplified, has no ex or
     * all, is no disjunction, and each of its conjuncts mentions x. */
    const formula *(*eliminate)(elim_env *env, const theory *t, const term *x, const formula *f,
                                void *context);

    /* The cheapest variable of a block goes first. NULL: the one in the fewest atoms. */
    size_t (*cost)(elim_env *env, const term *x, const formula *f, void *context);

    bool needs_conjunction; /* f is to be a conjunction of atoms, or one atom */

    /* Only the result of a step is simplified, and f is not: the simplifier would often solve an
     * exercise before the method that it is meant to show. */
    bool as_written;

    void *context;
} elimination_step;

/* Eliminates from the inside out, with "all x f" as "not ex x not f", and simplifies on the way. */
const formula *eliminate_by_steps(elim_env *env, const theory *t, const elimination_step *step,
                                  const formula *f, const formula *assumption);

#endif
