/* Roots by their place, for polynomials with parameters. realroot(p, k) is the k-th distinct real
 * root of p in the variable t_, counted from above if k is negative; it is 0 if there is none. */
#ifndef ELIM_THEORIES_OFSF_ROOTS_INDEXED_H
#define ELIM_THEORIES_OFSF_ROOTS_INDEXED_H

#include "core/logic/formula.h"

/* An equivalent of f with quantified variables for these terms. */
const formula *indexed_resolve(elim_env *env, const formula *f);

/* That the value is root k of p in x. */
const formula *indexed_is_root(elim_env *env, const poly *p, const term *x, slong k,
                               const poly *value);

#endif
