/* The bounds of bounded quantifiers: how far they reach, and what holds far out. */
#ifndef ELIM_THEORIES_PASF_SIMPLIFIER_RANGE_H
#define ELIM_THEORIES_PASF_SIMPLIFIER_RANGE_H

#include "theories/pasf/simplifier/interval.h"

/* "low <= k and k <= high" */
const formula *range_between(elim_env *env, const poly *low, const term *k, const poly *high);

/* An interval that holds every k at which the positive f does, from f's atoms in k alone. */
void range_hull(elim_env *env, interval *hull, const formula *f, const term *k);

/* The same, but finite, for a finite bound without parameters. False if there is a parameter. */
bool range_enclose(elim_env *env, interval *hull, const formula *bound, const term *k);

/* A free variable of f other than k, or NULL. */
const term *range_parameter(const formula *f, const term *k);

/* A formula that is periodic in x and agrees with the positive f once x is far enough out in the
 * direction 1 or -1. No bound in f mentions x. A congruence with x in its modulus, or not linear
 * in x, becomes true unless its modulus is a number. */
const formula *range_at_infinity(elim_env *env, const formula *f, const term *x, int direction);

#endif
