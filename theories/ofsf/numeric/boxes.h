/* Satisfiability by the bisection of boxes: one that holds all solutions, or if some variables have
 * no bounds, the charts of their projective space. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_BOXES_H
#define ELIM_THEORIES_OFSF_NUMERIC_BOXES_H

#include "theories/ofsf/cells/implicant.h"

typedef struct boxes boxes;

/* For a positive quantifier-free f. NULL after a failure. */
boxes *boxes_new(elim_env *env, const formula *f);
void boxes_free(boxes *self); /* takes NULL */

/* Whether f has a solution. It declines where f is nearly true but not quite, at a point or at
 * infinity. After FAILURE_QUOTA it can be called again. */
truth boxes_run(elim_env *env, boxes *self);

#endif
