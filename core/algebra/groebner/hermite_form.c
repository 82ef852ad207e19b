/* The rank and the signature of Hermite's quadratic form. Its kernel is the radical, so its rank is
 * the number of distinct complex solutions. */
#include "core/algebra/groebner/quotient.h"

#include <flint/fmpz_mat.h>

static void free_rows(quotient *q, ratios *rows)
{
    for (size_t i = 0; i < q->standard.count; i++)
        ratios_free(&q->field, rows[i]);
    free(rows);
}

static const poly *numerator_of(quotient *q, ratios row, size_t column)
{
    ratios entry = ratios_entry(&q->field, row, column);
    const poly *p = poly_from_flint(q->env, entry.items, &q->field.ring);
    ratios_free(&q->field, entry);
    return poly_primitive(q->env, p);
}

static size_t integer_rank(quotient *q, const ratios *rows)
{
    slong d = (slong)q->standard.count;
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, d, d);
    for (slong i = 0; i < d; i++)
        for (slong j = 0; j < d; j++)
            fmpz_mpoly_get_fmpz(fmpz_mat_entry(matrix, i, j), rows[i].items + j,
                                q->field.ring.context);
    env_spend(q->env, (uint64_t)(d * d * d));
    slong rank = env_should_stop(q->env) ? 0 : fmpz_mat_rank(matrix);
    fmpz_mat_clear(matrix);
    return (size_t)rank;
}

/* Gaussian elimination with pivots that are not 0 at the point. Their product is the minor, and a
 * row without a pivot has to stay 0. */
static conditional_rank eliminate_rows(quotient *q, ratios *rows, nonzero_test test, void *point)
{
    coefficients *field = &q->field;
    size_t d = q->standard.count;
    conditional_rank found = {0};
    bool *used = memory_new(d, sizeof *used);
    ratios minor = ratios_new(field, 1);
    fmpz_mpoly_one(minor.items, field->ring.context);
    for (size_t i = 0; i < d && !env_should_stop(q->env); i++) {
        size_t j = 0;
        while (j < d &&
               (rows[i].items[j].length == 0 || !test(q->env, point, numerator_of(q, rows[i], j))))
            j++;
        if (j == d)
            continue;
        used[i] = true;
        found.rank++;
        coefficient_multiply(field, minor.items, minor.items, rows[i].items + j);
        coefficient_multiply(field, ratios_denominator(minor), ratios_denominator(minor),
                             ratios_denominator(rows[i]));
        ratios_cancel(field, minor);
        for (size_t k = 0; k < d; k++)
            if (!used[k])
                ratios_eliminate(field, rows[k], rows[i], j);
    }
    for (size_t i = 0; i < d; i++)
        for (size_t j = 0; j < d && !used[i]; j++)
            if (rows[i].items[j].length > 0)
                vector_push(&found.vanishing, numerator_of(q, rows[i], j));
    found.minor = numerator_of(q, minor, 0);
    ratios_free(field, minor);
    free(used);
    return found;
}

/* The forms of t are the rows of Hermite's form at polynomials in t of each degree. */
conditional_rank quotient_count_distinct(quotient *q, const poly *t, nonzero_test test, void *point)
{
    size_t d = q->standard.count;
    const ratios *forms = t ? quotient_forms(q, t) : NULL;
    ratios *rows = t ? memory_new(d, sizeof *rows) : quotient_hermite_rows(q, poly_si(q->env, 1));
    for (size_t i = 0; t && i < d; i++) {
        rows[i] = ratios_new(&q->field, d);
        if (forms)
            ratios_add(&q->field, rows[i], 0, NULL, NULL, forms[i]);
    }
    conditional_rank found =
        q->field.ring.variables.count > 0
            ? eliminate_rows(q, rows, test, point)
            : (conditional_rank){.rank = integer_rank(q, rows), .minor = poly_si(q->env, 1)};
    free_rows(q, rows);
    return found;
}

