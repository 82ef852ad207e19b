/* Virtual substitution of the roots of a cubic (Košta 2016). */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_CUBIC_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_CUBIC_H

#include "theories/ofsf/substitution/point.h"

/* The root of p, of degree 3 in x, on that branch. Its guard says that the leading coefficient of p
 * is positive and that there is such a root. */
root cubic_root(elim_env *env, const poly *p, const term *x, cubic_branch branch);

/* "p r 0" at that root, where its guard holds. */
const formula *cubic_substitute(elim_env *env, const root *at, const term *x, relation r,
                                const poly *p);

#endif
