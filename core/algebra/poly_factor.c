/* Factoring. */
#include "core/algebra/poly_divide.h"

#include "core/algebra/poly_ring.h"

#include <flint/fmpz_mpoly_factor.h>

typedef int (*flint_factorizer)(fmpz_mpoly_factor_t, const fmpz_mpoly_t, const fmpz_mpoly_ctx_t);

static int compare_factors(const void *left, const void *right, void *context)
{
    (void)context;
    return poly_compare(((const poly_factor *)left)->base, ((const poly_factor *)right)->base);
}

/* The bases lead with positive coefficients, so the unit has p's sign. */
static const poly *signed_content(elim_env *env, const poly *p)
{
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, p);
    fmpz_mul_si(content, content, poly_leading_sign(p));
    const poly *unit = poly_integer(env, content);
    fmpz_clear(content);
    return unit;
}

/* Moves the variables that divide p to the factors, and returns the rest. */
static const poly *take_out_variables(elim_env *env, factorization *f, const poly *p)
{
    const monomial *last = p->summands[p->count - 1].monomial;
    for (const power *part = last->powers; part < last->powers + last->count; part++) {
        size_t least = part->exponent;
        for (size_t i = 0; i < p->count && least > 0; i++)
            least = MIN(least, monomial_exponent(p->summands[i].monomial, part->base));
        if (least == 0)
            continue;
        vector_push(&f->factors, (poly_factor){poly_term(env, part->base), least});
        poly_builder rest = {0};
        for (const summand *s = p->summands; s < p->summands + p->count; s++) {
            size_t left = monomial_exponent(s->monomial, part->base) - least;
            poly_builder_add_summand(&rest, &s->coefficient,
                                     monomial_with_exponent(env, s->monomial, part->base, left));
        }
        p = poly_builder_finish(env, &rest);
    }
    return p;
}

/* m*x + q, with a monomial m and no x in m or q, is irreducible unless a variable divides it. */
static bool has_lone_variable(const poly *p)
{
    map uses = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        for (size_t j = 0; j < s->monomial->count; j++)
            map_enter(&uses, s->monomial->powers[j].base)->number +=
                s->monomial->powers[j].exponent;
    bool found = false;
    for (size_t i = 0; i < uses.count; i++)
        found |= uses.entries[i].number == 1;
    map_clear(&uses);
    return found;
}

static void add_flint_factors(elim_env *env, factorization *f, const poly *p,
                              flint_factorizer factorize)
{
    poly_ring ring;
    poly_ring_init_for(&ring, &p, 1, NULL);
    fmpz_mpoly_t converted;
    fmpz_mpoly_factor_t found;
    poly_init_flint(converted, p, &ring);
    fmpz_mpoly_factor_init(found, ring.context);
    if (!factorize(found, converted, ring.context))
        env_fail(env, "the polynomial is too large to be factored");
    else
        for (slong i = 0; i < found->num; i++) {
            const poly *base = poly_primitive(env, poly_from_flint(env, found->poly + i, &ring));
            vector_push(&f->factors, (poly_factor){base, fmpz_get_ui(found->exp + i)});
        }
    env_spend(env, 100 + 10 * p->count * (p->degree + ring.variables.count));
    fmpz_mpoly_factor_clear(found, ring.context);
    fmpz_mpoly_clear(converted, ring.context);
    poly_ring_clear(&ring);
}

static factorization factorize_with(elim_env *env, const poly *p, flint_factorizer factorize)
{
    factorization f = {.unit = signed_content(env, p)};
    if (poly_is_constant(p))
        return f;
    p = take_out_variables(env, &f, p);
    if (p->degree == 1 || has_lone_variable(p) || (p->degree > 0 && env_must_abandon(env)))
        vector_push(&f.factors, (poly_factor){poly_primitive(env, p), 1});
    else if (p->degree > 0)
        add_flint_factors(env, &f, p, factorize);
    vector_sort(&f.factors, compare_factors, NULL);
    return f;
}

typedef struct remembered_factors {
    object header;
    const poly *unit;
    size_t count;
    poly_factor factors[];
} remembered_factors;

static void keep_factors(elim_env *env, const object *self)
{
    const remembered_factors *known = (const remembered_factors *)self;
    heap_keep(env, known->unit);
    for (size_t i = 0; i < known->count; i++)
        heap_keep(env, known->factors[i].base);
}

static void remember(elim_env *env, const poly *p, const poly *unit, const poly_factor *factors,
                     size_t count)
{
    static const object_type type = {.keep_parts = keep_factors};
    remembered_factors *known = heap_new(env, &type, sizeof *known + count * sizeof *factors);
    known->unit = unit;
    for (; known->count < count; known->count++)
        known->factors[known->count] = factors[known->count];
    heap_remember(env, p, known, p->count);
}

/* Simplifiers and projections meet the same polynomials, and their factors, again and again. */
factorization poly_factorize(elim_env *env, const poly *p)
{
    const remembered_factors *known = map_get(&env->heap.memo, p);
    factorization f = {0};
    if (known) {
        f.unit = known->unit;
        for (size_t i = 0; i < known->count; i++)
            vector_push(&f.factors, known->factors[i]);
        return f;
    }
    f = factorize_with(env, p, fmpz_mpoly_factor);
    if (p->degree < 2 || env_must_abandon(env))
        return f;
    remember(env, p, f.unit, f.factors.items, f.factors.count);
    for (size_t i = 0; i < f.factors.count; i++) {
        const poly *base = f.factors.items[i].base;
        if (base->degree > 1 && !map_has(&env->heap.memo, base))
            remember(env, base, poly_si(env, 1), &(poly_factor){base, 1}, 1);
    }
    return f;
}

void factorization_clear(factorization *f)
{
    vector_clear(&f->factors);
}

const factorization *factor_cache_find(factor_cache *cache, const poly *p)
{
    map_entry *entry = map_enter(&cache->known, p);
    if (!entry->data) {
        factorization made = poly_factorize(cache->env, p);
        entry->data = memory_copy(&made, 1, sizeof made);
    }
    return entry->data;
}

void factor_cache_clear(factor_cache *cache)
{
    for (size_t i = 0; i < cache->known.count; i++) {
        factorization_clear(cache->known.entries[i].data);
        free(cache->known.entries[i].data);
    }
    map_clear(&cache->known);
}

const poly *poly_squarefree_part(elim_env *env, const poly *p)
{
    if (poly_is_zero(p))
        return p;
    factorization f = factorize_with(env, p, fmpz_mpoly_factor_squarefree);
    const poly *product = poly_si(env, 1);
    for (size_t i = 0; i < f.factors.count; i++)
        product = poly_multiply(env, product, f.factors.items[i].base);
    factorization_clear(&f);
    return product;
}
