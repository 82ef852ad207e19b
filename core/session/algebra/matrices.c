#include "core/session/algebra/matrices.h"

#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"

static bool is_matrix(const value *v)
{
    return v->kind == VALUE_MATRIX;
}

/* The entries are no parts of an atom, even where the matrix is a side of an equation. */
const value *matrix_make(session *s, size_t rows, size_t columns, matrix_filler fill,
                         const void *context)
{
    elim_env *env = s->env;
    if (rows > MATRIX_MAX_ENTRIES / columns)
        return env_fail(env, "a matrix may have at most %d entries", MATRIX_MAX_ENTRIES);
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    value_list all = {0};
    for (size_t i = 0; i < rows && !env_failed(env); i++) {
        value_list row = {0};
        for (size_t j = 0; j < columns && !env_should_stop(env); j++)
            vector_push(&row, value_fraction(env, fill(s, context, i, j)));
        vector_push(&all, value_list_finish(env, &row));
    }
    s->now.in_atom = in_atom;
    const value *m = env_failed(env) ? NULL : value_matrix(env, all.items, all.count);
    vector_clear(&all);
    return m;
}

bool matrix_require_square(session *s, const value *m, const char *what)
{
    return m->count == matrix_columns(m) ||
           env_fail(s->env, "%s needs a square matrix, not one of %zu by %zu", what, m->count,
                    matrix_columns(m));
}

static void *fail_sizes(session *s, const char *verb, const value *a, const value *b)
{
    return env_fail(s->env, "a matrix of %zu by %zu and one of %zu by %zu cannot be %s", a->count,
                    matrix_columns(a), b->count, matrix_columns(b), verb);
}

static fraction sum_entry(session *s, const void *context, size_t i, size_t j)
{
    const value *const *operands = context;
    return scalar_subtract(s, matrix_entry(operands[0], i, j),
                           scalar_negate(s, matrix_entry(operands[1], i, j)));
}

/* The number 0 serves as a zero matrix, since sums start from it. */
const value *matrix_add(session *s, const value *a, const value *b)
{
    if (!a || !b)
        return NULL;
    if (!is_matrix(a) || !is_matrix(b)) {
        const value *other = value_or_zero(s->env, is_matrix(a) ? b : a);
        if (value_as_poly(other) && poly_is_zero(value_as_poly(other)))
            return is_matrix(a) ? a : b;
        return env_fail(s->env,
                        "only a matrix can be added to a matrix, not %s; m^0 is the identity",
                        display_briefly(s, other));
    }
    if (a->count != b->count || matrix_columns(a) != matrix_columns(b))
        return fail_sizes(s, "added", a, b);
    return matrix_make(s, a->count, matrix_columns(a), sum_entry, (const value *[]){a, b});
}

static fraction scaled_entry(session *s, const void *context, size_t i, size_t j)
{
    const value *const *operands = context;
    return scalar_multiply(s, matrix_entry(operands[0], i, j), operands[1]->scalar);
}

static fraction divided_entry(session *s, const void *context, size_t i, size_t j)
{
    const value *const *operands = context;
    return scalar_divide(s, matrix_entry(operands[0], i, j), operands[1]->scalar);
}

static const value *with_scalar(session *s, const value *m, matrix_filler fill, const value *scalar)
{
    scalar = value_or_zero(s->env, scalar);
    if (scalar->kind != VALUE_SCALAR)
        return env_fail(s->env, "expected a number, a term or a matrix, not %s",
                        display_briefly(s, scalar));
    return matrix_make(s, m->count, matrix_columns(m), fill, (const value *[]){m, scalar});
}

static fraction transposed_entry(session *s, const void *context, size_t i, size_t j)
{
    (void)s;
    return matrix_entry(context, j, i);
}

const value *matrix_transpose(session *s, const value *m)
{
    return m ? matrix_make(s, matrix_columns(m), m->count, transposed_entry, m) : NULL;
}

