/* Deciding and projecting conjunctions over the complex numbers. */
#ifndef ELIM_THEORIES_ACFSF_SOLVER_H
#define ELIM_THEORIES_ACFSF_SOLVER_H

#include "core/logic/solver.h"
#include "theories/acfsf/system.h"

solver *acfsf_new_solver(elim_env *env, const theory *self, const formula *f);

/* The same with models, which let the minimiser try other atoms. They are too dear for a search. */
solver *acfsf_new_sampling_solver(elim_env *env, const theory *self, const formula *f);

/* "ex variables s" by whichever way of system.h finishes first. *way has the first turn, and is set
 * to the one that lost. */
typedef const formula *(*projector)(factor_cache *cache, const poly_system *s,
                                    const term_list *variables);
const formula *poly_system_project(factor_cache *cache, const poly_system *s,
                                   const term_list *variables, projector *way);

bool poly_system_is_solvable(factor_cache *cache, const poly_system *s); /* false after a failure */

#endif
