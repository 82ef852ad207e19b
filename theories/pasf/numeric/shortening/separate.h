/* Short formulas of candidate atoms that hold on one set of sample points and fail on another. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SEPARATE_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SEPARATE_H

#include "theories/pasf/numeric/shortening/samples.h"

/* sides[true] are the points where the formula must hold, sides[false] those where it must fail. */
typedef struct separation {
    point_set sides[2];
} separation;

/* The positive formula f of candidates, with patches that make it a solution. */
const formula *separate_mend(elim_env *env, const sample_table *s, const separation *goal,
                             const formula *f);

/* A solution that is no longer than the solution f.  */
const formula *separate_improve(elim_env *env, const sample_table *s, const separation *goal,
                                const formula *f);

#endif
