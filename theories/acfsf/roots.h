/* Names for complex numbers. For an integer k, root_of(p, x, k) is root k of p in x, counted with
 * multiplicities in an order that is fixed but unknown. With any other tag it is some root of p. It
 * is undefined where the leading coefficient is 0. */
#ifndef ELIM_THEORIES_ACFSF_ROOTS_H
#define ELIM_THEORIES_ACFSF_ROOTS_H

#include "core/logic/theory.h"

/* Root k of p in x, from 1 on; for degree 1 it is a quotient. */
fraction acfsf_root(elim_env *env, const poly *p, const term *x, size_t k);

/* As theory_ops.lower. It is an error if the truth of f depends on the order of some roots. */
const formula *acfsf_resolve_roots(elim_env *env, const theory *t, const formula *f);

#endif
