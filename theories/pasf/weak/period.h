/* How far a test point must range. */
#ifndef ELIM_THEORIES_PASF_WEAK_PERIOD_H
#define ELIM_THEORIES_PASF_WEAK_PERIOD_H

#include "theories/pasf/weak/setting.h"

/* A positive polynomial M such that, if some x satisfies a set of f's congruences and incongruences
 * whose modulus is not zero, one of any M consecutive x does. With `few_values`, numbers are
 * preferred to parameters. It fails if such a modulus depends on a variable that f binds. */
const poly *period_bound(setting s, const formula *f, const term *x, bool few_values);

#endif
