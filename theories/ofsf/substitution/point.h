/* Test points, and their virtual substitution: a formula that says what would hold if the point,
 * which is no term of the language, were put for the variable. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_POINT_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_POINT_H

#include "core/logic/formula.h"

/* Where the graph of a cubic with a positive leading coefficient rises to its first turn or to its
 * inflection, where it falls, and where it rises for good. The ends belong to each. */
typedef enum cubic_branch {
    BRANCH_LEFT,
    BRANCH_FALLING,
    BRANCH_RIGHT,
} cubic_branch;

/* A root of a*x^2 + b*x + c, which exists where the guard holds. If a is 0 it is -c/b, and `slope`
 * is the sign of b, or 0 if that is unknown. Else it is (-b + slope*sqrt(b^2 - 4*a*c))/(2*a). */
typedef struct root {
    const poly *a, *b, *c;
    int slope;
    const formula *guard;
    const poly *cubic; /* if it is not NULL, the root is this one's, and a, b and c are NULL */
    cubic_branch branch;
} root;

typedef enum point_kind {
    POINT_ROOT,
    POINT_BESIDE,   /* an infinitesimal away from the root, on the given side */
    POINT_INFINITE, /* on the given side */
    POINT_STEP,     /* the root plus `side` */
} point_kind;

typedef struct test_point {
    point_kind kind;
    int side;
    root root;
    const formula *origin; /* the first atom that gave the root, or NULL; only steps show it */
} test_point;

typedef VECTOR(test_point) point_list;

static inline bool root_is_linear(const root *r)
{
    return !r->cubic && poly_is_zero(r->a);
}

static inline const poly *root_leading_coefficient(const root *r)
{
    return root_is_linear(r) ? r->b : r->a;
}

const poly *root_discriminant(elim_env *env, const root *r);

/* The point exists, and f holds there. Only a POINT_ROOT may meet x under a quantifier. */
const formula *point_substitute(elim_env *env, const formula *f, const term *x,
                                const test_point *point);

/* "p r 0" for = or <> at all but finitely many x, and so beside a root and at infinity. */
const formula *point_identically(elim_env *env, relation r, const poly *p, const term *x);

/* For explained steps. */
const char *point_text(elim_env *env, const test_point *point);

#endif
