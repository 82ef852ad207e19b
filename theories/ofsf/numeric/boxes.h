/* Branch and prune (Moore 1966): a box that holds all solutions is bisected until the ranges of the
 * polynomials make the formula false on each part, or until it holds at a centre. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_BOXES_H
#define ELIM_THEORIES_OFSF_NUMERIC_BOXES_H

#include "theories/ofsf/cells/implicant.h"

typedef struct boxes boxes;

/* For a positive quantifier-free f. NULL after a failure; it declines unless the conjuncts bound
 * every variable. */
boxes *boxes_new(elim_env *env, const formula *f);
void boxes_free(boxes *self); /* takes NULL */

/* Whether f has a solution. It declines where f is nearly true but not quite, as at a multiple
 * root. After FAILURE_QUOTA it can be called again. */
truth boxes_run(elim_env *env, boxes *self);

size_t boxes_count(const boxes *self); /* that were looked at */

#endif
