/* Normal forms of rows, and the changes of coordinates that solve equations and congruences. */
#include "theories/pasf/numeric/constraints/system.h"

typedef enum row_status {
    ROW_FALSE,
    ROW_TRUE,
    ROW_OPEN
} row_status;

/* The remainder of least absolute value, the positive one of two. */
static void reduce_entries(fmpz *entries, size_t width, const fmpz_t modulus)
{
    for (size_t j = 0; j < width; j++)
        if (!fmpz_is_zero(&entries[j]))
            fmpz_smod(&entries[j], &entries[j], modulus);
}

static row_status divide_row(row *r, size_t width, const fmpz_t content)
{
    if (fmpz_is_zero(content) || fmpz_equal(content, &r->modulus))
        return integer_satisfies(r->entries, r->kind, &r->modulus) ? ROW_TRUE : ROW_FALSE;
    if (fmpz_is_one(content))
        return ROW_OPEN;
    if (r->kind != RELATION_GE && !fmpz_divisible(r->entries, content))
        return r->kind == RELATION_NE || r->kind == RELATION_NCONG ? ROW_TRUE : ROW_FALSE;
    _fmpz_vec_scalar_fdiv_q_fmpz(r->entries, r->entries, width, content);
    fmpz_divexact(&r->modulus, &r->modulus, content);
    return ROW_OPEN;
}

static row_status normalise_row(row *r, size_t width)
{
    if (relation_is_congruence(r->kind))
        reduce_entries(r->entries, width, &r->modulus);
    fmpz_t content;
    fmpz_init_set(content, &r->modulus);
    for (size_t j = 1; j < width && !fmpz_is_one(content); j++)
        if (!fmpz_is_zero(&r->entries[j]))
            fmpz_gcd(content, content, &r->entries[j]);
    row_status status = divide_row(r, width, content);
    fmpz_clear(content);
    if (status == ROW_OPEN && r->kind == RELATION_NCONG && fmpz_equal_si(&r->modulus, 2)) {
        r->kind = RELATION_CONG;
        fmpz_add_ui(r->entries, r->entries, 1);
    }
    return status;
}

/* Equal for parallel rows, and negated for opposite ones. */
static uint64_t direction_hash(const row *r, size_t width)
{
    uint64_t hash = 0;
    for (size_t j = 1; j < width; j++) {
        const fmpz *entry = &r->entries[j];
        hash = hash * UINT64_C(0x9e3779b97f4a7c15) + (COEFF_IS_MPZ(*entry) ? 0 : *entry);
    }
    return hash;
}

static bool are_opposite(const row *a, const row *b, size_t width)
{
    for (size_t j = 1; j < width; j++)
        if (fmpz_cmpabs(&a->entries[j], &b->entries[j]) != 0 ||
            integer_sign(&a->entries[j]) != -integer_sign(&b->entries[j]))
            return false;
    return true;
}

/* The status of inequality b after inequality a has taken in what it can of it. */
static row_status merge_rows(linear_system *s, row *a, row *b)
{
    size_t width = system_width(s);
    if (_fmpz_vec_equal(a->entries + 1, b->entries + 1, width - 1)) {
        if (fmpz_cmp(b->entries, a->entries) < 0) {
            fmpz_swap(a->entries, b->entries);
            a->why = b->why;
        }
        return ROW_TRUE;
    }
    if (!are_opposite(a, b, width))
        return ROW_OPEN;
    fmpz_t gap;
    fmpz_init(gap);
    fmpz_add(gap, a->entries, b->entries);
    int sign = integer_sign(gap);
    fmpz_clear(gap);
    if (sign > 0)
        return ROW_OPEN;
    reasons_join(&b->why, &a->why);
    if (sign < 0)
        return ROW_FALSE;
    a->why = b->why;
    a->kind = RELATION_EQ;
    return ROW_TRUE;
}

/* Divides rows by their content, drops true and parallel weaker ones, and joins opposite
 * inequalities that meet. False as for system_reduce. */
static bool tidy(elim_env *env, linear_system *s)
{
    size_t width = system_width(s);
    uint64_t *hashes = memory_new(s->rows.count + 1, sizeof *hashes);
    row_status status = ROW_TRUE;
    env_spend(env, s->rows.count * (width + s->rows.count / 16) / 8);
    for (size_t i = 0; i < s->rows.count && status != ROW_FALSE;) {
        row *r = &s->rows.items[i];
        status = normalise_row(r, width);
        hashes[i] = direction_hash(r, width);
        for (size_t k = 0; k < i && status == ROW_OPEN && r->kind == RELATION_GE; k++)
            if ((hashes[k] == hashes[i] || hashes[k] == -hashes[i]) &&
                s->rows.items[k].kind == RELATION_GE)
                status = merge_rows(s, &s->rows.items[k], r);
        if (status == ROW_FALSE)
            s->conflict = r->why;
        else if (status == ROW_TRUE)
            system_remove_row(s, i);
        else
            i++;
    }
    free(hashes);
    return status != ROW_FALSE;
}

