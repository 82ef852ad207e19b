/* Presburger arithmetic where the coefficients of quantified variables and all moduli are numbers.
 * Formulas are lowered and positive, and may have bounded quantifiers. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_NUMERIC_H
#define ELIM_THEORIES_PASF_NUMERIC_NUMERIC_H

#include "core/logic/solver.h"
#include "core/session/command.h"

/* Whether every atom is linear and has a number as its modulus; div by a number may occur. */
bool numeric_is_linear(const formula *f);

/* theory_ops.new_solver, for such atoms. Its projections may hold div terms. */
solver *numeric_new_solver(elim_env *env, const theory *t, const formula *f);

/* Whether the next two apply to f: it is linear if products of free variables count as variables.
 * Parts of an assumption that are not are ignored. */
bool numeric_applies(elim_env *env, const formula *f);

/* An eliminator, with a minimised result that has no quantifier of either kind. It holds div and
 * mod only under rldivmod, or, with a notice, if it would be enormous without. */
const formula *numeric_eliminate(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption);

/* A quantifier-free equivalent of the linear f for further work, with floor terms where they pay.
 */
const formula *numeric_project(elim_env *env, const theory *t, const formula *f);

/* theory_ops.answers; numeric_applies must hold for "ex block body". */
bool numeric_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                     const formula *assumption, answer_list *found);

extern const method pasf_search; /* numeric_eliminate */
extern const switch_declaration numeric_divmod_switch;
extern const command numeric_optimise_command;

#endif
