#include "core/algebra/groebner/coefficients.h"

void coefficients_init(coefficients *r, elim_env *env, const poly_list *polys,
                       const term_list *variables)
{
    map terms = {0};
    term_list parameters = {0};
    for (size_t i = 0; i < polys->count; i++)
        poly_gather_terms(&terms, polys->items[i]);
    for (size_t i = 0; i < terms.count; i++)
        if (!term_list_has(variables, terms.entries[i].key))
            vector_push(&parameters, terms.entries[i].key);
    term_list_sort(&parameters);
    r->env = env;
    poly_ring_init(&r->ring, parameters.items, parameters.count, ORD_LEX);
    fmpz_mpoly_init(r->spare, r->ring.context);
    vector_clear(&parameters);
    map_clear(&terms);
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
    env_spend(r->env, 2 * (uint64_t)(a->length + b->length));
    if (!affords(r, a, b) || !fmpz_mpoly_gcd(gcd, a, b, r->ring.context))
        fmpz_mpoly_one(gcd, r->ring.context);
}

void coefficient_cofactors(coefficients *r, coefficient *s, coefficient *t, const coefficient *a,
                           const coefficient *b)
{
    find_gcd(r, r->spare, a, b);
    coefficient_divide(r, s, b, r->spare);
    coefficient_divide(r, t, a, r->spare);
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
        if (items[i].length > 0)
            find_gcd(r, gcd, gcd, items + i);
    if (fmpz_mpoly_is_one(gcd, r->ring.context))
        return;
    for (size_t i = 0; i < count; i++)
        coefficient_divide(r, items + i, items + i, gcd);
    if (also)
        coefficient_divide(r, also, also, gcd);
}