static fraction identity_entry(session *s, const void *context, size_t i, size_t j)
{
    (void)context;
    return fraction_poly(s->env, poly_si(s->env, i == j));
}

const value *matrix_identity(session *s, size_t n)
{
    return matrix_make(s, n, n, identity_entry, NULL);
}

/* Each row times its common denominator. Those are appended to `scales`, unless that is NULL. */
static poly_matrix cleared_rows(elim_env *env, const value *m, poly_list *scales)
{
    poly_matrix cleared = poly_matrix_new(env, m->count, matrix_columns(m));
    fraction *row = memory_new(cleared.columns, sizeof *row);
    for (size_t i = 0; i < cleared.rows; i++) {
        for (size_t j = 0; j < cleared.columns; j++)
            row[j] = matrix_entry(m, i, j);
        const poly *scale = poly_matrix_set_row(env, &cleared, i, row);
        if (scales)
            vector_push(scales, scale);
    }
    free(row);
    return cleared;
}

static fraction quotient(session *s, const poly *numerator, const poly *denominator)
{
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    fraction f =
        scalar_divide(s, fraction_poly(s->env, numerator), fraction_poly(s->env, denominator));
    s->now.in_atom = in_atom;
    return f;
}

typedef struct cleared_product {
    poly_matrix numerators;
    poly_list row_scales, column_scales;
} cleared_product;

static fraction product_entry(session *s, const void *context, size_t i, size_t j)
{
    const cleared_product *p = context;
    fraction f = quotient(s, *poly_matrix_at(&p->numerators, i, j), p->row_scales.items[i]);
    f = scalar_divide(s, f, fraction_poly(s->env, p->column_scales.items[j]));
    /* The first power checks the limit on digits. */
    return scalar_power(s, f, fraction_poly(s->env, poly_si(s->env, 1)));
}

static const value *multiply_matrices(session *s, const value *a, const value *b)
{
    elim_env *env = s->env;
    if (matrix_columns(a) != b->count)
        return fail_sizes(s, "multiplied", a, b);
    if (a->count > MATRIX_MAX_ENTRIES / matrix_columns(b))
        return env_fail(env, "a matrix may have at most %d entries", MATRIX_MAX_ENTRIES);
    const value *transposed = matrix_transpose(s, b);
    if (!transposed)
        return NULL;
    cleared_product p = {0};
    poly_matrix left = cleared_rows(env, a, &p.row_scales);
    poly_matrix columns = cleared_rows(env, transposed, &p.column_scales);
    poly_matrix right = poly_matrix_new(env, columns.columns, columns.rows);
    for (size_t i = 0; i < right.rows; i++)
        for (size_t j = 0; j < right.columns; j++)
            *poly_matrix_at(&right, i, j) = *poly_matrix_at(&columns, j, i);
    p.numerators = poly_matrix_multiply(env, &left, &right);
    const value *product = matrix_make(s, left.rows, right.columns, product_entry, &p);
    poly_matrix_clear(&left);
    poly_matrix_clear(&columns);
    poly_matrix_clear(&right);
    poly_matrix_clear(&p.numerators);
    vector_clear(&p.row_scales);
    vector_clear(&p.column_scales);
    return product;
}

const value *matrix_multiply(session *s, const value *a, const value *b)
{
    if (!a || !b)
        return NULL;
    if (is_matrix(a) && is_matrix(b))
        return multiply_matrices(s, a, b);
    return is_matrix(a) ? with_scalar(s, a, scaled_entry, b) : with_scalar(s, b, scaled_entry, a);
}

const value *matrix_determinant(session *s, const value *m)
{
    elim_env *env = s->env;
    if (!m || !matrix_require_square(s, m, "a determinant"))
        return NULL;
    poly_list scales = {0};
    poly_matrix cleared = cleared_rows(env, m, &scales);
    const poly *denominator = poly_si(env, 1);
    for (size_t i = 0; i < scales.count && !env_should_stop(env); i++)
        denominator = poly_multiply(env, denominator, scales.items[i]);
    fraction f = quotient(s, poly_matrix_minor(env, &cleared, cleared.rows), denominator);
    poly_matrix_clear(&cleared);
    vector_clear(&scales);
    return env_failed(env) ? NULL : value_fraction(env, f);
}

