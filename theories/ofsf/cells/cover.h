/* Intervals that cover the line above a point, and what it takes for them to do so nearby
 * (Abraham, Davenport, England and Kremer 2021). */
#ifndef ELIM_THEORIES_OFSF_CELLS_COVER_H
#define ELIM_THEORIES_OFSF_CELLS_COVER_H

#include "theories/ofsf/cells/problem.h"

typedef struct bound {
    real_point *at; /* NULL for an infinity */
    const poly *root_of;
} bound;

/* The points around a sample that share its finding: the sample alone (a section) if both bounds
 * are at it, and otherwise those between the bounds, which are included if the finding is closed.
 */
typedef struct stretch {
    real_point *sample;
    bound lower, upper;
    finding found;
} stretch;

typedef struct cover {
    projector *polys;
    real_point *base;
    VECTOR(stretch) stretches; /* by their lower bounds */
} cover;

void cover_clear(cover *self);

/* Adds the stretch of a sample above the base. The finding is consumed. */
void cover_add(elim_env *env, cover *self, real_point *sample, finding found);

/* A point that no stretch holds, or NULL. Rational ones come first, and irrational ones only if
 * `thorough`. */
real_point *cover_next_sample(elim_env *env, cover *self, bool thorough);

/* The finding at the base, whose truth is left to the caller: where its needs are met, the
 * stretches still exist and overlap as they do here. It is closed if they all are. */
finding cover_project(elim_env *env, cover *self);

/* The same for a cover of one stretch, which only has to go on existing. */
finding cover_project_witness(elim_env *env, cover *self);

#endif
