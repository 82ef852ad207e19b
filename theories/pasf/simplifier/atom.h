/* The normal form of integer atoms (Lasaruk 2005, section 2.1). The negation of a normal atom is
 * normal.
 *
 * An order atom is s + c REL 0, where s is primitive with a positive leading coefficient. Of the
 * strict and the weak way to state a bound, it takes the one with the smaller |c|.
 *
 * A congruence with a numeric modulus m > 1 has the same shape, with every coefficient in
 * (-m/2, m/2]; modulo 2 the constant is 0. With a parametric modulus, both polynomials have a
 * positive leading coefficient and no common content. */
#ifndef ELIM_THEORIES_PASF_SIMPLIFIER_ATOM_H
#define ELIM_THEORIES_PASF_SIMPLIFIER_ATOM_H

#include "core/logic/resolve.h"

/* The functions that input may hold, and that are gone from lowered formulas. */
#define PASF_FUNCTIONS (FUNCTIONS_OF_ORDER | FUNCTIONS_OF_REMAINDERS)

/* A normal atom or a truth value that is equivalent to the atom. */
const formula *pasf_normal_atom(elim_env *env, const formula *atom);

/* The same for "p r 0" with an order relation, and for a congruence. */
const formula *pasf_normal_order(elim_env *env, relation r, const poly *p);
const formula *pasf_normal_congruence(elim_env *env, relation r, const poly *p,
                                      const poly *modulus);

/* A normal atom as people write it: x > 0 and x > 1, but x >= 3. */
const formula *pasf_readable_atom(elim_env *env, const formula *atom);

/* Whether the relation is one of < <= > >=. */
static inline bool relation_is_bound(relation r)
{
    return relation_is_order(r) && !(r & RELATION_LT) != !(r & RELATION_GT);
}

/* The polynomial p with "bound <=> p >= 0". */
const poly *pasf_bound_slack(elim_env *env, const formula *bound);

/* 1 or -1 if f is an atom, linear in k, in which that is the coefficient of k; otherwise 0. */
int pasf_unit_coefficient(elim_env *env, const formula *f, const term *k);

/* The k at which the polynomial of such an atom vanishes; of a strict bound, that of its weak form.
 */
const poly *pasf_tight_point(elim_env *env, const formula *atom, const term *k);

#endif
