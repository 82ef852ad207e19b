/* The projection of one existential block, as a union of regions. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_REGIONS_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_REGIONS_H

#include "core/logic/theory.h"

/* An equivalent of "ex block matrix" wherever the context holds. The matrix is positive, linear and
 * quantifier-free; the result may have floor terms. */
const formula *regions_project(elim_env *env, const theory *t, const term_list *block,
                               const formula *matrix, const formula *context);

#endif
