/* The atoms of valued fields: t = 0, t <> 0, and comparisons of values, with v(0) infinite. The
 * value of the constant p is 1, the least positive one. */
#ifndef ELIM_THEORIES_DVFSF_LANGUAGE_H
#define ELIM_THEORIES_DVFSF_LANGUAGE_H

#include "core/logic/theory.h"
#include "core/syntax/notation.h"

typedef struct valued_field {
    theory base;
    fmpz primes;   /* the product of those that p may be; 0 for all */
    bool is_fixed; /* there is just one, and lowered formulas have that number for p */
} valued_field;

static inline const valued_field *field_of(const theory *t)
{
    return (const valued_field *)t;
}

const term *prime_constant(elim_env *env);

/* p as lowered formulas have it. */
const poly *field_prime(elim_env *env, const theory *t);

/* Whether q is a polynomial in p alone. */
bool poly_is_ground(const poly *q);

extern const symbol valuation_symbols[];

/* v(left) RELATION v(right), for an order relation. */
typedef struct value_comparison {
    relation relation;
    const poly *left, *right;
} value_comparison;

/* False if the atom is something else. */
bool comparison_read(const formula *atom, value_comparison *c);
const formula *comparison_atom(elim_env *env, relation r, const poly *left, const poly *right);

#endif
