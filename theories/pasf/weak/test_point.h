/* Test points and their virtual substitution (Lasaruk 2005, section 3.1). */
#ifndef ELIM_THEORIES_PASF_WEAK_TEST_POINT_H
#define ELIM_THEORIES_PASF_WEAK_TEST_POINT_H

#include "theories/pasf/weak/setting.h"

/* A variable with the bound that it ranges over. */
typedef struct range {
    const term *variable;
    const formula *bound;
    const poly *only_value; /* the one value that can succeed, as a term with mod; may be NULL */
} range;

typedef VECTOR(range) range_list;

/* x = numerator/denominator, for each choice from the ranges at which the guard holds and the
 * quotient is an integer. The guard implies that the denominator is not zero. */
typedef struct test_point {
    const char *rule;      /* what kind of point it is, for explained steps */
    const formula *origin; /* the atom that it comes from; may be NULL */
    range_list ranges;     /* outermost first; a bound may mention the earlier variables */
    const formula *guard;
    const poly *numerator, *denominator;
    const formula *body; /* what is left of the formula to substitute into */
} test_point;

/* The guard, the divisibility and the body at the point; the ranges' variables are free in it. */
const formula *test_point_substitute(setting s, const test_point *point, const term *x);

/* f under a bex for each range. */
const formula *ranges_quantify(elim_env *env, const range_list *ranges, const formula *f);

/* Explains the point, as one for x in `whole`, with the result of its substitution. */
void test_point_explain(elim_env *env, const test_point *point, const term *x, const formula *whole,
                        const formula *result);

#endif
