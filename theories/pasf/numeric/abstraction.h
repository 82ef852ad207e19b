/* The linear abstraction of a formula, without bounded quantifiers and renamed apart.
 * Each product of free variables has become a variable of its own, which loses nothing for
 * elimination: what holds for all its values holds for those that the product takes. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_ABSTRACTION_H
#define ELIM_THEORIES_PASF_NUMERIC_ABSTRACTION_H

#include "core/logic/theory.h"

typedef struct abstraction {
    const formula *formula, *context;
    map products;              /* monomial -> its variable, as a polynomial */
    map originals;             /* that variable -> the product */
    const term_list *unknowns; /* free variables that are no parameters; may be NULL */
    term_list bound;           /* while a formula is being read */
} abstraction;

/* For a formula to which numeric_applies. False after a failure; clear the abstraction either way.
 */
bool abstraction_init(elim_env *env, abstraction *p, const formula *f, const formula *assumption);

/* The same, for questions about the solutions of f in the unknowns, whose products are refused. The
 * formula loses its quantifiers, and may gain floor terms. */
bool abstraction_of_solutions(elim_env *env, const theory *t, abstraction *p, const formula *f,
                              const term_list *unknowns, const formula *assumption);

void abstraction_clear(abstraction *p);

#endif
