/* Variables that a formula treats alike can be taken in ascending order. That spares the search
 * their permutations, which is what makes "n distinct points" hard. */
#ifndef ELIM_THEORIES_ORDERS_SYMMETRY_H
#define ELIM_THEORIES_ORDERS_SYMMETRY_H

#include "core/logic/theory.h"

/* A conjunction of atoms x <= y such that "ex block f" stays the same with it. The block's
 * variables are distinct. */
const formula *symmetry_chains(elim_env *env, const theory *t, const term_list *block,
                               const formula *f);

/* An equivalent of the positive f, with those chains in each block. */
const formula *symmetry_break(elim_env *env, const theory *t, const formula *f);

#endif
