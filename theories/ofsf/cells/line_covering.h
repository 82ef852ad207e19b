/* Intervals that cover the line above a point, and what it takes for them to do so nearby
 * (Ábrahám, Davenport, England and Kremer 2021). */
#ifndef ELIM_THEORIES_OFSF_CELLS_LINE_COVERING_H
#define ELIM_THEORIES_OFSF_CELLS_LINE_COVERING_H

#include "theories/ofsf/cells/cell_interval.h"

/* A root by its place among those of a polynomial, which is NULL for an infinity. */
typedef struct indexed_root {
    const poly *of;
    size_t index;
} indexed_root;

/* An interval reaches sideways too: it exists above all points of its base's line between `from`
 * and `to`, where its projection has no root. The lines above those points share it, so that only
 * the few intervals that end at a root have to be found anew there and beyond. */
typedef struct shared_interval {
    const formula *subject;
    real_point *from, *to; /* NULL for an infinity */
    indexed_root lower, upper;
    characterization projected;
} shared_interval;

typedef struct line_covering {
    real_line line;
    const formula *subject;                   /* whose truth the intervals speak of */
    struct line_covering *below;              /* of the line that the base is on, or NULL */
    VECTOR(cell_interval) intervals;          /* by their lower bounds */
    VECTOR(shared_interval) shared_intervals; /* of the lines above this one */
} line_covering;

/* A covering that starts with the intervals of its subject that are shared through `below`, which
 * may be NULL. */
line_covering line_covering_open(elim_env *env, projector *polys, real_point *base,
                                 line_covering *below, const formula *subject);
void line_covering_clear(line_covering *self);

/* Adds the interval of a sample above the base. The characterization is consumed. */
void line_covering_add(elim_env *env, line_covering *self, real_point *sample,
                       characterization found);

/* A point that no interval holds, or NULL. Rational ones come first, and irrational ones only if
 * `thorough`. */
real_point *line_covering_sample_outside(elim_env *env, line_covering *self, bool thorough);

/* The characterization at the base, whose truth is left to the caller: where its needs are met, the
 * intervals still exist and overlap as they do here. It is closed if they all are. */
characterization line_covering_characterize(elim_env *env, line_covering *self);

#endif
