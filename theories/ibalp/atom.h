/* The atoms of propositional logic. The normal ones are p = 0, p = 1, p = q and p <> q. */
#ifndef ELIM_THEORIES_IBALP_ATOM_H
#define ELIM_THEORIES_IBALP_ATOM_H

#include "core/logic/formula.h"

/* Every atom says "first xor second = odd", where a missing variable is 0. */
typedef struct parity {
    const term *first, *second; /* NULL where missing; the first is missing last */
    bool odd;
} parity;

/* False if the atom is not in the language. */
bool parity_read(const formula *atom, parity *p);

/* The normal atom, or a truth value. */
const formula *parity_atom(elim_env *env, parity p);

#endif
