/* Matrices of integers go to FLINT. For polynomials there is fraction-free elimination (Bareiss
 * 1968), and for determinants also the expansion in minors, which never divides and so avoids
 * products that are far longer than the result (Gentleman and Johnson 1976). */
#include "core/algebra/matrix.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_ring.h"
#include "core/algebra/tuning.def"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

poly_matrix poly_matrix_new(elim_env *env, size_t rows, size_t columns)
{
    poly_matrix m = {rows, columns, memory_new(rows * columns, sizeof *m.entries)};
    const poly *zero = poly_si(env, 0);
    for (size_t i = 0; i < rows * columns; i++)
        m.entries[i] = zero;
    return m;
}

void poly_matrix_clear(poly_matrix *m)
{
    free(m->entries);
    *m = (poly_matrix){0};
}

const poly *poly_matrix_set_row(elim_env *env, poly_matrix *m, size_t row, const fraction *entries)
{
    const poly *common = poly_si(env, 1);
    for (size_t j = 0; j < m->columns && !env_should_stop(env); j++)
        if (!poly_is_si(entries[j].denominator, 1))
            common = poly_multiply(env, common,
                                   fraction_make(env, entries[j].denominator, common).numerator);
    for (size_t j = 0; j < m->columns && !env_should_stop(env); j++)
        *poly_matrix_at(m, row, j) =
            poly_multiply(env, entries[j].numerator,
                          fraction_make(env, common, entries[j].denominator).numerator);
    return common;
}

static bool is_integral(const poly_matrix *m)
{
    for (size_t i = 0; i < m->rows * m->columns; i++)
        if (!poly_is_constant(m->entries[i]))
            return false;
    return true;
}

static void integers_init(fmpz_mat_t out, const poly_matrix *m, size_t rows, size_t columns)
{
    fmpz_mat_init(out, (slong)rows, (slong)columns);
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            fmpz_set(fmpz_mat_entry(out, (slong)i, (slong)j),
                     poly_constant_term(*poly_matrix_at(m, i, j)));
}

static void integers_finish(elim_env *env, poly_matrix *m, fmpz_mat_t integers)
{
    for (size_t i = 0; i < m->rows; i++)
        for (size_t j = 0; j < m->columns; j++)
            *poly_matrix_at(m, i, j) =
                poly_integer(env, fmpz_mat_entry(integers, (slong)i, (slong)j));
    fmpz_mat_clear(integers);
}

poly_matrix poly_matrix_multiply(elim_env *env, const poly_matrix *a, const poly_matrix *b)
{
    poly_matrix product = poly_matrix_new(env, a->rows, b->columns);
    if (is_integral(a) && is_integral(b)) {
        fmpz_mat_t left, right, result;
        integers_init(left, a, a->rows, a->columns);
        integers_init(right, b, b->rows, b->columns);
        fmpz_mat_init(result, (slong)a->rows, (slong)b->columns);
        fmpz_mat_mul(result, left, right);
        fmpz_mat_clear(left);
        fmpz_mat_clear(right);
        integers_finish(env, &product, result);
        return product;
    }
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t j = 0; j < b->columns && !env_failed(env); j++) {
            poly_builder sum = {0};
            for (size_t k = 0; k < a->columns && !env_should_stop(env); k++)
                poly_builder_add(
                    &sum, poly_multiply(env, *poly_matrix_at(a, i, k), *poly_matrix_at(b, k, j)));
            *poly_matrix_at(&product, i, j) = poly_builder_finish(env, &sum);
        }
    }
    return product;
}

/* The upper left corner of a matrix, in the ring of its entries. */
typedef struct tableau {
    elim_env *env;
    poly_ring ring;
    size_t rows, columns;
    fmpz_mpoly_struct *entries;
    fmpz_mpoly_t product, pivot; /* scratch, and the last pivot */
} tableau;

static fmpz_mpoly_struct *at(const tableau *t, size_t row, size_t column)
{
    return &t->entries[row * t->columns + column];
}

static void tableau_init(tableau *t, elim_env *env, const poly_matrix *m, size_t rows,
                         size_t columns)
{
    *t = (tableau){.env = env, .rows = rows, .columns = columns};
    poly_ring_init_for(&t->ring, m->entries, m->rows * m->columns, NULL);
    t->entries = memory_new(rows * columns, sizeof *t->entries);
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            poly_init_flint(at(t, i, j),
                            env_should_stop(env) ? poly_si(env, 0) : *poly_matrix_at(m, i, j),
                            &t->ring);
    fmpz_mpoly_init(t->product, t->ring.context);
    fmpz_mpoly_init(t->pivot, t->ring.context);
    fmpz_mpoly_one(t->pivot, t->ring.context);
}

