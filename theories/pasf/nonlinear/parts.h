/* What the files of this folder share. A block is a list of existential variables. */
#ifndef ELIM_THEORIES_PASF_NONLINEAR_PARTS_H
#define ELIM_THEORIES_PASF_NONLINEAR_PARTS_H

#include "theories/pasf/nonlinear/nonlinear.h"

/* Appends the variables of the block that occur in a product of them, in a modulus, or in the bound
 * of a bounded quantifier. With `numeric`, any coefficient or modulus but a number counts too. */
void atoms_offenders(const formula *f, const term_list *block, bool numeric, term_list *offenders);
bool atoms_are_linear(const formula *f, const term_list *block);

/* A linear equivalent of "p r 0" for an order relation, if p is a polynomial in one linear form.
 * Otherwise NULL, which is no failure. */
const formula *univariate_solve(elim_env *env, relation r, const poly *p);

/* An equivalent of f that is linear in the block, with bounded quantifiers, if no nonlinear atom
 * has two of its variables. Otherwise NULL, which is no failure. */
const formula *powers_linearise(elim_env *env, const theory *t, const term_list *block,
                                const formula *f);

bool remainders_occur(const formula *f); /* div or mod, by anything */

/* f with "ex" for each outermost "all" that only names a quotient. */
const formula *remainders_flip(elim_env *env, const formula *f);

/* The body without "ex" and "all". The variables of its outer "ex" join the block. */
const formula *blocks_open(elim_env *env, const theory *t, term_list *block, const formula *body);

/* Declines "ex block f", and names an atom that is the cause. It returns NULL. */
void *blocks_decline(elim_env *env, const term_list *block, const formula *f);

/* Branch and prune. Begin with the first four fields set and the formula in `open`. */
typedef struct branching {
    const theory *theory;
    const term_list *block;
    bool numeric;      /* as for atoms_offenders */
    uint64_t patience; /* the steps after which it declines if an infinite range is still open */
    formula_list open, postponed;
    uint64_t spent;
} branching;

/* The next of some disjoint formulas without offenders whose union is the given one; NULL after the
 * last or a failure. After FAILURE_QUOTA it can be called again. */
const formula *branching_next(elim_env *env, branching *b);
void branching_clear(branching *b);

/* The `shared` of the methods for a sentence. The formula has no "ex" or "all", and the block has
 * its free variables. A method returns "false", or "true" and sets the values. */
typedef struct sentence {
    const term_list *block;
    fraction *values;
} sentence;

extern const method by_reals, by_modulus;

/* Runs them, and branching. */
const formula *sentence_decide(elim_env *env, const theory *t, const formula *f, sentence s);

#endif
