/* The interval around a sample in which its characterization holds, and the characterization at the
 * base under which that interval goes on existing on the lines nearby. */
#ifndef ELIM_THEORIES_OFSF_CELLS_CELL_INTERVAL_H
#define ELIM_THEORIES_OFSF_CELLS_CELL_INTERVAL_H

#include "theories/ofsf/cells/cell_problem.h"

/* The points with one more coordinate than the base. */
typedef struct real_line {
    projector *polys;
    real_point *base;
} real_line;

typedef struct bound {
    real_point *at; /* NULL for an infinity */
    const poly *root_of;
} bound;

/* The points around a sample that share its characterization: the sample alone (a section) if both
 * bounds are at it, and otherwise those between the bounds, which are included if the
 * characterization is closed. */
typedef struct cell_interval {
    real_point *sample; /* NULL for a shared interval, whose needs are already projected */
    bound lower, upper;
    characterization found;
} cell_interval;

static inline bool cell_interval_is_section(const cell_interval *interval)
{
    return interval->lower.at && interval->lower.at == interval->upper.at;
}

/* The interval between the nearest roots of the needs, which takes over the characterization
 * ("interval_from_characterization" in the papers). */
cell_interval cell_interval_around(elim_env *env, const real_line *line, real_point *sample,
                                   characterization found);

/* Adds to a characterization at the base what keeps the interval as it is. */
void cell_interval_characterize(elim_env *env, const real_line *line, const cell_interval *interval,
                                characterization *result);

/* Adds what keeps the roots of p and q from crossing; either may be NULL. */
void cell_interval_keep_apart(elim_env *env, const real_line *line, const poly *p, const poly *q,
                              map *needs);

/* The characterization at the base, whose truth is left to the caller, where some point of the
 * sample's interval goes on existing. `found` is consumed. */
characterization cell_interval_characterize_witness(elim_env *env, const real_line *line,
                                                    real_point *sample, characterization found);

#endif
