/* The front door of the logic layer: formulas as the user sees them go in and come out. An
 * assumption may be NULL; one that cannot hold is an error where simplification shows it. */
#ifndef ELIM_CORE_LOGIC_SERVICES_H
#define ELIM_CORE_LOGIC_SERVICES_H

#include "core/logic/solver.h"

/* Checks f's atoms against the theory and lowers it; service_lower also makes it positive. */
const formula *service_resolve(elim_env *env, const theory *t, const formula *f);
const formula *service_lower(elim_env *env, const theory *t, const formula *f);
const formula *service_lower_assumption(elim_env *env, const theory *t, const formula *assumption);
const formula *service_raise(elim_env *env, const theory *t, const formula *f);

/* rlsimpl */
const formula *service_simplify(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption);

/* rldnf (FORMULA_OR) and rlcnf (FORMULA_AND) */
const formula *service_two_level(elim_env *env, const theory *t, formula_kind outer,
                                 const formula *f);

/* rlqe on a lowered formula, by whichever method wins. It is an eliminator. */
const formula *service_eliminate_lowered(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption);

/* rlqe, by the theory's method of that name unless it is NULL. */
const formula *service_eliminate(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption, const char *method_name);

/* rlqea: appends the outermost block's variables and the answers. For "ex" the disjunction of the
 * conditions is equivalent to f and the values are witnesses. For "all" their conjunction is, and
 * the values are a counterexample where a condition fails; without any, the block is emptied and
 * the one condition is "true". */
bool service_answers(elim_env *env, const theory *t, const formula *f, const formula *assumption,
                     term_list *block, answer_list *found);

/* Whether f can be true. If so, and `variables` is not NULL, values[i] is such a value of variable
 * i; where the theory cannot name solutions, the numerators are NULL. */
verdict service_satisfy(elim_env *env, const theory *t, const formula *f,
                        const term_list *variables, fraction *values);
verdict service_satisfy_lowered(elim_env *env, const theory *t, const formula *f,
                                const term_list *variables, fraction *values);

#endif
