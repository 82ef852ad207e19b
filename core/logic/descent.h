/* The walk that all methods of elimination share: through a positive formula to each outermost
 * block of "ex" or "all". A method says what becomes of one block, and descends into its body. */
#ifndef ELIM_CORE_LOGIC_DESCENT_H
#define ELIM_CORE_LOGIC_DESCENT_H

#include "core/logic/theory.h"

/* For `largest_neighbour`: any that the context has room for. */
#define DESCENT_LARGEST_CONTEXT SIZE_MAX

typedef struct descent descent;

struct descent {
    elim_env *env;
    const theory *theory;

    /* An equivalent of f, which starts with "ex" or "all", wherever the context holds. The context
     * does not speak of the variables of f's block. */
    const formula *(*eliminate_block)(descent *self, const formula *f, const formula *context);
    void *method; /* its own state */

    /* A part of a junction matters only where the others leave the junction undecided. Those with
     * up to so many atoms are added to the context. */
    size_t largest_neighbour;

    map first_contexts; /* formula -> the context in which it was first met */
    map finished;       /* "context impl formula" -> its result */
};

/* f without "ex" and "all", right wherever the context holds. A shared part is treated at most
 * twice. After FAILURE_QUOTA a further call does not repeat the blocks that are done. */
const formula *descend(descent *d, const formula *f, const formula *context);
void descent_clear(descent *d);

/* A whole descent, from the context "true". */
const formula *descend_once(descent d, const formula *f);

/* The context for the other parts of a junction that has this quantifier-free part. */
const formula *descent_widen(const descent *d, const formula *context, formula_kind junction,
                             const formula *part);

#endif
