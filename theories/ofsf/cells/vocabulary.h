/* The polynomials in whose signs a solution formula is written. Those at the boundary of the
 * solution set come first; others join where these cannot tell a true sample from a false one
 * (Brown 1999). */
#ifndef ELIM_THEORIES_OFSF_CELLS_VOCABULARY_H
#define ELIM_THEORIES_OFSF_CELLS_VOCABULARY_H

#include "core/logic/learner.h"
#include "theories/ofsf/cells/verifier.h"

/* A vocabulary is a set of primitive polynomials in the free variables. */

/* Adds the polynomials of the atoms of f that have only free variables, and their factors. */
void vocabulary_add_atoms(elim_env *env, verifier *s, map *vocabulary, const formula *f);

/* Adds the products of two that are no longer than the two together, among the lightest and those
 * at the boundary. */
void vocabulary_add_products(elim_env *env, verifier *s, map *vocabulary);

/* Adds the lightest derivatives and projection factors. */
void vocabulary_widen(elim_env *env, verifier *s, map *vocabulary);

/* Fills the table with the samples' signs of the given vocabulary, the boundary, the polynomials of
 * the guess, and what else it takes to tell true samples from false ones. Unless it relies on the
 * guess, that can be done without the guess's polynomials. */
void vocabulary_tabulate(elim_env *env, verifier *s, const map *given, const formula *guess,
                         bool relies_on_guess, sample_table *table);

#endif
