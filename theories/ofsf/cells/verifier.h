/* A verifier looks at the whole space of the free variables. It collects samples with the truth of
 * the problem at them, and either finds a candidate formula right everywhere or has a sample
 * against it. */
#ifndef ELIM_THEORIES_OFSF_CELLS_VERIFIER_H
#define ELIM_THEORIES_OFSF_CELLS_VERIFIER_H

#include "theories/ofsf/cells/cell_problem.h"

typedef struct verifier {
    cell_problem problem;
    map samples;  /* point -> truth; each has all free coordinates and meets the assumption */
    map boundary; /* polynomials that were seen between a true and a false cell */
    map suspects; /* polynomial -> the first candidate that went wrong at a root of it */
    map characterizations;  /* point -> characterization, where coverings decided it */
    size_t draws;           /* of pseudo-random coordinates so far */
    const formula *probed;  /* the last candidate that was tried on random lines */
    const formula *refuted; /* the last candidate with a sample against it */
    size_t probes_left;     /* for that one */
    map factors;            /* those that the last decomposition was made for */
} verifier;

void verifier_clear(verifier *self);

/* Adds the point, with 0 for the missing coordinates, unless the assumption fails there. */
void verifier_record(elim_env *env, verifier *self, real_point *point, truth value);

/* Whether the candidate is equivalent to the problem under the assumption; false after a failure.
 */
typedef bool (*verification)(elim_env *env, verifier *self, const formula *candidate);

bool verify_by_coverings(elim_env *env, verifier *self, const formula *candidate);
bool verify_by_decomposition(elim_env *env, verifier *self, const formula *candidate);

/* The projection factors of the problem's matrix, as a set for each level from 1 on. The caller
 * clears the sets and frees the array. */
map *decomposition_project(elim_env *env, verifier *self);

#endif
