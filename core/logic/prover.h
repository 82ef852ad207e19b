/* An incremental prover for quantifier-free lowered formulas: conflict learning over their Boolean
 * structure, with the theory's solver underneath. A quantified part counts as a proposition.
 *
 * What it learns serves all later checks, so many related questions are cheap. It holds heap
 * objects, so a collection in a scope that was opened before its last use needs prover_keep. After
 * FAILURE_QUOTA it can be used again. To enumerate the implicants of f:
 *
 *     prover_assert(env, p, f);
 *     while (prover_check(env, p, NULL, NULL) == VERDICT_SAT) {
 *         prover_implicant(env, p, f, &literals);
 *         ...
 *         prover_assert(env, p, formula_not(env, covered));
 *     }
 */
#ifndef ELIM_CORE_LOGIC_PROVER_H
#define ELIM_CORE_LOGIC_PROVER_H

#include "core/logic/solver.h"

typedef struct prover prover;

/* A prover for atoms like those of `like`, or NULL with FAILURE_UNSUPPORTED. */
prover *prover_new(elim_env *env, const theory *t, const formula *like);
void prover_free(prover *p); /* NULL is ignored */
solver *prover_solver(const prover *p);

/* heap_keep on all that it holds, which is possible if its solver has `keep`. */
bool prover_can_keep(const prover *p);
void prover_keep(elim_env *env, const prover *p);

/* Forgets all formulas and what was learned. The solver stays, and so do its models. */
void prover_reset(prover *p);

/* From now on f holds. Returns false after a failure. */
bool prover_assert(elim_env *env, prover *p, const formula *f);

/* Whether the assertions and the assumptions (any formulas; may be NULL) have a common solution.
 * On VERDICT_UNSAT, appends to `core` (may be NULL) the assumptions that were needed. */
verdict prover_check(elim_env *env, prover *p, const formula_list *assumptions, formula_list *core);

/* VERDICT_UNSAT if, under the assertions, the premise implies the conclusion. */
verdict prover_refute(elim_env *env, prover *p, const formula *premise, const formula *conclusion);

/* The remaining functions are for the time between VERDICT_SAT and the next check. */

/* The solution, or NULL (which is no failure) if the solver names none. The prover owns it, until
 * prover_take_model hands it to the caller. */
model *prover_model(elim_env *env, prover *p);
model *prover_take_model(elim_env *env, prover *p);

/* Whether f is true in the solution. Without a model, or with propositions in f, this and
 * prover_implicant are only for what was asserted or assumed, and before the next assertion. */
bool prover_holds(elim_env *env, prover *p, const formula *f);

/* Appends few literals that hold in the solution and imply f, which holds there. */
bool prover_implicant(elim_env *env, prover *p, const formula *f, formula_list *literals);

/* The same, but parts of f that are in the set `whole` count as literals, and are preferred. */
bool prover_coarse_implicant(elim_env *env, prover *p, const formula *f, const map *whole,
                             formula_list *literals);

#endif
