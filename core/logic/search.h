/* The search engine: conflict learning over the Boolean structure and model-guided projection, for
 * any theory with a solver. Formulas are lowered and may have any connectives and quantifiers.
 * Where the theory has no solver for them, the failure is FAILURE_UNSUPPORTED. */
#ifndef ELIM_CORE_LOGIC_SEARCH_H
#define ELIM_CORE_LOGIC_SEARCH_H

#include "core/logic/solver.h"

/* Whether some values of the free variables make f true. If so, and `variables` is not NULL,
 * values[i] is set to such a value of variable i. */
verdict search_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                       fraction *values);

/* Appends up to `limit` distinct solutions of f in the variables, as answers with the condition
 * "true". VERDICT_SAT means that there may be more, VERDICT_UNSAT that these are all. */
verdict search_solutions(elim_env *env, const theory *t, const formula *f,
                         const term_list *variables, size_t limit, answer_list *found);

/* An eliminator. The result is not yet minimised. */
const formula *search_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption);

/* As theory_ops.answers. A sentence gets all its solutions if there are at most 8; of more it gets
 * 8 over truth values, and otherwise one. */
bool search_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found);

#endif
