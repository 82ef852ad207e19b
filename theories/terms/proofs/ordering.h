/* The ordering of Knuth and Bendix (1970), with weight 1 for each symbol. It is total on ground
 * terms, and what it says of two terms holds for all their instances. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_ORDERING_H
#define ELIM_THEORIES_TERMS_PROOFS_ORDERING_H

#include "theories/terms/language.h"

/* The number of symbols in t, read as a tree. */
size_t ordering_weight(elim_env *env, const poly *t);

bool ordering_greater(elim_env *env, const term_theory *language, const poly *s, const poly *t);

#endif
