/* Sorts and floor terms. In a lowered formula the only function is div(p, n) for an integer n > 0,
 * which stands for floor(p/n) whatever p ranges over. Congruences have integer values on both
 * sides, and a number as their modulus. */
#ifndef ELIM_THEORIES_MIXED_FLOORS_H
#define ELIM_THEORIES_MIXED_FLOORS_H

#include "core/logic/theory.h"

typedef struct mixed_theory {
    theory base;
    bool only_reals; /* of the names; otherwise a name is an integer unless it is declared */
    VECTOR(char *) reals;
} mixed_theory;

/* A declared name is real, and so is one that adds _0, _1, ... to it, as renaming does. */
bool sort_names_real(const theory *t, const char *name);

/* A scratch variable is real unless it comes from here. */
const term *sort_integer_scratch(elim_env *env);

/* Whether the term, or each of the terms, is an integer variable or a floor. */
bool sort_is_integer(const theory *t, const term *x);
bool sort_monomial_is_integer(const theory *t, const monomial *m);
bool sort_poly_is_integer(const theory *t, const poly *p);

/* floor(p/n) and ceiling(p/n), for n > 0, with the whole part of the argument outside. */
const poly *floor_of(elim_env *env, const theory *t, const poly *p, const fmpz_t n);
const poly *ceiling_of(elim_env *env, const theory *t, const poly *p, const fmpz_t n);

/* That k is the floor term's value: n*k <= p < n*k + n, for the argument p given here. */
const formula *floor_definition(elim_env *env, const term *floor, const poly *p, const term *k);

/* p with each div and mod by a number in normal form; and with floor and ceiling in their place. */
const poly *floors_normalise(elim_env *env, const theory *t, const poly *p);
const poly *floors_raise(elim_env *env, const theory *t, const poly *p);

/* Appends the floor terms of f at any depth, from the inside out. */
void floors_gather(const formula *f, term_list *floors);

/* A formula that is equivalent to f once the variables that are appended get "ex". They stand for
 * the floor terms that mention a listed variable, or with `all` for every one. */
const formula *floors_purify(elim_env *env, const formula *f, term_list *variables, bool all);

#endif
