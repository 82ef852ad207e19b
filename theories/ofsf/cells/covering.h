/* Deciding quantifiers by cylindrical coverings (Kremer and Nalbach 2022): try a sample, learn how
 * far its outcome reaches, and try the next one beyond. Only the polynomials that took part in an
 * outcome are projected. */
#ifndef ELIM_THEORIES_OFSF_CELLS_COVERING_H
#define ELIM_THEORIES_OFSF_CELLS_COVERING_H

#include "theories/ofsf/cells/cell_problem.h"

typedef struct covering {
    cell_problem *problem;
    bool keeps_points;   /* the points that were tried are not pruned */
    real_point *witness; /* with keeps_points: the last point that decided the matrix */
} covering;

/* The truth of the problem above a point that has a coordinate for each free variable. It is open
 * only after a failure. */
characterization covering_decide(elim_env *env, covering *self, real_point *point);

#endif
