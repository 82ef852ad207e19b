/* The atoms from which the minimiser builds a new formula: those it was given, and their kin. */
#ifndef ELIM_CORE_LOGIC_MINIMISER_VOCABULARY_H
#define ELIM_CORE_LOGIC_MINIMISER_VOCABULARY_H

#include "core/logic/minimiser/oracle.h"

typedef struct word {
    const formula *atom, *negation;
} word;

typedef VECTOR(word) vocabulary;

/* Appends a word for each of the atoms, and for the same polynomial with other relations, other
 * residues and divisors of the modulus. Over an order, an equation always brings both its halves.
 */
void vocabulary_gather(elim_env *env, oracle *o, const formula_list *atoms, vocabulary *words);

#endif
