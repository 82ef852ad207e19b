#include "core/algebra/groebner/coefficients.h"

void coefficients_init(coefficients *r, elim_env *env, const term_list *parameters)
{
    r->env = env;
    poly_ring_init(&r->ring, parameters->items, parameters->count, ORD_LEX);
    fmpz_mpoly_init(r->spare, r->ring.context);
}

void coefficients_clear(coefficients *r)
{
    fmpz_mpoly_clear(r->spare, r->ring.context);
    poly_ring_clear(&r->ring);
}

coefficient *coefficients_new(coefficients *r, size_t count)
{
    coefficient *items = memory_new(count, sizeof *items);
    for (size_t i = 0; i < count; i++)
        fmpz_mpoly_init(items + i, r->ring.context);
    return items;
}

void coefficients_free(coefficients *r, coefficient *items, size_t count)
{
    for (size_t i = 0; items && i < count; i++)
        fmpz_mpoly_clear(items + i, r->ring.context);
    free(items);
}

/* Counts the work of a product before it is done, and tells whether to do it. */
static bool affords(coefficients *r, const coefficient *a, const coefficient *b)
{
    uint64_t limbs = a->length && b->length ? fmpz_size(a->coeffs) * fmpz_size(b->coeffs) : 0;
    env_spend(r->env, (uint64_t)a->length * (uint64_t)b->length * (8 + limbs) / 64);
    return !env_should_stop(r->env);
}

void coefficient_multiply(coefficients *r, coefficient *out, const coefficient *a,
                          const coefficient *b)
{
    if (!affords(r, a, b))
        fmpz_mpoly_one(out, r->ring.context);
    else if (b->length == 1 && fmpz_mpoly_is_fmpz(b, r->ring.context) && out != b)
        fmpz_mpoly_scalar_mul_fmpz(out, a, b->coeffs, r->ring.context);
    else
        fmpz_mpoly_mul(out, a, b, r->ring.context);
}

void coefficient_add_product(coefficients *r, coefficient *sum, const coefficient *a,
                             const coefficient *b)
{
    if (a->length == 0 || b->length == 0)
        return;
    if (r->ring.variables.count == 0 && sum->length > 0 && affords(r, a, b)) {
        fmpz_addmul(sum->coeffs, a->coeffs, b->coeffs);
        if (fmpz_is_zero(sum->coeffs))
            fmpz_mpoly_zero(sum, r->ring.context);
        return;
    }
    coefficient_multiply(r, r->spare, a, b);
    fmpz_mpoly_add(sum, sum, r->spare, r->ring.context);
}

void coefficient_divide(coefficients *r, coefficient *out, const coefficient *a,
                        const coefficient *b)
{
    if (!affords(r, a, b))
        fmpz_mpoly_one(out, r->ring.context);
    else if (fmpz_mpoly_is_fmpz(b, r->ring.context) && out != b)
        fmpz_mpoly_scalar_divexact_fmpz(out, a, b->coeffs, r->ring.context);
    else
        fmpz_mpoly_divides(out, a, b, r->ring.context);
}

static void find_gcd(coefficients *r, coefficient *gcd, const coefficient *a, const coefficient *b)
{
    const fmpz_mpoly_ctx_struct *context = r->ring.context;
    if (fmpz_mpoly_is_fmpz(a, context) && a->length > 0 && affords(r, a, a)) {
        fmpz_t content;
        fmpz_init(content);
        fmpz_abs(content, a->coeffs);
        for (slong i = 0; i < b->length && !fmpz_is_one(content); i++)
            fmpz_gcd(content, content, b->coeffs + i);
        fmpz_mpoly_set_fmpz(gcd, content, context);
        fmpz_clear(content);
        return;
    }
    env_spend(r->env, 4 * (uint64_t)(a->length + b->length));
    if (!affords(r, a, b) || !fmpz_mpoly_gcd(gcd, a, b, context))
        fmpz_mpoly_one(gcd, context);
}

void coefficient_cofactors(coefficients *r, coefficient *s, coefficient *t, const coefficient *a,
                           const coefficient *b)
{
    find_gcd(r, r->spare, a, b);
    coefficient_divide(r, s, b, r->spare);
    coefficient_divide(r, t, a, r->spare);
}

/* A trial division is far cheaper than a gcd of polynomials; for a single summand it is not tried.
 */
