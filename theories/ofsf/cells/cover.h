/* Intervals that cover the line above a point, and what it takes for them to do so nearby
 * (Abraham, Davenport, England and Kremer 2021). */
#ifndef ELIM_THEORIES_OFSF_CELLS_COVER_H
#define ELIM_THEORIES_OFSF_CELLS_COVER_H

#include "theories/ofsf/cells/stretch.h"

/* A root by its place among those of a polynomial, which is NULL for an infinity. */
typedef struct indexed_root {
    const poly *of;
    size_t index;
} indexed_root;

/* A stretch reaches sideways too: it exists above all points of its base's line between `from` and
 * `to`, where its projection has no root. The lines above those points inherit it, so that only the
 * few stretches that end at a root have to be found anew there and beyond. */
typedef struct heirloom {
    real_point *from, *to; /* NULL for an infinity */
    indexed_root lower, upper;
    finding projected;
} heirloom;

typedef struct cover {
    real_line line;
    struct cover *below;        /* of the line that the base is on, or NULL */
    VECTOR(stretch) stretches;  /* by their lower bounds */
    VECTOR(heirloom) heirlooms; /* of the lines above this one */
} cover;

/* A cover with the stretches that it inherits through `below`, which may be NULL. */
cover cover_open(elim_env *env, projector *polys, real_point *base, cover *below);
void cover_clear(cover *self);

/* Adds the stretch of a sample above the base. The finding is consumed. */
void cover_add(elim_env *env, cover *self, real_point *sample, finding found);

/* A point that no stretch holds, or NULL. Rational ones come first, and irrational ones only if
 * `thorough`. */
real_point *cover_next_sample(elim_env *env, cover *self, bool thorough);

/* The finding at the base, whose truth is left to the caller: where its needs are met, the
 * stretches still exist and overlap as they do here. It is closed if they all are. */
finding cover_project(elim_env *env, cover *self);

#endif
