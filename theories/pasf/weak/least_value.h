/* A term for the least solution in a range of parametric length. */
#ifndef ELIM_THEORIES_PASF_WEAK_LEAST_VALUE_H
#define ELIM_THEORIES_PASF_WEAK_LEAST_VALUE_H

#include "theories/pasf/weak/setting.h"

typedef struct least_value {
    const poly *modulus;
    const poly *value; /* where the modulus is not zero; it may hold mod */
    const poly *root;  /* where it is */
} least_value;

/* Finds the least k that satisfies f, if any does. False unless f is a conjunction of one lower
 * bound and at most one congruence, with unit coefficients, and of parts that stay true as k steps
 * down by its modulus. */
bool least_value_find(setting s, const formula *f, const term *k, least_value *found);

/* Whether f has the shape "k >= 0, one incongruence, and upper bounds", so that 0 or 1 satisfies it
 * if any k does. */
bool least_value_is_small(setting s, const formula *f, const term *k);

#endif
