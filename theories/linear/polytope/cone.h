/* A cone of integer vectors, kept as its lines and extreme rays while half-spaces cut it down: the
 * double description method (Motzkin, Raiffa, Thompson and Thrall 1953). */
#ifndef ELIM_THEORIES_LINEAR_POLYTOPE_CONE_H
#define ELIM_THEORIES_LINEAR_POLYTOPE_CONE_H

#include "core/algebra/number.h"

typedef struct generator {
    fmpz *vector;           /* primitive */
    VECTOR(uint64_t) tight; /* of a ray: bit i is set if it lies on the boundary of cut i */
    bool checked;           /* for the caller; cleared when the vector changes */
} generator;

typedef VECTOR(generator) generator_list;

typedef struct cone {
    size_t dimension, cuts;
    generator_list lines, rays;
} cone;

cone cone_whole_space(size_t dimension);
void cone_clear(cone *c);

/* Keeps the vectors whose product with the normal is not negative. */
void cone_cut(elim_env *env, cone *c, const fmpz *normal);

#endif