static bool vanishes(void *context, const poly *p)
{
    session *s = context;
    const value *v = rules_apply(s, value_fraction(s->env, quotient(s, p, poly_si(s->env, 1))));
    return value_as_poly(v) && poly_is_zero(value_as_poly(v));
}

echelon echelon_of(session *s, const value *m)
{
    echelon e = {s, cleared_rows(s->env, m, NULL), 0, memory_new(m->count, sizeof *e.pivots)};
    e.rank = poly_matrix_echelon(s->env, &e.multiple, (zero_test){vanishes, s}, e.pivots);
    return e;
}

fraction echelon_entry(const echelon *e, size_t row, size_t column)
{
    return quotient(e->session, *poly_matrix_at(&e->multiple, row, column),
                    *poly_matrix_at(&e->multiple, row, e->pivots[row]));
}

void echelon_clear(echelon *e)
{
    poly_matrix_clear(&e->multiple);
    free(e->pivots);
}

/* Where no relation holds among the terms, one point can show that the rank is full. */
size_t matrix_rank(session *s, const value *m)
{
    poly_matrix cleared = cleared_rows(s->env, m, NULL);
    size_t full = MIN(cleared.rows, cleared.columns);
    bool is_free = !s->names.declared.rules;
    for (size_t i = 0; is_free && i < cleared.rows * cleared.columns; i++)
        is_free = !cleared.entries[i]->occurs.partial &&
                  !poly_mentions(cleared.entries[i], s->imaginary_unit);
    bool is_full = is_free && poly_matrix_least_rank(s->env, &cleared) == full;
    poly_matrix_clear(&cleared);
    if (is_full)
        return full;
    echelon e = echelon_of(s, m);
    size_t rank = e.rank;
    echelon_clear(&e);
    return rank;
}

/* If d*m has integer entries, det(x - m) is det(d*x - d*m)/d^n. */
static const value *rational_charpoly(session *s, const value *m, const term *x)
{
    elim_env *env = s->env;
    size_t n = m->count;
    fraction *entries = memory_new(n * n, sizeof *entries);
    for (size_t i = 0; i < n * n; i++)
        entries[i] = matrix_entry(m, i / n, i % n);
    poly_matrix integers = poly_matrix_new(env, 1, n * n);
    const poly *d = poly_matrix_set_row(env, &integers, 0, entries);
    integers.rows = integers.columns = n;
    const poly *p = env_failed(env) ? d : poly_matrix_charpoly(env, &integers, x);
    poly_matrix_clear(&integers);
    free(entries);
    p = poly_substitute(env, p, x, poly_multiply(env, d, poly_term(env, x)));
    return value_fraction(env, quotient(s, p, poly_power(env, d, n)));
}

const value *matrix_charpoly(session *s, const value *square, const value *x)
{
    bool is_rational = value_as_term(x);
    for (size_t i = 0; is_rational && i < square->count * square->count; i++)
        is_rational = value_is_number(square->items[i / square->count]->items[i % square->count]);
    if (is_rational)
        return rational_charpoly(s, square, value_as_term(x));
    return matrix_determinant(
        s, matrix_add(s, matrix_multiply(s, x, matrix_identity(s, square->count)),
                      matrix_multiply(s, value_si(s->env, -1), square)));
}

static fraction entry_beside_identity(session *s, const void *context, size_t i, size_t j)
{
    const value *m = context;
    return j < m->count ? matrix_entry(m, i, j) : identity_entry(s, NULL, i, j - m->count);
}