static void tableau_clear(tableau *t)
{
    for (size_t i = 0; i < t->rows * t->columns; i++)
        fmpz_mpoly_clear(&t->entries[i], t->ring.context);
    free(t->entries);
    fmpz_mpoly_clear(t->product, t->ring.context);
    fmpz_mpoly_clear(t->pivot, t->ring.context);
    poly_ring_clear(&t->ring);
}

static void multiply(tableau *t, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b)
{
    env_spend(t->env, (uint64_t)a->length * (uint64_t)b->length / 8);
    fmpz_mpoly_mul(out, a, b, t->ring.context);
}

static const poly *tableau_poly(const tableau *t, const fmpz_mpoly_t p)
{
    return env_failed(t->env) ? poly_si(t->env, 1) : poly_from_flint(t->env, p, &t->ring);
}

/* The shortest entry of the column from that row on that is not 0; t->rows if there is none. */
static size_t find_pivot(const tableau *t, size_t row, size_t column, zero_test test)
{
    size_t best = t->rows;
    for (size_t i = row; i < t->rows && !env_should_stop(t->env); i++) {
        const fmpz_mpoly_struct *entry = at(t, i, column);
        if (entry->length && (best == t->rows || entry->length < at(t, best, column)->length) &&
            !(test.vanishes && test.vanishes(test.context, tableau_poly(t, entry))))
            best = i;
    }
    return best;
}

static void swap_rows(tableau *t, size_t a, size_t b)
{
    for (size_t j = 0; a != b && j < t->columns; j++)
        fmpz_mpoly_swap(at(t, a, j), at(t, b, j), t->ring.context);
}

/* Bareiss's step clears the pivot's column in the rows from `first` on. Every entry stays a minor
 * of the matrix, so by Sylvester's identity the division by the last pivot is exact. */
static void eliminate(tableau *t, size_t row, size_t column, size_t first)
{
    for (size_t i = first; i < t->rows; i++) {
        for (size_t j = 0; i != row && j < t->columns && !env_should_stop(t->env); j++) {
            fmpz_mpoly_struct *entry = at(t, i, j);
            if (j == column || (!entry->length && !at(t, row, j)->length))
                continue;
            multiply(t, entry, entry, at(t, row, column));
            multiply(t, t->product, at(t, i, column), at(t, row, j));
            fmpz_mpoly_sub(t->product, entry, t->product, t->ring.context);
            fmpz_mpoly_divides(entry, t->product, t->pivot, t->ring.context);
        }
        if (i != row)
            fmpz_mpoly_zero(at(t, i, column), t->ring.context);
    }
    fmpz_mpoly_set(t->pivot, at(t, row, column), t->ring.context);
}

static const poly *determinant_by_elimination(tableau *t)
{
    slong sign = 1;
    for (size_t k = 0; k < t->rows; k++) {
        size_t row = find_pivot(t, k, k, (zero_test){0});
        if (row == t->rows)
            return poly_si(t->env, 0);
        sign = row == k ? sign : -sign;
        swap_rows(t, k, row);
        eliminate(t, k, k, k + 1);
    }
    return poly_scale_si(t->env, tableau_poly(t, t->pivot), sign);
}

/* The minors of the first k rows that are not 0 for lack of entries. A key is the set of a minor's
 * columns, as the bits of a pointer. */
static void minors_clear(const tableau *t, map *minors)
{
    for (size_t i = 0; i < minors->count; i++) {
        fmpz_mpoly_clear(minors->entries[i].data, t->ring.context);
        free(minors->entries[i].data);
    }
    map_clear(minors);
}

static fmpz_mpoly_struct *minor_of(const tableau *t, map *minors, uintptr_t columns)
{
    map_entry *entry = map_enter(minors, (const void *)columns); /* NOLINT(*-int-to-ptr): a key */
    if (!entry->data) {
        entry->data = memory_new(1, sizeof(fmpz_mpoly_struct));
        fmpz_mpoly_init(entry->data, t->ring.context);
    }
    return entry->data;
}

/* Laplace's expansion along the new row. Unless it `computes`, it only finds the sets. */
static map next_minors(tableau *t, const map *minors, size_t row, bool computes)
{
    map next = {0};
    for (size_t i = 0; i < minors->count; i++) {
        uintptr_t columns = (uintptr_t)minors->entries[i].key;
        bool is_odd = false;
        for (size_t j = t->columns; j-- && !env_should_stop(t->env);) {
            uintptr_t bit = (uintptr_t)1 << j;
            is_odd ^= (columns & bit) != 0;
            if ((columns & bit) || !at(t, row, j)->length)
                continue;
            fmpz_mpoly_struct *sum = minor_of(t, &next, columns | bit);
            if (!computes)
                continue;
            multiply(t, t->product, minors->entries[i].data, at(t, row, j));
            (is_odd ? fmpz_mpoly_sub : fmpz_mpoly_add)(sum, sum, t->product, t->ring.context);
        }
    }
    return next;
}

