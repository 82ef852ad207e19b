/* The bookkeeping of a completion, whatever the coefficients are: leading monomials, and critical
 * pairs under the criteria of Gebauer and Möller (1988) and the sugar strategy (Giovini et al.
 * 1991). "pair_set s = {.env = env, .order = &order};" */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_PAIRS_H
#define ELIM_CORE_ALGEBRA_GROEBNER_PAIRS_H

#include "core/algebra/groebner/distributed.h"

#define NO_MEMBER SIZE_MAX

typedef struct member {
    exponent *lead;   /* the leading monomial's exponents, then its key */
    uint64_t support; /* a bit for each variable of it */
    int64_t sugar;    /* the degree that the member would have if the input were homogeneous */
    size_t size;      /* of several reducers the smallest is used */
    bool needed;      /* no other leading monomial is known to divide its own */
} member;

typedef struct pair {
    size_t left, right;
    exponent *lcm; /* its exponents, then its key */
    int64_t sugar;
} pair;

typedef VECTOR(pair) pair_list;
typedef VECTOR(size_t) member_list;

typedef struct pair_set {
    elim_env *env;
    const block_order *order;
    VECTOR(member) members;
    pair_list pairs;
} pair_set;

int64_t exponents_degree(const block_order *order, const exponent *exponents);
bool exponents_divide(const block_order *order, const exponent *a, const exponent *b);

/* A new member, by its leading key. pair_set_update then gives it its pairs; a constant member
 * leaves none at all. */
void pair_set_enter(pair_set *s, const exponent *key, int64_t sugar, size_t size);
void pair_set_update(pair_set *s);

/* Removes the next pair, whose lcm the caller frees. */
pair pair_set_next(pair_set *s);

/* A member that divides the monomial, or NO_MEMBER. *sugar rises to that of its multiple. */
size_t pair_set_reducer(pair_set *s, const exponent *exponents, int64_t *sugar);

/* The first of the descending keys after the leading one that the newest member divides, or 0. */
size_t pair_set_first_multiple(pair_set *s, const exponent *keys, size_t count);

/* Leaves only members with minimal leading monomials needed, and lists them, ascending. */
member_list pair_set_minimal(pair_set *s);

void pair_set_clear(pair_set *s);

#endif
