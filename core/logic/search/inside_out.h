/* Elimination from the innermost block outwards. Each block is projected by enumeration (Monniaux
 * 2008), only where the formula around it can matter, and the result is minimised. */
#ifndef ELIM_CORE_LOGIC_SEARCH_INSIDE_OUT_H
#define ELIM_CORE_LOGIC_SEARCH_INSIDE_OUT_H

#include "core/logic/descent.h"
#include "core/logic/game.h"

/* Eliminate with descend(&walk, ...), and release with descent_clear(&walk). */
typedef struct inside_out {
    descent walk;
    size_t open_blocks; /* around the current one; a result inside another block is minimised */
} inside_out;

void inside_out_init(inside_out *e, elim_env *env, const theory *t, size_t open_blocks);

#endif
