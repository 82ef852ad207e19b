/* Powers and products of quantified variables. They are undecidable in general (Matiyasevich 1970),
 * so each function may decline, with FAILURE_UNSUPPORTED and the atom that is beyond it. Formulas
 * are lowered and positive. */
#ifndef ELIM_THEORIES_PASF_NONLINEAR_NONLINEAR_H
#define ELIM_THEORIES_PASF_NONLINEAR_NONLINEAR_H

#include "core/logic/solver.h"

extern const method pasf_nonlinear;

/* Its eliminator, for linear input too. It gives no notice that bounded quantifiers remain, and no
 * floor terms. */
const formula *nonlinear_eliminate(elim_env *env, const theory *t, const formula *f,
                                   const formula *assumption);

/* Whether the variables of f's "ex" and "all" are not linear. */
bool nonlinear_applies(elim_env *env, const formula *f);

/* As service_satisfy. */
verdict nonlinear_satisfy(elim_env *env, const theory *t, const formula *f,
                          const term_list *variables, fraction *values);

/* The truth value that f has wherever the assumption holds, if a short attempt shows one. Otherwise
 * NULL, which is no failure. */
const formula *nonlinear_settle(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption);

/* A simplified equivalent of f with lower degrees in the block, by rules that need no search. */
const formula *nonlinear_lower_degrees(elim_env *env, const theory *t, const term_list *block,
                                       const formula *f);

/* Hands `visit` disjoint formulas whose union is f, and in which the unknowns and the quantified
 * variables have numbers as coefficients, until it returns false. */
typedef bool (*piece_visitor)(elim_env *env, const formula *piece, void *context);
bool nonlinear_pieces(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                      piece_visitor visit, void *context);

/* That union, as one formula. */
const formula *nonlinear_union(elim_env *env, const theory *t, const formula *f,
                               const term_list *unknowns);

/* An equivalent of the body that is linear in the block, perhaps with bounded quantifiers. */
const formula *nonlinear_as_linear(elim_env *env, const theory *t, const term_list *block,
                                   const formula *body);

/* Any formula without the div and mod whose divisor is no number. div(a, 0) is 0 and mod(a, 0) is
 * a, so that a = m*div(a, m) + mod(a, m) and cong(a, mod(a, m), m) always hold. */
const formula *remainders_resolve(elim_env *env, const formula *f);

#endif
