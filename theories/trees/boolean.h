/* Formulas and conditions as Boolean functions. Whatever is no connective counts as an atom. */
#ifndef ELIM_THEORIES_TREES_BOOLEAN_H
#define ELIM_THEORIES_TREES_BOOLEAN_H

#include "theories/trees/tree.h"

/* Connectives that apply the elementary equivalences: the laws of true and false, of complements,
 * of double negation, of absorption and of idempotence. Given NULL they return NULL. */
const poly *boolean_not(elim_env *env, const poly *a);
const poly *boolean_join(elim_env *env, shape kind, const poly *a, const poly *b);
const poly *boolean_equivalence(elim_env *env, const poly *a, const poly *b);

/* t with atoms replaced as `images` says, and reduced by those laws. The map remembers the work. */
const poly *boolean_reduce(elim_env *env, const poly *t, map *images);

/* Whether t is true under every assignment of truth values to its atoms. */
bool boolean_is_tautology(elim_env *env, const poly *t);

/* Whether no choice of ground formulas for the variables makes t a tautology. Those formulas can be
 * any functions of the constants, so this is so iff some truth values of the constants make t false
 * whatever those of the variables are. */
bool boolean_is_never_tautology(elim_env *env, const poly *t);

#endif
