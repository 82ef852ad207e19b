/* Satisfiability with any alternation, as a game (Bjørner and Janota 2015), played on the tree of
 * the formula (Monniaux 2010). A player chooses the variables of its "ex" quantifiers and takes
 * each "all" subformula for a claim. An opponent for each claim looks for a counterexample; its
 * projection is a region in which the claim is false, and the player learns that. */
#ifndef ELIM_CORE_LOGIC_GAME_H
#define ELIM_CORE_LOGIC_GAME_H

#include "core/logic/prover.h"

typedef struct game game;

/* The game for "ex block f" wherever the context holds. f is positive, without bex and ball. */
game *game_new(elim_env *env, const theory *t, const term_list *block, const formula *f,
               const formula *context);
void game_free(game *g); /* NULL is ignored */

/* Collects all but the game and the regions (or NULL), if that is due and its solvers allow it. */
void game_collect(elim_env *env, const game *g, heap_scope *scope, const formula_list *regions);

/* For its model, and to exclude solutions. */
prover *game_prover(const game *g);

/* Whether there is a solution. After FAILURE_QUOTA the next call goes on from there. */
verdict game_solve(elim_env *env, game *g);

typedef enum projection_choice {
    PROJECT_BY_MODEL,
    PROJECT_EXACTLY_IF_CHEAP,
    PROJECT_EXACTLY,
} projection_choice;

/* Finds a solution and a quantifier-free *region of the free variables around it in which the
 * formula holds, and excludes that region from then on. With PROJECT_BY_MODEL, `witness` (or NULL)
 * gets values for the block that work in all of it. */
verdict game_next_region(elim_env *env, game *g, projection_choice choice, const formula **region,
                         fraction *witness);

/* Finds a solution and an implicant of the formula that holds
 * there. `literals` becomes its part with bound variables, and the rest is returned; NULL, which is
 * no failure, if there is no solution. */
const formula *game_next_implicant(elim_env *env, game *g, formula_list *literals);

/* Appends regions until there are `limit`, and tells whether that is all of them (Monniaux 2008).
 */
bool game_enumerate(elim_env *env, game *g, projection_choice choice, size_t limit,
                    formula_list *regions);

/* The atom "x = value", or NULL (which is no failure) if the value is not rational. */
const formula *game_pin(elim_env *env, const term *x, fraction value);

#endif
