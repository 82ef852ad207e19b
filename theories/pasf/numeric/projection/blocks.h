/* Elimination with floor terms in the result, from the innermost block outwards. Formulas are
 * positive and linear. A context is a quantifier-free formula; results need only be right there. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_BLOCKS_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_BLOCKS_H

#include "core/logic/theory.h"

/* A quantifier-free equivalent of f, which has no bounded quantifier and is renamed apart. */
const formula *blocks_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *context);

/* A quantifier-free g such that "ex block g" is equivalent to "ex block body", for such a body. Its
 * existential quantifiers that are under no universal one join the block. */
const formula *blocks_matrix(elim_env *env, const theory *t, term_list *block, const formula *body,
                             const formula *context);

#endif
