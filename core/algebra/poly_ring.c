#include "core/algebra/poly_ring.h"

#include <string.h>

void poly_ring_init(poly_ring *ring, const term *const *variables, size_t count, ordering_t order)
{
    memset(ring, 0, sizeof *ring);
    for (size_t i = 0; i < count; i++) {
        vector_push(&ring->variables, variables[i]);
        map_enter(&ring->index, variables[i])->number = i;
    }
    fmpz_mpoly_ctx_init(ring->context, (slong)MAX(count, 1), order);
}

void poly_ring_init_for(poly_ring *ring, const poly *const *polys, size_t count, const term *extra)
{
    map terms = {0};
    if (extra)
        map_add(&terms, extra);
    for (size_t i = 0; i < count; i++)
        poly_gather_terms(&terms, polys[i]);
    term_list variables = {0};
    term_list_add_keys(&variables, &terms);
    poly_ring_init(ring, variables.items, variables.count, ORD_LEX);
    vector_clear(&variables);
    map_clear(&terms);
}

void poly_ring_clear(poly_ring *ring)
{
    vector_clear(&ring->variables);
    map_clear(&ring->index);
    fmpz_mpoly_ctx_clear(ring->context);
}

void poly_to_flint(fmpz_mpoly_t out, const poly *p, const poly_ring *ring)
{
    ulong *exponents = memory_new(ring->variables.count, sizeof *exponents);
    fmpz_mpoly_zero(out, ring->context);
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        const monomial *m = s->monomial;
        memset(exponents, 0, ring->variables.count * sizeof *exponents);
        for (size_t j = 0; j < m->count; j++)
            exponents[map_find(&ring->index, m->powers[j].base)->number] = m->powers[j].exponent;
        fmpz_mpoly_push_term_fmpz_ui(out, &s->coefficient, exponents, ring->context);
    }
    fmpz_mpoly_sort_terms(out, ring->context);
    free(exponents);
}

void poly_init_flint(fmpz_mpoly_t out, const poly *p, const poly_ring *ring)
{
    fmpz_mpoly_init(out, ring->context);
    poly_to_flint(out, p, ring);
}

static int compare_powers(const void *left, const void *right, void *context)
{
    (void)context;
    return term_compare(((const power *)left)->base, ((const power *)right)->base);
}

const poly *poly_from_flint(elim_env *env, const fmpz_mpoly_t p, const poly_ring *ring)
{
    size_t variable_count = ring->variables.count;
    ulong *exponents = memory_new(variable_count, sizeof *exponents);
    power *powers = memory_new(variable_count, sizeof *powers);
    poly_builder sum = {0};
    for (slong i = 0; i < p->length; i++) {
        fmpz_mpoly_get_term_exp_ui(exponents, p, i, ring->context);
        size_t count = 0;
        for (size_t v = 0; v < variable_count; v++)
            if (exponents[v] > 0)
                powers[count++] = (power){ring->variables.items[v], exponents[v]};
        memory_sort(powers, count, sizeof *powers, compare_powers, NULL);
        poly_builder_add_summand(&sum, p->coeffs + i, monomial_make(env, powers, count));
    }
    free(powers);
    free(exponents);
    env_spend(env, sum.count);
    return poly_builder_finish(env, &sum);
}
