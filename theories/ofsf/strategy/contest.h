/* No method wins on all polynomial problems: substitution copes with many variables but only with
 * low degrees and is long-winded, and cells are the reverse. So all methods of the context's table
 * that have a first turn enter a portfolio. Their task is a simplified nonlinear formula with any
 * quantifiers: the whole problem, or a part that another method hands on. Their answer need not be
 * short, since cells get a last quota to shorten it. */
#ifndef ELIM_THEORIES_OFSF_STRATEGY_CONTEST_H
#define ELIM_THEORIES_OFSF_STRATEGY_CONTEST_H

#include "core/logic/portfolio.h"
#include "theories/ofsf/strategy/coverings.h"

/* The `shared` of each entrant's task. A method that the user has named has NULL there. */
typedef struct contest {
    task job;
    portfolio methods;
    coverings *cells; /* of the task; they also serve to shorten the answer */
    solution *proof;  /* borrowed: the cells that have found the answer, or NULL */
    const formula *answer, *shortened;
} contest;

/* Among all methods but the `absent` ones, which end with NULL; that may be NULL itself. */
contest *contest_new(const theory *t, const formula *f, const formula *assumption,
                     const method *const *absent);
void contest_free(contest *self); /* takes NULL */

/* The first answer, and the shortened one. After FAILURE_QUOTA they can be called again. */
const formula *contest_find(elim_env *env, contest *self);
const formula *contest_finish(elim_env *env, contest *self);

/* For methods whose answers are quick to find but very long. While cells may still find a short
 * one, this ends the turn with FAILURE_QUOTA: in the first rounds, and the longer an answer is, in
 * the more. It is called before the work with NULL, and after it. The contest may be NULL. */
bool contest_withholds(elim_env *env, const contest *self, const formula *found);

#endif
