/* The linear abstraction of a formula, without bounded quantifiers and renamed apart.
 * Each product of free variables has become a variable of its own, which loses nothing for
 * elimination: what holds for all its values holds for those that the product takes. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_ABSTRACTION_H
#define ELIM_THEORIES_PASF_NUMERIC_ABSTRACTION_H

#include "core/logic/formula.h"

typedef struct abstraction {
    const formula *formula, *context;
    map products;    /* monomial -> its variable, as a polynomial */
    map originals;   /* that variable -> the product */
    term_list bound; /* while a formula is being read */
} abstraction;

/* For a formula to which numeric_applies. False after a failure; clear the abstraction either way.
 */
bool abstraction_init(elim_env *env, abstraction *p, const formula *f, const formula *assumption);
void abstraction_clear(abstraction *p);

#endif
