/* Matching a polynomial against a pattern. As in REDUCE it goes by how both are written, up to the
 * order within sums and products: ~n + 1 matches k + 1, but not 5. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_PATTERN_H
#define ELIM_CORE_SESSION_ALGEBRA_PATTERN_H

#include "core/algebra/poly.h"

const term *pattern_variable(elim_env *env, size_t k);
bool pattern_is_variable(const term *t); /* t may be NULL */
bool pattern_has_variables(const poly *p);

/* base^exponent, for an exponent that holds a variable of the pattern. */
const term *pattern_power(elim_env *env, const poly *base, const poly *exponent);
bool pattern_is_power(const term *t);

typedef struct matcher matcher;

/* A match is offered to `accept`, and the search goes on if that declines. */
struct matcher {
    elim_env *env;
    bool (*accept)(matcher *m);
    void *context;
    map bindings;             /* variable -> polynomial, or NULL while it is free */
    const monomial *cofactor; /* what pattern_divides has left over */
};

bool pattern_matches(matcher *m, const poly *pattern, const poly *subject);

/* Whether an instance of the pattern divides the subject. */
bool pattern_divides(matcher *m, const monomial *pattern, const monomial *subject);

#endif
