/* The simplex's insides, shared by its files.
 *
 * There is no tableau, since there are mostly far more constraints than unknowns. The state is a
 * point and a basis of as many edges as there are unknowns. An edge may belong to a form; along it
 * that form rises, and the forms of all other edges stay as they are. The tableau's row for any
 * form is then its slopes along the edges. Edges matter only up to a positive factor, so all
 * arithmetic is on integers. */
#ifndef ELIM_CORE_ALGEBRA_SIMPLEX_STATE_H
#define ELIM_CORE_ALGEBRA_SIMPLEX_STATE_H

#include "core/algebra/simplex.h"

#define SIMPLEX_NONE SIZE_MAX

/* A primitive linear form with a positive first coefficient, or the form 0. */
typedef struct simplex_form {
    size_t count;
    size_t *unknowns;
    fmpz *coefficients;
    slong bits;        /* of the largest coefficient */
    size_t edge;       /* that belongs to it, or SIMPLEX_NONE */
    size_t bounds[2];  /* the tightest upper and lower one, or SIMPLEX_NONE */
    size_t next_alike; /* the previous form with this hash, or SIMPLEX_NONE */
} simplex_form;

/* A row as scale * form + constant. */
typedef struct simplex_reading {
    size_t form;
    fmpz scale, constant;
} simplex_reading;

/* side * (form - value) >= (strict ? d : 0) */
typedef struct simplex_bound {
    size_t form;
    int side; /* 1 for a lower bound, -1 for an upper one */
    bool strict;
    fmpq value;
    size_t tag;
    size_t replaced; /* the looser bound that comes back when this one is retracted */
} simplex_bound;

/* Coordinates that are 0 outside a range. Unknowns that are first seen together tend to stay
 * together, so a large problem of small independent parts has short edges. */
typedef struct simplex_vector {
    fmpz *entries;
    size_t first, length;
} simplex_vector;

typedef struct simplex_edge {
    simplex_vector direction; /* primitive */
    slong bits;               /* of its largest entry */
    size_t form;              /* or SIMPLEX_NONE */
} simplex_edge;

struct simplex {
    map unknowns; /* monomial -> nothing; the entry's index is the unknown's */
    map readings; /* polynomial -> its row */
    map by_hash;  /* a form's hash -> 1 + the last such form */
    VECTOR(simplex_reading) rows;
    VECTOR(simplex_row) axes; /* of the unknowns, or SIMPLEX_NONE */
    VECTOR(simplex_form) forms;
    VECTOR(simplex_bound) bounds;
    VECTOR(simplex_edge) edges;

    size_t capacity;                             /* of the point's coordinates, and of `slopes` */
    fmpz *standard, *infinitesimal, denominator; /* the point */
    size_t satisfied;                            /* so many of the bounds are known to hold there */
    fmpz *slopes;                                /* of the form last given to simplex_load_slopes */

    simplex_tags conflict;
    size_t ray_edge;
    int ray_sign;
};

static inline size_t *simplex_bound_of(simplex_form *form, int side)
{
    return &form->bounds[side > 0];
}

/* The product of the form with the vector. */
void simplex_apply(fmpz_t product, const simplex_form *form, simplex_vector vector);

/* By how much the point is inside the bound: the standard part times the denominators of the point
 * and of the bound, and the infinitesimal part times that of the point. */
void simplex_slack(fmpz_t slack, const simplex *s, const simplex_bound *bound);
void simplex_fine_slack(fmpz_t slack, const simplex *s, const simplex_bound *bound);

void simplex_load_slopes(simplex *s, const simplex_form *form);

/* With the slopes of the bound's form loaded: moves along the edge until the bound is tight, and
 * gives the edge to that form. */
void simplex_pivot(elim_env *env, simplex *s, const simplex_bound *bound, size_t edge);

#endif
