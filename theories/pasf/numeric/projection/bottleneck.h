/* A block that meets the parameters only through one form, as in a <= 38x + 86y <= b. The form's
 * values are a set on a line, and describing that set first is far shorter than the ragged edges
 * that the variables would leave one by one. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_BOTTLENECK_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_BOTTLENECK_H

#include "core/logic/theory.h"

/* As regions_project; NULL, which is no failure, if the matrix has no such form, or if its values
 * have no short description. */
const formula *bottleneck_project(elim_env *env, const theory *t, const term_list *block,
                                  const formula *matrix, const formula *context);

#endif
