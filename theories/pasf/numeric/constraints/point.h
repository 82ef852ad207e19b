/* Linear polynomials with floor terms, and their values at a point.
 *
 * A floor term is div(e, d) for such a polynomial e and a number d > 0. Every other term is a
 * variable. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_POINT_H
#define ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_POINT_H

#include "core/logic/formula.h"

#include <flint/fmpz_vec.h>

static inline bool term_is_floor(const term *t)
{
    return t->function == FUNCTION_DIV;
}

static inline const fmpz *floor_divisor(const term *floor)
{
    return poly_constant_term(floor->arguments[1]);
}

/* The summands of a linear polynomial that have a term come first. */
static inline size_t linear_term_count(const poly *p)
{
    return p->count - (p->count > 0 && p->summands[p->count - 1].monomial->count == 0);
}

static inline const term *linear_term(const poly *p, size_t index)
{
    return p->summands[index].monomial->powers[0].base;
}

/* Adds the variables and floor terms of p to the set, each after those inside it. */
void linear_gather(map *set, const poly *p);

/* Integers for variables, 0 unless set: "integer_point point = {0};". */
typedef struct integer_point {
    map index;
    VECTOR(fmpz) values;
} integer_point;

void integer_point_assign(integer_point *point, const term *x, const fmpz_t value);
void integer_point_copy(integer_point *empty, const integer_point *point);
void integer_point_clear(integer_point *point);

void term_value_at(fmpz_t value, const integer_point *point, const term *t);
void linear_value_at(fmpz_t value, const integer_point *point, const poly *p);
bool integer_point_satisfies(const integer_point *point, const formula *atom);

/* Whether "value r 0" holds; only a congruence reads the modulus. */
bool integer_satisfies(const fmpz_t value, relation r, const fmpz_t modulus);

#endif
