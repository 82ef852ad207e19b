/* A formula made ready for the numeric engine: linear, without bounded quantifiers, renamed apart.
 * Each product of free variables has become a variable of its own, which loses nothing for
 * elimination: what holds for all its values holds for those that the product takes. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROBLEM_H
#define ELIM_THEORIES_PASF_NUMERIC_PROBLEM_H

#include "core/logic/formula.h"

typedef struct problem {
    const formula *formula, *context;
    map products;  /* monomial -> its variable, as a polynomial */
    map originals; /* that variable -> the product */
} problem;

/* For a formula to which numeric_applies. False after a failure; clear the problem either way. */
bool problem_init(elim_env *env, problem *p, const formula *f, const formula *assumption);
void problem_clear(problem *p);

#endif
