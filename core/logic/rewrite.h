/* One memoised pass over a formula, which the rewriting algorithms of this layer share. */
#ifndef ELIM_CORE_LOGIC_REWRITE_H
#define ELIM_CORE_LOGIC_REWRITE_H

#include "core/logic/formula.h"

typedef struct rewriter rewriter;

/* `step` gives the image of one formula, and calls rewrite or rewrite_parts for those it needs. */
struct rewriter {
    elim_env *env;
    const formula *(*step)(rewriter *self, const formula *f);
    void *context;
    map images;
};

const formula *rewrite(rewriter *r, const formula *f);

/* f with the images of its parts: exactly, or with junctions flattened and truth values absorbed.
 * The latter stops at a part that decides a junction. */
const formula *rewrite_parts(rewriter *r, const formula *f);
const formula *rewrite_parts_absorbing(rewriter *r, const formula *f);

/* A whole pass. */
const formula *rewrite_with(elim_env *env, const formula *(*step)(rewriter *self, const formula *f),
                            void *context, const formula *f);

#endif
