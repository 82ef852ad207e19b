/* One existential block is covered by the projections of conjunctions that a search finds (Monniaux
 * 2008). The matrix is positive, linear and quantifier-free. Results may have floor terms, and need
 * only be right where the context holds. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_COVER_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_COVER_H

#include "core/logic/theory.h"

/* A quantifier-free equivalent of "ex block matrix". */
const formula *cover_block(elim_env *env, const theory *t, const term_list *block,
                           const formula *matrix, const formula *context);

/* Appends answers whose conditions cover "ex block matrix". */
bool cover_answers(elim_env *env, const theory *t, const term_list *block, const formula *matrix,
                   const formula *context, answer_list *found);

#endif
