/* Points with exact real algebraic coordinates.
 *
 * The points of a space form a tree. The origin has no coordinates, and every other point is its
 * `base` with one more: a rational, or a root of a polynomial over the base. The space owns them,
 * and equal points are the same pointer. A real algebraic number is a point above the origin:
 *
 *     real_space *line = real_space_new(&x, 1);
 *     const real_point_list *roots = real_point_roots(env, real_space_origin(line), p);
 *     int sign = real_point_sign(env, roots->items[0], q);
 *     real_space_free(line);
 *
 * Interval arithmetic answers most questions; where it cannot, subresultants do. A space remembers
 * polynomials, so they must outlive it. After a failure the results are valid but mean nothing. */
#ifndef ELIM_CORE_ALGEBRA_REAL_POINT_H
#define ELIM_CORE_ALGEBRA_REAL_POINT_H

#include "core/algebra/poly.h"

typedef struct real_space real_space;
typedef struct real_point real_point;
typedef VECTOR(real_point *) real_point_list;

/* Coordinate i is the value of variable i. */
real_space *real_space_new(const term *const *variables, size_t count);
void real_space_free(real_space *space);
real_point *real_space_origin(real_space *space);

/* Keeps what the space remembers through the next collection. */
void real_space_keep(elim_env *env, const real_space *space);

/* Promises that p is irreducible, which saves factoring it. */
void real_space_note_irreducible(real_space *space, const poly *p);

/* The number of coordinates that it takes to evaluate p, whose variables are the space's. */
size_t real_space_level(real_space *space, const poly *p);

size_t real_point_level(const real_point *point); /* its number of coordinates */
real_point *real_point_base(const real_point *point);
real_point *real_point_truncate(real_point *point, size_t level); /* to at most that level */

/* The sign of p, whose level is at most the point's. */
int real_point_sign(elim_env *env, real_point *point, const poly *p);

/* For p of at most one level more than the base: whether it is 0 all along the line above the base,
 * and its distinct roots there in ascending order. If it is 0 all along, they are the roots of its
 * residue (Lazard 1994): the first partial derivative, in lexicographic order, that is not. */
bool real_point_nullifies(elim_env *env, real_point *base, const poly *p);
const real_point_list *real_point_roots(elim_env *env, real_point *base, const poly *p);

real_point *real_point_rational(elim_env *env, real_point *base, const fmpq_t value);

/* A short rational strictly between two points above the base; NULL stands for an infinity. */
real_point *real_point_between(elim_env *env, real_point *base, real_point *lower,
                               real_point *upper);

/* Negative, 0 or positive, for points with one base. */
int real_point_compare(const real_point *a, const real_point *b);

/* These speak of the last coordinate. One that is rational may not be known to be so, unless those
 * of the base are. An approximation is within 2^-bits, and exact for a known rational. */
bool real_point_is_rational(const real_point *point);
void real_point_approximate(elim_env *env, fmpq_t near, real_point *point, slong bits);
const poly *real_point_minimal_polynomial(elim_env *env, real_point *point, const term *x);

/* The minimal polynomial of a rational: denominator * x - numerator. */
const poly *rational_minimal_polynomial(elim_env *env, const fmpq_t q, const term *x);

/* Frees the points above this one. */
void real_point_prune(real_point *point);

#endif