/* Puts x_pivot - factor * x_column for x_pivot. */
static void shear(linear_system *s, size_t column, size_t pivot, const fmpz_t factor)
{
    row_list *lists[] = {&s->rows, &s->images};
    for (size_t k = 0; k < ARRAY_LENGTH(lists); k++)
        for (size_t i = 0; i < lists[k]->count; i++) {
            fmpz *entries = lists[k]->items[i].entries;
            if (!fmpz_is_zero(&entries[pivot]))
                fmpz_submul(&entries[column], factor, &entries[pivot]);
        }
    if (s->point)
        fmpz_addmul(&s->point[pivot], factor, &s->point[column]);
}

static void negate_column(linear_system *s, size_t column)
{
    row_list *lists[] = {&s->rows, &s->images};
    for (size_t k = 0; k < ARRAY_LENGTH(lists); k++)
        for (size_t i = 0; i < lists[k]->count; i++)
            fmpz_neg(&lists[k]->items[i].entries[column], &lists[k]->items[i].entries[column]);
    if (s->point)
        fmpz_neg(&s->point[column], &s->point[column]);
}

static size_t smallest_unknown(const linear_system *s, const fmpz *entries)
{
    size_t best = 0;
    for (size_t j = 1; j < system_width(s); j++)
        if (system_is_unknown(s, j) && !fmpz_is_zero(&entries[j]) &&
            (!best || fmpz_cmpabs(&entries[j], &entries[best]) < 0))
            best = j;
    return best;
}

/* Euclid's algorithm on the columns. */
size_t system_isolate(elim_env *env, linear_system *s, size_t index)
{
    const fmpz *entries = s->rows.items[index].entries;
    fmpz_t factor, rest;
    fmpz_init(factor);
    fmpz_init(rest);
    size_t pivot = smallest_unknown(s, entries);
    while (row_unknown_count(s, &s->rows.items[index]) > 1 && !env_should_stop(env)) {
        for (size_t j = 1; j < system_width(s); j++) {
            if (j == pivot || !system_is_unknown(s, j) || fmpz_is_zero(&entries[j]))
                continue;
            fmpz_ndiv_qr(factor, rest, &entries[j], &entries[pivot]);
            shear(s, j, pivot, factor);
            env_spend(env, (s->rows.count + s->images.count) / 8);
        }
        pivot = smallest_unknown(s, entries);
    }
    fmpz_clear(factor);
    fmpz_clear(rest);
    return pivot;
}

size_t system_triangulate(elim_env *env, linear_system *s, size_t *order)
{
    const term *placed = term_name(env, "placed"); /* hides a column from system_isolate */

    size_t count = 0;
    for (size_t i = 0; i < s->rows.count; i++) {
        size_t column = system_isolate(env, s, i);
        if (!column)
            continue;
        if (integer_sign(&s->rows.items[i].entries[column]) < 0)
            negate_column(s, column);
        s->columns.items[column] = placed;
        order[count++] = column;
    }
    for (size_t k = 0; k < count; k++)
        s->columns.items[order[k]] = NULL;
    return count;
}

static void column_product(fmpz_t product, const linear_system *s, size_t j, size_t k)
{
    fmpz_zero(product);
    for (size_t i = 0; i < s->rows.count; i++)
        fmpz_addmul(product, &s->rows.items[i].entries[j], &s->rows.items[i].entries[k]);
}

/* Gauss's reduction on each pair. */
bool system_shorten_columns(elim_env *env, linear_system *s)
{
    bool shortened = false;
    fmpz_t norm, product, factor, rest;
    fmpz_init(norm);
    fmpz_init(product);
    fmpz_init(factor);
    fmpz_init(rest);
    for (bool again = true; again && !env_should_stop(env);) {
        again = false;
        for (size_t k = 1; k < system_width(s); k++) {
            column_product(norm, s, k, k);
            for (size_t j = 1; j < system_width(s) && !fmpz_is_zero(norm); j++) {
                if (j == k || !system_is_unknown(s, j) || !system_is_unknown(s, k))
                    continue;
                column_product(product, s, j, k);
                fmpz_ndiv_qr(factor, rest, product, norm);
                if (fmpz_cmpabs(rest, product) < 0) {
                    shear(s, j, k, factor);
                    again = shortened = true;
                }
            }
            env_spend(env, s->rows.count * system_width(s) / 8);
        }
    }
    fmpz_clear(norm);
    fmpz_clear(product);
    fmpz_clear(factor);
    fmpz_clear(rest);
    return shortened;
}

/* Puts value/denominator for x_column in the rows; `value` may hold the column again. */
static void substitute(row_list *rows, size_t width, size_t column, const row *value)
{
    fmpz_t scale, factor;
    fmpz_init(scale);
    fmpz_init(factor);
    for (size_t i = 0; i < rows->count; i++) {
        row *r = &rows->items[i];
        if (fmpz_is_zero(&r->entries[column]))
            continue;
        fmpz_gcd(scale, &r->entries[column], &value->modulus);
        fmpz_divexact(factor, &r->entries[column], scale);
        fmpz_divexact(scale, &value->modulus, scale);
        fmpz_zero(&r->entries[column]);
        if (!fmpz_is_one(scale)) {
            _fmpz_vec_scalar_mul_fmpz(r->entries, r->entries, width, scale);
            fmpz_mul(&r->modulus, &r->modulus, scale);
        }
        _fmpz_vec_scalar_addmul_fmpz(r->entries, value->entries, width, factor);
        reasons_join(&r->why, &value->why);
    }
    fmpz_clear(scale);
    fmpz_clear(factor);
}

