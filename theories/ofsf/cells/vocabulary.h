/* The polynomials in whose signs a solution formula is written. Those at the boundary of the
 * solution set come first; others join where these cannot tell a true sample from a false one. */
#ifndef ELIM_THEORIES_OFSF_CELLS_VOCABULARY_H
#define ELIM_THEORIES_OFSF_CELLS_VOCABULARY_H

#include "theories/ofsf/cells/verifier.h"

/* A vocabulary is a set of primitive polynomials in the free variables. */

/* Adds the polynomials of the atoms of f that have only free variables, and their factors. */
void vocabulary_add_atoms(elim_env *env, verifier *s, map *vocabulary, const formula *f);

/* Adds the products of two that are no longer than the two together. */
void vocabulary_add_products(elim_env *env, verifier *s, map *vocabulary);

/* Adds the lightest derivatives and projection factors. */
void vocabulary_widen(elim_env *env, verifier *s, map *vocabulary);

/* A formula that is right at all samples, over the given vocabulary, the boundary, and what else it
 * takes. `previous`, which is not NULL, and `effort` are as for synthesise. */
const formula *vocabulary_describe(elim_env *env, verifier *s, const map *given,
                                   const formula *previous, size_t effort);

#endif
