/* Differential polynomials. Their indeterminates are the terms d(x, n), with x itself for n = 0. */
#ifndef ELIM_THEORIES_DCFSF_DERIVATIVE_H
#define ELIM_THEORIES_DCFSF_DERIVATIVE_H

#include "core/algebra/poly.h"

#define DERIVATIVE_MAX_ORDER 1000

typedef struct derivative {
    const term *of;
    size_t order;
} derivative;

derivative derivative_read(const term *t);

/* The total derivative, so many times. */
const poly *differentiate(elim_env *env, const poly *p, size_t times);

/* What d(f, n) is; as symbol.apply. */
fraction derivative_apply(elim_env *env, const term *head, const fraction *arguments);

/* The highest derivative of x in p, or NULL. */
const term *poly_leader(const poly *p, const term *x);

#endif
