/* Restating a simplified matrix so that the search has less to try. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_RESTATE_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_RESTATE_H

#include "core/logic/theory.h"

/* f with each conjunct such as "x = 1 or x = 2 or x = 4" as "1 <= x <= 4 and x <> 3". */
const formula *restate_ranges(elim_env *env, const formula *f);

/* A formula with the same projection as f, in which a conjunct "x <> y" on two variables of the
 * block has become "x < y" if exchanging them leaves f as it is. */
const formula *restate_symmetric(elim_env *env, const theory *t, const term_list *block,
                                 const formula *f);

#endif
