/* The simplifier's hooks for valued fields (Dolzmann and Sturm 1999). */
#ifndef ELIM_THEORIES_DVFSF_SIMPLIFY_H
#define ELIM_THEORIES_DVFSF_SIMPLIFY_H

#include "theories/dvfsf/language.h"

bool atom_is_ground(const formula *atom);

const formula *valued_simplify_atom(elim_env *env, const theory *t, const formula *atom);
const poly *valued_subject(elim_env *env, const theory *t, const formula *atom);
bool valued_combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms);

#endif
