/* Elimination from the innermost block outwards. Each block is projected by enumeration (Monniaux
 * 2008), only where the formula around it can matter, and the result is minimised. */
#ifndef ELIM_CORE_LOGIC_SEARCH_INSIDE_OUT_H
#define ELIM_CORE_LOGIC_SEARCH_INSIDE_OUT_H

#include "core/logic/search/game.h"

/* An equivalent of the positive f wherever the context holds. `finished` is a map that starts
 * empty; with it, a call after FAILURE_QUOTA does not repeat the blocks that are done. */
const formula *inside_out_eliminate(elim_env *env, const theory *t, const formula *f,
                                    const formula *context, map *finished);

/* The same for f's "all" subformulas alone; its "ex" quantifiers have been opened. */
const formula *inside_out_inner(elim_env *env, const theory *t, const formula *f,
                                const formula *context, map *finished);

/* Appends the game's regions until there are `limit`, and tells whether that is all of them. */
bool inside_out_enumerate(elim_env *env, game *g, projection_choice choice, size_t limit,
                          formula_list *regions);

#endif
