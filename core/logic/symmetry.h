/* Variables that a formula treats alike can be taken in ascending order, where values have one.
 * That spares the search their permutations, which is what makes "n distinct points" hard. */
#ifndef ELIM_CORE_LOGIC_SYMMETRY_H
#define ELIM_CORE_LOGIC_SYMMETRY_H

#include "core/logic/theory.h"

/* Whether exchanging x and y maps the set of simplified conjuncts into itself. A likeness that
 * simplification does not show is missed. */
bool symmetry_interchanges(elim_env *env, const theory *t, const map *conjuncts, const term *x,
                           const term *y);

/* A conjunction of atoms x <= y such that "ex block f" stays the same with it. The block's
 * variables are distinct. */
const formula *symmetry_chains(elim_env *env, const theory *t, const term_list *block,
                               const formula *f);

/* An equivalent of the positive f, with those chains in each block. */
const formula *symmetry_break(elim_env *env, const theory *t, const formula *f);

#endif
