/* Elimination sets for a variable x that is linear (Weispfenning 1988; Sturm 2000).
 *
 * Each side a*x + b of a comparison has the centre -b/a. Let c be a centre nearest to x, and let
 * x = c + u*r for a unit u. Then v(a*x + b) is the lesser of v(a*r) and v(a*c + b), for each side:
 * x is a generic point of the sphere around c with the radius v(r). So a formula depends on c and
 * v(r) alone, and v(r) can be raised until an atom is about to turn false. */
#ifndef ELIM_THEORIES_DVFSF_TEST_POINTS_H
#define ELIM_THEORIES_DVFSF_TEST_POINTS_H

#include "theories/dvfsf/language.h"

/* slope * x + constant */
typedef struct linear_side {
    const poly *slope, *constant;
} linear_side;

typedef enum point_kind {
    POINT_TERM,    /* c + r */
    POINT_GENERIC, /* a generic point of the sphere, if it has one */
    POINT_NEAR,    /* one so close to c that it no longer matters how close */
} point_kind;

/* c is the centre of that side, and r is reach / (scale * centre.slope). */
typedef struct padic_point {
    point_kind kind;
    linear_side centre;
    const poly *reach, *scale;
} padic_point;

typedef struct padic_set {
    const theory *theory;
    const term *x;
    VECTOR(linear_side) centres;
    VECTOR(padic_point) points;
} padic_set;

/* "ex x f" is equivalent to the disjunction of the cases of these points. f is positive, simplified
 * and without quantifiers. With `only_terms`, each point is a POINT_TERM; there are more then. */
padic_set padic_set_of(elim_env *env, const theory *t, const term *x, const formula *f,
                       bool only_terms);
void padic_set_clear(padic_set *set);

/* That the point exists and f holds there; not simplified. */
const formula *padic_case(elim_env *env, const padic_set *set, const padic_point *point,
                          const formula *f);

/* The value of a POINT_TERM; for another, a term that is near it. */
fraction padic_point_value(elim_env *env, const padic_point *point);

#endif