static fraction inverse_entry(session *s, const void *context, size_t i, size_t j)
{
    (void)s;
    const echelon *e = context;
    return echelon_entry(e, i, e->rank + j);
}

/* The echelon form of (m | 1) is (1 | 1/m). */
static const value *inverse(session *s, const value *m)
{
    size_t n = m->count;
    const value *both = matrix_require_square(s, m, "an inverse")
                            ? matrix_make(s, n, 2 * n, entry_beside_identity, m)
                            : NULL;
    if (!both)
        return NULL;
    echelon e = echelon_of(s, both);
    if (e.rank < n || e.pivots[n - 1] >= n)
        env_fail(s->env, "this matrix is singular, so it has no inverse");
    const value *result = matrix_make(s, n, n, inverse_entry, &e);
    echelon_clear(&e);
    return result;
}

const value *matrix_divide(session *s, const value *a, const value *b)
{
    if (!a || !b)
        return NULL;
    return is_matrix(b) ? matrix_multiply(s, a, inverse(s, b))
                        : with_scalar(s, a, divided_entry, b);
}

const value *matrix_power(session *s, const value *base, const value *exponent)
{
    if (!base || !exponent)
        return NULL;
    const fmpz *n = value_as_integer(exponent); /* then the base is the matrix */
    if (!n)
        return env_fail(s->env, "an exponent must be an integer, not %s",
                        display_briefly(s, exponent));
    if (fmpz_cmp_si(n, POLY_MAX_EXPONENT) > 0 || fmpz_cmp_si(n, -POLY_MAX_EXPONENT) < 0)
        return env_fail(s->env, "an exponent may be at most %d", POLY_MAX_EXPONENT);
    if (!matrix_require_square(s, base, "a power"))
        return NULL;
    const value *result = matrix_identity(s, base->count);
    const value *square = fmpz_sgn(n) < 0 ? inverse(s, base) : base;
    for (ulong rest = (ulong)labs(fmpz_get_si(n)); rest; rest /= 2) {
        if (rest & 1)
            result = matrix_multiply(s, result, square);
        if (rest > 1)
            square = matrix_multiply(s, square, square);
    }
    return result;
}

static bool locate(session *s, const value *m, const value_list *indices, size_t position[2])
{
    if (indices->count != 2)
        return env_fail(s->env, "an entry of a matrix has two indices, its row and its column");
    for (size_t k = 0; k < 2; k++) {
        const fmpz *index = value_as_integer(indices->items[k]);
        size_t size = k ? matrix_columns(m) : m->count;
        if (!index || fmpz_sgn(index) <= 0 || fmpz_cmp_ui(index, size) > 0)
            return env_fail(s->env, "the %s of this matrix run from 1 to %zu; there is no %s",
                            k ? "columns" : "rows", size, display_briefly(s, indices->items[k]));
        position[k] = fmpz_get_ui(index) - 1;
    }
    return true;
}

const value *matrix_read_entry(session *s, const value *m, const value_list *indices)
{
    size_t position[2] = {0};
    if (m && !is_matrix(m))
        return env_fail(s->env, "expected a matrix, not %s", display_briefly(s, m));
    return m && locate(s, m, indices, position) ? m->items[position[0]]->items[position[1]] : NULL;
}

static const value *with_item(elim_env *env, const value *v, size_t index, const value *item)
{
    const value **items = memory_copy(v->items, v->count, sizeof *items);
    items[index] = item;
    v = value_with_items(env, v, items);
    free(items);
    return v;
}

const value *matrix_with_entry(session *s, const value *m, const value_list *indices,
                               const value *entry)
{
    size_t position[2] = {0};
    if (!m || !entry || !locate(s, m, indices, position))
        return NULL;
    if (entry->kind != VALUE_SCALAR)
        return env_fail(s->env, "an entry of a matrix is a number or a term, not %s",
                        display_briefly(s, entry));
    return with_item(s->env, m, position[0],
                     with_item(s->env, m->items[position[0]], position[1], entry));
}
