/* The simplifier's hooks for term algebras; see theory_ops. */
#ifndef ELIM_THEORIES_TERMS_TALP_SIMPLIFY_H
#define ELIM_THEORIES_TERMS_TALP_SIMPLIFY_H

#include "theories/terms/talp/signature.h"

const formula *talp_simplify_atom(elim_env *env, const theory *self, const formula *atom);
const formula *talp_refine_atom(elim_env *env, const theory *self, const formula *atom,
                                const facts *known);
const poly *talp_subject(elim_env *env, const theory *self, const formula *atom);
bool talp_combine(elim_env *env, const theory *self, const formula_list *known,
                  formula_list *atoms);

#endif
