/* How far a finding reaches along a line, and what it takes for it to do so on the lines nearby. */
#ifndef ELIM_THEORIES_OFSF_CELLS_STRETCH_H
#define ELIM_THEORIES_OFSF_CELLS_STRETCH_H

#include "theories/ofsf/cells/problem.h"

/* The points with one more coordinate than the base. */
typedef struct real_line {
    projector *polys;
    real_point *base;
} real_line;

typedef struct bound {
    real_point *at; /* NULL for an infinity */
    const poly *root_of;
} bound;

/* The points around a sample that share its finding: the sample alone (a section) if both bounds
 * are at it, and otherwise those between the bounds, which are included if the finding is closed.
 */
typedef struct stretch {
    real_point *sample; /* NULL if it is inherited; then its needs are already projected */
    bound lower, upper;
    finding found;
} stretch;

static inline bool stretch_is_section(const stretch *s)
{
    return s->lower.at && s->lower.at == s->upper.at;
}

/* The stretch takes over the finding. */
stretch stretch_around(elim_env *env, const real_line *line, real_point *sample, finding found);

/* Adds to a finding at the base what keeps the stretch as it is. */
void stretch_project(elim_env *env, const real_line *line, const stretch *s, finding *result);

/* Adds what keeps the roots of p and q from crossing; either may be NULL. */
void stretch_keep_apart(elim_env *env, const real_line *line, const poly *p, const poly *q,
                        map *needs);

/* The finding at the base, whose truth is left to the caller, where some point of the sample's
 * stretch goes on existing. `found` is consumed. */
finding stretch_project_witness(elim_env *env, const real_line *line, real_point *sample,
                                finding found);

#endif
