/* Linear algebra on polynomials. After a failure the results are some polynomials, as in poly.h. */
#ifndef ELIM_CORE_ALGEBRA_MATRIX_H
#define ELIM_CORE_ALGEBRA_MATRIX_H

#include "core/algebra/poly.h"

typedef struct poly_matrix {
    size_t rows, columns;
    const poly **entries; /* row by row */
} poly_matrix;

poly_matrix poly_matrix_new(elim_env *env, size_t rows, size_t columns); /* of zeros */
void poly_matrix_clear(poly_matrix *m);

static inline const poly **poly_matrix_at(const poly_matrix *m, size_t row, size_t column)
{
    return &m->entries[row * m->columns + column];
}

/* Fills a row with the fractions times their least common denominator, which it returns. */
const poly *poly_matrix_set_row(elim_env *env, poly_matrix *m, size_t row, const fraction *entries);

poly_matrix poly_matrix_multiply(elim_env *env, const poly_matrix *a, const poly_matrix *b);

/* The determinant of the first n rows and columns; 1 for n = 0. */
const poly *poly_matrix_minor(elim_env *env, const poly_matrix *m, size_t n);

/* det(x - m) for a square matrix of integers. */
const poly *poly_matrix_charpoly(elim_env *env, const poly_matrix *m, const term *x);

/* The rank at one point, which is at most the generic one. */
size_t poly_matrix_least_rank(elim_env *env, const poly_matrix *m);

/* Whether a polynomial is 0 by relations among its terms, such as i^2 = -1. */
typedef struct zero_test {
    bool (*vanishes)(void *context, const poly *p);
    void *context;
} zero_test;

/* Brings m to a multiple of its reduced row echelon form, and returns the rank. The pivots are all
 * equal, and that of row k stands in column pivots[k]. Entries that `test` takes for 0 may remain.
 */
size_t poly_matrix_echelon(elim_env *env, poly_matrix *m, zero_test test, size_t *pivots);

#endif