/* NULL if there are too many minors. */
static const poly *determinant_by_minors(tableau *t, bool computes)
{
    size_t most = tuned(t->env, determinant_minors);
    if (t->columns >= 8 * sizeof(uintptr_t))
        return NULL;
    map minors = {0};
    fmpz_mpoly_one(minor_of(t, &minors, (uintptr_t)1 << t->columns), t->ring.context);
    for (size_t row = 0; row < t->rows && minors.count <= most; row++) {
        map next = next_minors(t, &minors, row, computes);
        minors_clear(t, &minors);
        minors = next;
    }
    const poly *result = minors.count > most ? NULL
                         : minors.count      ? tableau_poly(t, minors.entries[0].data)
                                             : poly_si(t->env, 0);
    minors_clear(t, &minors);
    return result;
}

static const poly *integer_minor(elim_env *env, const poly_matrix *m, size_t n)
{
    fmpz_mat_t integers;
    fmpz_t determinant;
    integers_init(integers, m, n, n);
    fmpz_init(determinant);
    fmpz_mat_det(determinant, integers);
    env_spend(env, n * n * n);
    const poly *result = poly_integer(env, determinant);
    fmpz_clear(determinant);
    fmpz_mat_clear(integers);
    return result;
}

const poly *poly_matrix_minor(elim_env *env, const poly_matrix *m, size_t n)
{
    if (is_integral(m))
        return integer_minor(env, m, n);
    tableau t;
    tableau_init(&t, env, m, n, n);
    const poly *result = determinant_by_minors(&t, false) ? determinant_by_minors(&t, true)
                                                          : determinant_by_elimination(&t);
    tableau_clear(&t);
    return result;
}

const poly *poly_matrix_charpoly(elim_env *env, const poly_matrix *m, const term *x)
{
    fmpz_mat_t integers;
    fmpz_poly_t found;
    integers_init(integers, m, m->rows, m->rows);
    fmpz_poly_init(found);
    fmpz_mat_charpoly(found, integers);
    env_spend(env, m->rows * m->rows * m->rows);
    poly_builder sum = {0};
    for (slong k = 0; k < found->length; k++)
        poly_builder_add_scaled(&sum, found->coeffs + k,
                                poly_power(env, poly_term(env, x), (size_t)k));
    fmpz_poly_clear(found);
    fmpz_mat_clear(integers);
    return poly_builder_finish(env, &sum);
}

static size_t integer_echelon(elim_env *env, poly_matrix *m, size_t *pivots)
{
    fmpz_mat_t integers;
    fmpz_t pivot;
    integers_init(integers, m, m->rows, m->columns);
    fmpz_init(pivot);
    size_t rank = (size_t)fmpz_mat_rref(integers, pivot, integers);
    fmpz_clear(pivot);
    env_spend(env, m->rows * m->columns * rank);
    integers_finish(env, m, integers);
    for (size_t k = 0; k < rank; k++)
        for (pivots[k] = k; poly_is_zero(*poly_matrix_at(m, k, pivots[k]));)
            pivots[k]++;
    return rank;
}

size_t poly_matrix_least_rank(elim_env *env, const poly_matrix *m)
{
    map point = {0};
    for (size_t i = 0; i < m->rows * m->columns; i++)
        poly_gather_terms(&point, m->entries[i]);
    for (size_t i = 0; i < point.count; i++)
        point.entries[i].value = poly_si(env, (slong)(hash_mix(0, i + 1) >> 16));
    poly_matrix at_point = poly_matrix_new(env, m->rows, m->columns);
    for (size_t i = 0; i < m->rows * m->columns && !env_should_stop(env); i++)
        at_point.entries[i] = poly_substitute_all(env, m->entries[i], &point);
    size_t *pivots = memory_new(m->rows, sizeof *pivots);
    size_t rank = env_failed(env) ? 0 : integer_echelon(env, &at_point, pivots);
    free(pivots);
    poly_matrix_clear(&at_point);
    map_clear(&point);
    return rank;
}

size_t poly_matrix_echelon(elim_env *env, poly_matrix *m, zero_test test, size_t *pivots)
{
    if (is_integral(m))
        return integer_echelon(env, m, pivots);
    tableau t;
    tableau_init(&t, env, m, m->rows, m->columns);
    size_t rank = 0;
    for (size_t column = 0; column < m->columns; column++) {
        size_t row = find_pivot(&t, rank, column, test);
        if (row == t.rows)
            continue;
        swap_rows(&t, rank, row);
        eliminate(&t, rank, column, 0);
        pivots[rank++] = column;
    }
    for (size_t i = 0; i < m->rows * m->columns && !env_should_stop(env); i++)
        m->entries[i] = tableau_poly(&t, &t.entries[i]);
    tableau_clear(&t);
    return rank;
}