/* A polynomial with the sign of that entry, wherever it is defined. */
static const poly *sign_of(quotient *q, ratios row, size_t column)
{
    ratios entry = ratios_entry(&q->field, row, column);
    coefficient_multiply(&q->field, entry.items, entry.items, ratios_denominator(entry));
    const poly *p = poly_from_flint(q->env, entry.items, &q->field.ring);
    ratios_free(&q->field, entry);
    return poly_scale_si(q->env, poly_primitive(q->env, p), poly_leading_sign(p));
}

/* A number on the diagonal splits off a square. Returns the sum of their signs, and lists the rows
 * that remain. */
static slong split_off_squares(quotient *q, ratios *rows, size_t *left, size_t *count)
{
    slong signature = 0;
    for (size_t i = 0; i < *count && !env_should_stop(q->env);) {
        size_t pivot = left[i++];
        const poly *sign = sign_of(q, rows[pivot], pivot);
        if (!poly_is_constant(sign) || poly_is_zero(sign))
            continue;
        signature += poly_leading_sign(sign);
        left[i - 1] = left[--*count];
        for (size_t k = 0; k < *count; k++)
            ratios_eliminate(&q->field, rows[left[k]], rows[pivot], pivot);
        i = 0;
    }
    return signature;
}

/* The sums of the principal minors of each size, by the method of Faddeev and Le Verrier. The
 * eigenvalues are real, so Descartes' rule counts the positive and the negative ones exactly. */
static void add_minor_sums(quotient *q, ratios matrix, size_t size, poly_list *sequence)
{
    coefficients *field = &q->field;
    ratios *rows = memory_new(size, sizeof *rows), c = ratios_new(field, 1);
    for (size_t i = 0; i < size; i++)
        rows[i] = ratios_new(field, size);
    fmpz_mpoly_one(c.items, field->ring.context);
    vector_push(sequence, poly_si(q->env, 1));
    for (size_t k = 1; k <= size && !env_should_stop(q->env); k++) {
        ratios trace = ratios_new(field, 1);
        for (size_t i = 0; i < size; i++) {
            ratios_add(field, rows[i], i, NULL, NULL, c);
            ratios product = ratios_apply(field, rows[i], matrix);
            ratios diagonal = ratios_entry(field, product, i);
            ratios_add(field, trace, 0, NULL, NULL, diagonal);
            ratios_free(field, diagonal);
            ratios_free(field, rows[i]);
            rows[i] = product;
        }
        fmpz_mpoly_scalar_mul_si(ratios_denominator(trace), ratios_denominator(trace), -(slong)k,
                                 field->ring.context);
        ratios_free(field, c);
        c = trace;
        ratios_cancel(field, c);
        vector_push(sequence, poly_scale_si(q->env, sign_of(q, c, 0), k % 2 ? -1 : 1));
    }
    for (size_t i = 0; i < size; i++)
        ratios_free(field, rows[i]);
    ratios_free(field, c);
    free(rows);
}

slong quotient_signature(quotient *q, const poly *weight, poly_list *sequence)
{
    size_t size = q->standard.count, *left = memory_new(size, sizeof *left);
    for (size_t i = 0; i < size; i++)
        left[i] = i;
    ratios *rows = quotient_hermite_rows(q, weight);
    slong signature = split_off_squares(q, rows, left, &size);
    ratios matrix = ratios_new(&q->field, size * size);
    for (size_t k = 0; k < size * size && !env_should_stop(q->env); k++) {
        ratios entry = ratios_entry(&q->field, rows[left[k % size]], left[k / size]);
        ratios_add(&q->field, matrix, k, NULL, NULL, entry);
        ratios_free(&q->field, entry);
    }
    add_minor_sums(q, matrix, size, sequence);
    ratios_free(&q->field, matrix);
    free_rows(q, rows);
    free(left);
    return signature;
}
