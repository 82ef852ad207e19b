/* Elimination for mixed real and integer formulas, and what builds on it. */
#ifndef ELIM_THEORIES_MIXED_ELIMINATE_H
#define ELIM_THEORIES_MIXED_ELIMINATE_H

#include "core/logic/solver.h"
#include "theories/mixed/floors.h"

/* A block's variables by sort, with those that stand for the floor terms around them. */
typedef struct sorted_block {
    term_list reals, integers;
} sorted_block;

/* The body with no floor term around a variable of the block. */
const formula *sorted_block_make(elim_env *env, const theory *t, const term_list *block,
                                 const formula *body, sorted_block *sorted);
void sorted_block_clear(sorted_block *sorted);

/* An equivalent of "ex block body" for a positive quantifier-free body. */
const formula *mixed_project(elim_env *env, const theory *t, const term_list *block,
                             const formula *body);

/* f without quantifiers; and a quantifier-free f made short, where it pays without floor terms. */
const formula *mixed_without_quantifiers(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption);
const formula *mixed_shorten(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption);

/* Whether f is linear in its variables and floors, and so are the arguments of those. */
bool mixed_is_linear(const formula *f);

/* Entries of theory_ops. */
const formula *mixed_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption);
bool mixed_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found);
const formula *mixed_reduce(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption);
const formula *mixed_as_real_set(elim_env *env, const theory *t, const formula *f);
solver *mixed_new_solver(elim_env *env, const theory *t, const formula *f);

#endif
