/* Arithmetic on values that may be matrices. Each function returns NULL after a failure, and when
 * it is given NULL. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_MATRICES_H
#define ELIM_CORE_SESSION_ALGEBRA_MATRICES_H

#include "core/algebra/matrix.h"
#include "core/session/state.h"

#define MATRIX_MAX_ENTRIES 1000000

static inline size_t matrix_columns(const value *m)
{
    return m->items[0]->count;
}

static inline fraction matrix_entry(const value *m, size_t row, size_t column)
{
    return m->items[row]->items[column]->scalar;
}

typedef fraction (*matrix_filler)(session *s, const void *context, size_t row, size_t column);
const value *matrix_make(session *s, size_t rows, size_t columns, matrix_filler fill,
                         const void *context);

/* One operand at least is a matrix; the other may be a scalar. */
const value *matrix_add(session *s, const value *a, const value *b);
const value *matrix_multiply(session *s, const value *a, const value *b);
const value *matrix_divide(session *s, const value *a, const value *b);
const value *matrix_power(session *s, const value *base, const value *exponent);

const value *matrix_transpose(session *s, const value *m);
const value *matrix_identity(session *s, size_t n);
const value *matrix_determinant(session *s, const value *m);
const value *matrix_charpoly(session *s, const value *square, const value *x);
size_t matrix_rank(session *s, const value *m); /* the generic one */
bool matrix_require_square(session *s, const value *m, const char *what);

/* The reduced row echelon form, for generic values of the variables. */
typedef struct echelon {
    session *session;
    poly_matrix multiple;
    size_t rank;
    size_t *pivots; /* the column of each row's leading 1 */
} echelon;

echelon echelon_of(session *s, const value *m);
fraction echelon_entry(const echelon *e, size_t row, size_t column);
void echelon_clear(echelon *e);

/* m(i, j), and a copy of m with another entry there. */
const value *matrix_read_entry(session *s, const value *m, const value_list *indices);
const value *matrix_with_entry(session *s, const value *m, const value_list *indices,
                               const value *entry);

#endif
