/* The case tree: what is assumed of the parameters, as signs of irreducible polynomials. */
#ifndef ELIM_THEORIES_OFSF_TARSKI_CASES_H
#define ELIM_THEORIES_OFSF_TARSKI_CASES_H

#include "core/algebra/poly_divide.h"
#include "core/logic/theory.h"

#define TARSKI_MAX_QUESTIONS 2000 /* signs of parameters' polynomials asked for one quantifier */

typedef struct sign_case {
    elim_env *env;
    const theory *theory;
    const formula *assumed; /* the conjunction that defines the case */
    map signs;              /* factor -> its relation to 0, or RELATION_NEVER if unknown */
    poly_list trail;        /* the factors with a sign, oldest first */
    factor_cache factors;
    size_t questions;

    /* Where the work stopped because a sign was open: the factor, and the signs it may have. With
     * none possible, the case is empty. */
    const poly *open;
    relation possible;
} sign_case;

sign_case sign_case_make(elim_env *env, const theory *t, const formula *assumed);
void sign_case_clear(sign_case *c);

/* The sign of a polynomial in the parameters. False if it is open, or after a failure. */
bool sign_case_find(sign_case *c, const poly *p, int *sign);

/* Whether p is known to be 0; nothing is asked. */
bool sign_case_vanishes(sign_case *c, const poly *p);

/* Enters the subcase "factor r 0", and leaves it. */
typedef struct case_mark {
    const formula *assumed;
    size_t height;
} case_mark;

case_mark sign_case_enter(sign_case *c, const poly *factor, relation r);
void sign_case_leave(sign_case *c, case_mark mark);

/* Fails with "Tarski's method ... more than <limit> <things>", and returns false. */
bool tarski_refuse(elim_env *env, size_t limit, const char *things);

#endif
