/* The integers' hooks for the deep simplifier; core/logic/simplify.h has their contracts. */
#ifndef ELIM_THEORIES_PASF_SIMPLIFIER_SIMPLIFIER_H
#define ELIM_THEORIES_PASF_SIMPLIFIER_SIMPLIFIER_H

#include "core/logic/simplify.h"

const formula *pasf_simplify_atom(elim_env *env, const theory *t, const formula *atom);
const formula *pasf_refine_atom(elim_env *env, const theory *t, const formula *atom,
                                const facts *known);
const poly *pasf_subject(elim_env *env, const theory *t, const formula *atom);
bool pasf_combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms);
const formula *pasf_simplify_bounded(elim_env *env, const theory *t, const formula *f,
                                     const facts *known);

/* Parametric content: the normal atom divided by a sum that is a factor, of its modulus too, and is
 * not zero where the facts (or NULL) hold. The atom itself if there is none. */
const formula *pasf_cancel_factor(elim_env *env, const formula *atom, const facts *known);

#endif
