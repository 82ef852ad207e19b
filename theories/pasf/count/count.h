/* rlcount and rlsolve over the integers. */
#ifndef ELIM_THEORIES_PASF_COUNT_COUNT_H
#define ELIM_THEORIES_PASF_COUNT_COUNT_H

#include "core/logic/theory.h"

/* theory_ops.count and .solutions */
bool pasf_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                const formula *assumption, answer_list *found);
bool pasf_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                    size_t limit, answer_list *found);

/* The solutions of a linear formula without quantifiers, one after the other, each at a cost that
 * does not grow with their number. */
typedef struct enumeration enumeration;

/* The unknowns are all free variables of f, and outlive the enumeration. */
enumeration *enumeration_new(elim_env *env, const theory *t, const formula *f,
                             const term_list *unknowns);
void enumeration_free(enumeration *e); /* NULL is ignored */

/* The values of the next solution, until the next call; NULL if there is none or after a failure.
 * After FAILURE_QUOTA it can be called again. */
const fraction *enumeration_next(elim_env *env, enumeration *e);

#endif
