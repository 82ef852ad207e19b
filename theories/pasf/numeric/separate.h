/* Short formulas of candidate atoms that hold on one set of sample points and fail on another. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SEPARATE_H
#define ELIM_THEORIES_PASF_NUMERIC_SEPARATE_H

#include "theories/pasf/numeric/samples.h"

/* sides[true] are the points where the formula must hold, sides[false] those where it must fail. */
typedef struct separation {
    point_set sides[2];
} separation;

/* A short solution near `start`, a positive formula of candidates that need not be one. */
const formula *separate(elim_env *env, const sample_table *s, const separation *goal,
                        const formula *start);

#endif