static bool is_multiple(coefficients *r, const coefficient *a, const coefficient *b)
{
    if (b->length < 2 || !affords(r, a, b))
        return false;
    coefficient *rest = coefficients_new(r, 1);
    bool divides = fmpz_mpoly_divides(rest, a, b, r->ring.context);
    coefficients_free(r, rest, 1);
    return divides;
}

void coefficients_cancel(coefficients *r, coefficient *items, size_t count, coefficient *also)
{
    const coefficient *shortest = also;
    for (size_t i = 0; i < count; i++)
        if (items[i].length > 0 && (!shortest || items[i].length < shortest->length))
            shortest = items + i;
    if (!shortest)
        return;
    coefficient *gcd = r->spare;
    find_gcd(r, gcd, shortest, also ? also : shortest);
    for (size_t i = 0; i < count && !fmpz_mpoly_is_one(gcd, r->ring.context); i++)
        if (items[i].length > 0 && !is_multiple(r, items + i, gcd))
            find_gcd(r, gcd, gcd, items + i);
    if (fmpz_mpoly_is_one(gcd, r->ring.context))
        return;
    for (size_t i = 0; i < count; i++)
        coefficient_divide(r, items + i, items + i, gcd);
    if (also)
        coefficient_divide(r, also, also, gcd);
}

ratios ratios_new(coefficients *r, size_t count)
{
    ratios v = {coefficients_new(r, count + 1), count};
    fmpz_mpoly_one(ratios_denominator(v), r->ring.context);
    env_spend(r->env, count / 8);
    return v;
}

void ratios_free(coefficients *r, ratios v)
{
    coefficients_free(r, v.items, v.count + 1);
}

void ratios_cancel(coefficients *r, ratios v)
{
    coefficients_cancel(r, v.items, v.count, ratios_denominator(v));
}

void ratios_add(coefficients *r, ratios sum, size_t offset, const coefficient *numerator,
                const coefficient *denominator, ratios v)
{
    if (numerator && numerator->length == 0)
        return;
    coefficient *s = coefficients_new(r, 3), *t = s + 1, *whole = s + 2;
    if (denominator)
        coefficient_multiply(r, whole, ratios_denominator(v), denominator);
    coefficient_cofactors(r, s, t, ratios_denominator(sum),
                          denominator ? whole : ratios_denominator(v));
    for (size_t i = 0; i <= sum.count && !fmpz_mpoly_is_one(s, r->ring.context); i++)
        if (sum.items[i].length > 0)
            coefficient_multiply(r, sum.items + i, sum.items + i, s);
    if (numerator)
        coefficient_multiply(r, t, t, numerator);
    for (size_t i = 0; i < v.count; i++)
        coefficient_add_product(r, sum.items + offset + i, v.items + i, t);
    coefficients_free(r, s, 3);
}

ratios ratios_apply(coefficients *r, ratios row, ratios matrix)
{
    ratios product = ratios_new(r, matrix.count / row.count);
    for (size_t j = 0; j < product.count && !env_failed(r->env); j++)
        for (size_t i = 0; i < row.count; i++)
            coefficient_add_product(r, product.items + j, row.items + i,
                                    matrix.items + j * row.count + i);
    env_spend(r->env, matrix.count / 32);
    coefficient_multiply(r, ratios_denominator(product), ratios_denominator(row),
                         ratios_denominator(matrix));
    ratios_cancel(r, product);
    return product;
}

ratios ratios_entry(coefficients *r, ratios v, size_t i)
{
    ratios entry = ratios_new(r, 1);
    fmpz_mpoly_set(entry.items, v.items + i, r->ring.context);
    fmpz_mpoly_set(ratios_denominator(entry), ratios_denominator(v), r->ring.context);
    ratios_cancel(r, entry);
    return entry;
}

void ratios_eliminate(coefficients *r, ratios row, ratios pivot, size_t column)
{
    if (row.items[column].length == 0 || env_failed(r->env))
        return;
    coefficient *s = coefficients_new(r, 2), *t = s + 1;
    coefficient_cofactors(r, s, t, row.items + column, pivot.items + column);
    fmpz_mpoly_neg(t, t, r->ring.context);
    for (size_t i = 0; i <= row.count; i++) {
        if (row.items[i].length > 0)
            coefficient_multiply(r, row.items + i, row.items + i, s);
        if (i < row.count)
            coefficient_add_product(r, row.items + i, pivot.items + i, t);
    }
    ratios_cancel(r, row);
    coefficients_free(r, s, 2);
}
