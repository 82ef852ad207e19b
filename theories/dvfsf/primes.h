/* Formulas without variables. Each holds for finitely many primes p, or for all but finitely many
 * (Sturm 2000), so it is one atom: "n /~ 1" or "n ~ 1", with n the product of those primes. */
#ifndef ELIM_THEORIES_DVFSF_PRIMES_H
#define ELIM_THEORIES_DVFSF_PRIMES_H

#include "theories/dvfsf/language.h"

typedef struct prime_set {
    const poly *product; /* a squarefree positive number */
    bool is_complement;  /* the set has the primes that do not divide it */
} prime_set;

/* The primes for which the atom, which has no variable, holds. */
prime_set primes_of_atom(elim_env *env, const formula *atom);

prime_set primes_intersect(elim_env *env, prime_set a, prime_set b);

/* The atom or truth value that says that p is in the set, given that p is a prime of the field. */
const formula *primes_formula(elim_env *env, const theory *t, prime_set set);

/* A normal atom without variables as a junction of atoms on single primes. */
const formula *primes_spell_out(elim_env *env, const formula *atom);

#endif
