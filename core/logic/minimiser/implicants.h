/* A cover of a formula by prime implicants (Quine 1952) within the oracle's context, cube by cube.
 *
 * A cube starts from a solution that is not yet covered, its seed. The learner finds few literals
 * that are true there and imply the formula. The work follows the size of the result more than that
 * of the formula. */
#ifndef ELIM_CORE_LOGIC_MINIMISER_IMPLICANTS_H
#define ELIM_CORE_LOGIC_MINIMISER_IMPLICANTS_H

#include "core/logic/minimiser/vocabulary.h"

typedef enum cover_state {
    COVER_GROWING,
    COVER_COMPLETE,
    COVER_ABANDONED,
} cover_state;

typedef struct cover {
    const formula *target; /* positive, or the "not" of such a formula */
    const vocabulary *words;
    cover_state state;
    formula_list cubes; /* the owner clears it */
    size_t size;        /* atoms */
    uint64_t work;
} cover;

/* Adds a cube, or changes the state. */
void cover_grow(elim_env *env, oracle *o, cover *c);

#endif