/* For h = gcd(g, m), the solutions of g y + e = 0 modulo m are y = (m y' - u e)/h, where u is the
 * inverse of g/h modulo m/h; there are some if h divides e. An equation is the case m = 0. */
void system_solve_row(elim_env *env, linear_system *s, size_t index)
{
    size_t width = system_width(s), column = system_isolate(env, s, index);
    if (env_failed(env))
        return;
    row *r = &s->rows.items[index];
    row value = {.entries = _fmpz_vec_init(width), .why = r->why};
    fmpz_t inverse, other;
    fmpz_init(inverse);
    fmpz_init(other);
    fmpz_xgcd_canonical_bezout(&value.modulus, inverse, other, &r->entries[column], &r->modulus);
    fmpz_zero(&r->entries[column]);
    _fmpz_vec_scalar_submul_fmpz(value.entries, r->entries, width, inverse);
    if (r->kind == RELATION_CONG) {
        reduce_entries(value.entries, width, &r->modulus);
        if (s->point) {
            _fmpz_vec_dot(other, value.entries, s->point, width);
            fmpz_mul(&s->point[column], &s->point[column], &value.modulus);
            fmpz_sub(&s->point[column], &s->point[column], other);
            fmpz_divexact(&s->point[column], &s->point[column], &r->modulus);
        }
        fmpz_set(&value.entries[column], &r->modulus);
    }
    r->kind = RELATION_CONG;
    fmpz_set(&r->modulus, &value.modulus);
    _fmpz_vec_content_chained(other, value.entries, width, &value.modulus);
    _fmpz_vec_scalar_divexact_fmpz(value.entries, value.entries, width, other);
    fmpz_divexact(&value.modulus, &value.modulus, other);
    substitute(&s->rows, width, column, &value);
    substitute(&s->images, width, column, &value);
    fmpz_clear(inverse);
    fmpz_clear(other);
    fmpz_clear(&value.modulus);
    _fmpz_vec_clear(value.entries, width);
}

/* Equations go first, and of those the ones with a small coefficient and few unknowns. */
static bool next_solvable(const linear_system *s, size_t *index)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (r->kind != RELATION_EQ && r->kind != RELATION_CONG)
            continue;
        size_t column = smallest_unknown(s, r->entries);
        if (!column)
            continue;
        size_t rank = r->kind == RELATION_CONG ? 2 : !fmpz_is_pm1(&r->entries[column]);
        size_t cost = rank * system_width(s) + row_unknown_count(s, r);
        if (cost < least) {
            least = cost;
            *index = i;
        }
    }
    return least != SIZE_MAX;
}

bool system_reduce(elim_env *env, linear_system *s)
{
    size_t index = 0;
    while (tidy(env, s)) {
        if (env_should_stop(env) || !next_solvable(s, &index))
            return true;
        system_solve_row(env, s, index);
    }
    return false;
}

bool system_open_incongruence(linear_system *s, size_t index)
{
    bool others = false;
    size_t q = system_add_column(s, NULL);
    row *upper = system_add_row(s, RELATION_GE, NULL), *lower = &s->rows.items[index];
    if (s->point) {
        fmpz_t value;
        fmpz_init(value);
        _fmpz_vec_dot(value, lower->entries, s->point, q);
        fmpz_fdiv_q(&s->point[q], value, &lower->modulus);
        fmpz_clear(value);
    }
    /* Another excluded residue of e becomes a disequation on the remainder e - m q. */
    for (size_t i = 0; i < s->rows.count; i++) {
        row *r = &s->rows.items[i];
        if (i == index || r->kind != RELATION_NCONG || !fmpz_equal(&r->modulus, &lower->modulus) ||
            !_fmpz_vec_equal(r->entries + 1, lower->entries + 1, q))
            continue;
        fmpz_sub(r->entries, lower->entries, r->entries);
        fmpz_mod(r->entries, r->entries, &r->modulus);
        fmpz_sub(r->entries, lower->entries, r->entries);
        fmpz_neg(&r->entries[q], &r->modulus);
        fmpz_zero(&r->modulus);
        r->kind = RELATION_NE;
        others = true;
        reasons_join(&r->why, &lower->why);
    }
    fmpz_neg(&lower->entries[q], &lower->modulus);
    _fmpz_vec_neg(upper->entries, lower->entries, q + 1);
    fmpz_add(upper->entries, upper->entries, &lower->modulus);
    fmpz_sub_ui(upper->entries, upper->entries, 1);
    fmpz_sub_ui(lower->entries, lower->entries, 1);
    fmpz_zero(&lower->modulus);
    lower->kind = RELATION_GE;
    upper->why = lower->why;
    return others;
}
