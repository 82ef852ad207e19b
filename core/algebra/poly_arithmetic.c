/* The ring operations on polynomials. */
#include "core/algebra/poly_ring.h"

/* From this many products of summands on, FLINT is faster despite the conversion. Its exponent
 * vectors are dense, which rules it out for many variables. */
enum {
    LEAST_PRODUCTS_FOR_FLINT = 256,
    MOST_VARIABLES_FOR_FLINT = 48
};

const poly *poly_combine(elim_env *env, const fmpz_t s, const poly *a, const fmpz_t t,
                         const poly *b)
{
    poly_builder sum = {0};
    vector_reserve(&sum, a->count + b->count);
    poly_builder_add_scaled(&sum, s, a);
    poly_builder_add_scaled(&sum, t, b);
    return poly_builder_finish(env, &sum);
}

const poly *poly_add(elim_env *env, const poly *a, const poly *b)
{
    if (poly_is_zero(a) || poly_is_zero(b))
        return poly_is_zero(a) ? b : a;
    return poly_combine(env, &(fmpz){1}, a, &(fmpz){1}, b);
}

const poly *poly_subtract(elim_env *env, const poly *a, const poly *b)
{
    return poly_is_zero(b) ? a : poly_combine(env, &(fmpz){1}, a, &(fmpz){-1}, b);
}

const poly *poly_scale(elim_env *env, const poly *p, const fmpz_t factor)
{
    if (fmpz_is_one(factor))
        return p;
    poly_builder sum = {0};
    poly_builder_add_scaled(&sum, factor, p);
    return poly_builder_finish(env, &sum);
}

const poly *poly_scale_si(elim_env *env, const poly *p, slong factor)
{
    return poly_scale(env, p, poly_constant_term(poly_si(env, factor)));
}

const poly *poly_negate(elim_env *env, const poly *p)
{
    return poly_scale(env, p, &(fmpz){-1});
}

const poly *poly_add_integer(elim_env *env, const poly *p, const fmpz_t n)
{
    if (fmpz_is_zero(n))
        return p;
    poly_builder sum = {0};
    poly_builder_add(&sum, p);
    poly_builder_add_summand(&sum, n, monomial_make(env, NULL, 0));
    return poly_builder_finish(env, &sum);
}

const poly *poly_add_si(elim_env *env, const poly *p, slong n)
{
    return poly_add(env, p, poly_si(env, n));
}

const poly *poly_divide_integer(elim_env *env, const poly *p, const fmpz_t divisor)
{
    if (fmpz_is_one(divisor))
        return p;
    poly_builder sum = {0};
    poly_builder_add(&sum, p);
    for (size_t i = 0; i < sum.count; i++)
        fmpz_divexact(&sum.items[i].coefficient, &sum.items[i].coefficient, divisor);
    return poly_builder_finish(env, &sum);
}

static const poly *multiply_by_summands(elim_env *env, const poly *a, const poly *b)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < a->count && (i == 0 || !env_must_abandon(env)); i++) {
        size_t first = sum.count;
        poly_builder_add_scaled(&sum, &a->summands[i].coefficient, b);
        for (summand *s = sum.items + first; s < sum.items + sum.count; s++)
            s->monomial = monomial_multiply(env, a->summands[i].monomial, s->monomial);
        env_spend(env, b->count);
    }
    return poly_builder_finish(env, &sum);
}

static const poly *multiply_in_ring(elim_env *env, const poly *a, const poly *b,
                                    const poly_ring *ring)
{
    fmpz_mpoly_t left, right;
    poly_init_flint(left, a, ring);
    poly_init_flint(right, b, ring);
    fmpz_mpoly_mul(left, left, right, ring->context);
    env_spend(env, a->count * b->count / 8);
    const poly *product = poly_from_flint(env, left, ring);
    fmpz_mpoly_clear(left, ring->context);
    fmpz_mpoly_clear(right, ring->context);
    return product;
}

const poly *poly_multiply(elim_env *env, const poly *a, const poly *b)
{
    if (poly_is_constant(a))
        return poly_scale(env, b, poly_constant_term(a));
    if (poly_is_constant(b))
        return poly_scale(env, a, poly_constant_term(b));
    if (a->count > b->count)
        return poly_multiply(env, b, a);
    if (a->count < 3 || a->count * b->count < LEAST_PRODUCTS_FOR_FLINT)
        return multiply_by_summands(env, a, b);
    if (env_must_abandon(env))
        return a;
    poly_ring ring;
    poly_ring_init_for(&ring, (const poly *[]){a, b}, 2, NULL);
    const poly *product = ring.variables.count <= MOST_VARIABLES_FOR_FLINT
                              ? multiply_in_ring(env, a, b, &ring)
                              : multiply_by_summands(env, a, b);
    poly_ring_clear(&ring);
    return product;
}

/* A sum is multiplied in one at a time: on sparse polynomials that beats squaring, and it polls. */
const poly *poly_power(elim_env *env, const poly *p, size_t exponent)
{
    if (exponent <= 1)
        return exponent == 1 ? p : poly_si(env, 1);
    if (p->count <= 1) {
        const poly *root = poly_power(env, p, exponent / 2);
        if (env_must_abandon(env))
            return root;
        const poly *square = poly_multiply(env, root, root);
        return exponent % 2 ? poly_multiply(env, square, p) : square;
    }
    heap_scope scope = heap_open(env);
    const poly *product = p;
    for (size_t i = 1; i < exponent && !env_must_abandon(env); i++) {
        product = poly_multiply(env, product, p);
        if (heap_due(env, &scope)) {
            heap_keep(env, product);
            heap_collect(env, &scope);
        }
    }
    return product;
}
