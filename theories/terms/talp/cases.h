/* One step of elimination in a term algebra: "ex block f" as a disjunction of simpler cases. The
 * method is that of Mal'cev (1962), on the formula as it stands, without a normal form. */
#ifndef ELIM_THEORIES_TERMS_TALP_CASES_H
#define ELIM_THEORIES_TERMS_TALP_CASES_H

#include "theories/terms/talp/literal.h"

/* The work on one block of "ex". Formulas are positive, quantifier-free and simplified. */
typedef struct talp_block {
    elim_env *env;
    talp algebra;  /* keeps polarity, so that simplifying undoes no step */
    map variables; /* as polynomials; splitting adds to them */
    map taken;     /* the names that a new variable must avoid */
    map arguments; /* inv_fi(x) -> the variable for that argument of x */
    map results;   /* formula -> it without the block */
} talp_block;

typedef struct talp_case {
    const char *rule;
    const poly *variable, *value; /* what was substituted, or NULL */
    const formula *assumed;       /* what was assumed instead, or NULL */
    const formula *rest;
} talp_case;

typedef VECTOR(talp_case) talp_case_list;

/* Returns the body, simplified. The block is to be cleared even after a failure. */
const formula *talp_block_init(elim_env *env, talp_block *block, const talp *algebra,
                               const term_list *variables, const formula *body);
void talp_block_clear(talp_block *block);

/* The block's variables in f, from left to right. The caller clears the list. */
term_list talp_block_variables(talp_block *block, const formula *f);

/* Appends the cases of an f that mentions the block. With `witnessed`, a variable leaves the
 * formula only by being given a value, or by simplification. */
bool talp_split(talp_block *block, const formula *f, bool witnessed, talp_case_list *cases);

#endif
