/* Buchberger's algorithm over the field of rational functions in the parameters, without fractions:
 * a polynomial is scaled as it is reduced, and then freed of its content. */
#include "core/algebra/groebner/buchberger.h"
#include "core/algebra/groebner/coefficients.h"
#include "core/algebra/groebner/pairs.h"
#include "core/algebra/groebner_finite.h"

#include <string.h>

/* The summands descend. */
typedef struct generic_poly {
    coefficient *items;
    exponent *keys;
    size_t count, capacity;
} generic_poly;

typedef struct completion {
    coefficients field;
    block_order order;
    pair_set pairs;
    VECTOR(generic_poly) polys; /* one for each member */
} completion;

static generic_poly generic_new(completion *c, size_t capacity)
{
    return (generic_poly){coefficients_new(&c->field, capacity),
                          memory_new(capacity * c->order.width, sizeof(exponent)), 0, capacity};
}

static void generic_clear(completion *c, generic_poly *p)
{
    coefficients_free(&c->field, p->items, p->capacity);
    free(p->keys);
}

/* In the block order with the parameters last, the summands of a coefficient are neighbours. */
static generic_poly generic_from_poly(completion *c, const poly *p)
{
    const poly_ring *ring = &c->field.ring;
    size_t width = c->order.width;
    block_order both;
    block_order_init_single(&both, &c->order.variables, c->order.kind);
    for (size_t v = 0; v < ring->variables.count; v++) {
        vector_push(&both.variables, ring->variables.items[v]);
        map_enter(&both.index, ring->variables.items[v])->number = both.width++;
    }
    distributed flat = distributed_from_poly(&both, p);
    generic_poly result = generic_new(c, flat.count);
    exponent *exponents = memory_new(both.width, sizeof *exponents);
    ulong *powers = memory_new(both.width + 1, sizeof *powers);
    for (size_t i = 0; i < flat.count; i++) {
        const exponent *key = distributed_key(&both, &flat, i);
        if (i == 0 || key_compare(&c->order, key, key - both.width) != 0)
            memcpy(result.keys + result.count++ * width, key, width * sizeof *key);
        key_to_exponents(&both, exponents, key);
        for (size_t v = width; v < both.width; v++)
            powers[v - width] = (ulong)exponents[v];
        fmpz_mpoly_push_term_fmpz_ui(result.items + result.count - 1, flat.coefficients + i, powers,
                                     ring->context);
    }
    for (size_t i = 0; i < result.count; i++)
        fmpz_mpoly_sort_terms(result.items + i, ring->context);
    free(powers);
    free(exponents);
    distributed_clear(&flat);
    block_order_clear(&both);
    return result;
}

static const poly *generic_to_poly(completion *c, const generic_poly *p)
{
    elim_env *env = c->field.env;
    exponent *exponents = memory_new(c->order.width, sizeof *exponents);
    poly_builder sum = {0};
    for (size_t i = 0; i < p->count; i++) {
        key_to_exponents(&c->order, exponents, p->keys + i * c->order.width);
        const monomial *m = exponents_to_monomial(env, &c->order, exponents);
        poly_builder_add(&sum, poly_multiply(env, poly_summand(env, &(fmpz){1}, m),
                                             poly_from_flint(env, p->items + i, &c->field.ring)));
    }
    free(exponents);
    return poly_builder_finish(env, &sum);
}

/* Replaces p by s*p + t*m*g, where the monomial m takes g's leading key to `lead`. */
static void combine(completion *c, generic_poly *p, const coefficient *s, const coefficient *t,
                    const generic_poly *g, const exponent *lead)
{
    size_t width = c->order.width;
    generic_poly sum = generic_new(c, p->count + g->count);
    for (size_t a = 0, b = 0; a < p->count || b < g->count;) {
        exponent *key = sum.keys + sum.count * width;
        for (size_t v = 0; v < width && b < g->count; v++)
            key[v] = g->keys[b * width + v] - g->keys[v] + lead[v];
        int side = a == p->count   ? -1
                   : b == g->count ? 1
                                   : key_compare(&c->order, p->keys + a * width, key);
        if (side >= 0) {
            memcpy(key, p->keys + a * width, width * sizeof *key);
            coefficient_multiply(&c->field, sum.items + sum.count, p->items + a++, s);
        }
        if (side <= 0)
            coefficient_add_product(&c->field, sum.items + sum.count, g->items + b++, t);
        sum.count += sum.items[sum.count].length > 0;
    }
    generic_clear(c, p);
    *p = sum;
}

/* Cancels summand i by a multiple of g. p/denominator keeps its residue; that may be NULL. */
static void cancel(completion *c, generic_poly *p, size_t i, const generic_poly *g,
                   coefficient *denominator)
{
    coefficient *factors = coefficients_new(&c->field, 2);
    coefficient_cofactors(&c->field, factors, factors + 1, p->items + i, g->items);
    fmpz_mpoly_neg(factors + 1, factors + 1, c->field.ring.context);
    combine(c, p, factors, factors + 1, g, p->keys + i * c->order.width);
    if (denominator)
        coefficient_multiply(&c->field, denominator, denominator, factors);
    if (!fmpz_mpoly_is_one(factors, c->field.ring.context))
        coefficients_cancel(&c->field, p->items, p->count, denominator);
    coefficients_free(&c->field, factors, 2);
}

/* Reduces the summands of p from `start` on. */
static void reduce(completion *c, generic_poly *p, size_t start, int64_t *sugar,
                   coefficient *denominator)
{
    exponent *exponents = memory_new(c->order.width, sizeof *exponents);
    for (size_t i = start; i < p->count && !env_should_stop(c->field.env);) {
        key_to_exponents(&c->order, exponents, p->keys + i * c->order.width);
        size_t g = pair_set_reducer(&c->pairs, exponents, sugar);
        if (g == NO_MEMBER)
            i++;
        else
            cancel(c, p, i, &c->polys.items[g], denominator);
    }
    coefficients_cancel(&c->field, p->items, p->count, denominator);
    free(exponents);
}

/* Takes over p, and tells whether it has become a member. */
static bool enter(completion *c, generic_poly p, int64_t sugar)
{
    if (p.count == 0 || env_failed(c->field.env)) {
        generic_clear(c, &p);
        return false;
    }
    size_t size = 0;
    for (size_t i = 0; i < p.count; i++)
        size += (size_t)p.items[i].length;
    pair_set_enter(&c->pairs, p.keys, sugar, size);
    vector_push(&c->polys, p);
    return true;
}

static void adjoin(completion *c, generic_poly p, int64_t sugar)
{
    reduce(c, &p, 0, &sugar, NULL);
    if (!enter(c, p, sugar))
        return;
    pair_set_update(&c->pairs);
    for (size_t i = 0; i + 1 < c->polys.count; i++) {
        generic_poly *older = &c->polys.items[i];
        size_t start = c->pairs.members.items[i].needed
                           ? pair_set_first_multiple(&c->pairs, older->keys, older->count)
                           : 0;
        if (start > 0)
            reduce(c, older, start, &(int64_t){0}, NULL);
    }
}

static void treat_next_pair(completion *c)
{
    pair next = pair_set_next(&c->pairs);
    coefficient *one = coefficients_new(&c->field, 1);
    fmpz_mpoly_one(one, c->field.ring.context);
    generic_poly s = generic_new(c, 0);
    combine(c, &s, one, one, &c->polys.items[next.left], next.lcm + c->order.width);
    cancel(c, &s, 0, &c->polys.items[next.right], NULL);
    adjoin(c, s, next.sugar);
    coefficients_free(&c->field, one, 1);
    free(next.lcm);
}

static void completion_init(completion *c, elim_env *env, const poly_list *polys,
                            const term_list *variables, monomial_order kind)
{
    *c = (completion){.pairs = {.env = env, .order = &c->order}};
    term_list parameters = {0};
    groebner_parameters(polys, variables, &parameters);
    coefficients_init(&c->field, env, &parameters);
    vector_clear(&parameters);
    block_order_init_single(&c->order, variables, kind);
}

static void completion_clear(completion *c)
{
    for (size_t i = 0; i < c->polys.count; i++)
        generic_clear(c, &c->polys.items[i]);
    vector_clear(&c->polys);
    pair_set_clear(&c->pairs);
    block_order_clear(&c->order);
    coefficients_clear(&c->field);
}

static int64_t degree_of(const completion *c, const generic_poly *p)
{
    exponent *exponents = memory_new(c->order.width, sizeof *exponents);
    int64_t degree = 0;
    for (size_t i = 0; i < p->count; i++) {
        key_to_exponents(&c->order, exponents, p->keys + i * c->order.width);
        degree = MAX(degree, exponents_degree(&c->order, exponents));
    }
    free(exponents);
    return degree;
}

static void complete(completion *c, const poly_list *generators, poly_list *basis)
{
    elim_env *env = c->field.env;
    for (size_t i = 0; i < generators->count; i++) {
        generic_poly p = generic_from_poly(c, generators->items[i]);
        adjoin(c, p, degree_of(c, &p));
    }
    while (c->pairs.pairs.count > 0 && !env_should_stop(env))
        treat_next_pair(c);
    member_list minimal = pair_set_minimal(&c->pairs);
    for (size_t i = 0; i < minimal.count && !env_failed(env); i++) {
        generic_poly *p = &c->polys.items[minimal.items[i]];
        reduce(c, p, 1, &(int64_t){0}, NULL);
        const poly *done = generic_to_poly(c, p);
        if (!env_failed(env))
            vector_push(basis, fmpz_sgn(p->items->coeffs) < 0 ? poly_negate(env, done) : done);
    }
    vector_clear(&minimal);
}

static bool find_basis(elim_env *env, const poly_list *generators, const term_list *variables,
                       monomial_order kind, poly_list *basis)
{
    completion c;
    completion_init(&c, env, generators, variables, kind);
    if (c.field.ring.variables.count == 0)
        buchberger(env, generators, &c.order, basis);
    else
        complete(&c, generators, basis);
    completion_clear(&c);
    return !env_failed(env);
}

/* The graded basis is the cheap one. With finitely many solutions linear algebra converts it. */
static bool find_lex_basis(elim_env *env, const poly_list *generators, const term_list *variables,
                           poly_list *basis)
{
    term_list sorted = {0}, parameters = {0};
    poly_list graded = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&sorted, variables->items[i]);
    term_list_sort(&sorted);
    groebner_parameters(generators, variables, &parameters);
    quotient *q = NULL;
    if (generators->count >= variables->count &&
        find_basis(env, generators, &sorted, MONOMIALS_REVGRADLEX, &graded) && graded.count > 0 &&
        !poly_is_constant(graded.items[0]))
        q = quotient_new(env, &graded, &sorted, &parameters);
    if (q)
        quotient_lex_basis(q, variables, poly_si(env, 1), basis);
    else if (!env_failed(env))
        find_basis(env, graded.count > 0 ? &graded : generators, variables, MONOMIALS_LEX, basis);
    quotient_free(q);
    vector_clear(&graded);
    vector_clear(&parameters);
    vector_clear(&sorted);
    return !env_failed(env);
}

bool groebner_generic_basis(elim_env *env, const poly_list *generators, const term_list *variables,
                            monomial_order kind, poly_list *basis)
{
    return kind == MONOMIALS_LEX && variables->count > 1
               ? find_lex_basis(env, generators, variables, basis)
               : find_basis(env, generators, variables, kind, basis);
}

fraction groebner_generic_remainder(elim_env *env, const poly *p, const poly_list *divisors,
                                    const term_list *variables, monomial_order kind)
{
    poly_list all = {0};
    vector_push(&all, p);
    for (size_t i = 0; i < divisors->count; i++)
        vector_push(&all, divisors->items[i]);
    completion c;
    completion_init(&c, env, &all, variables, kind);
    for (size_t i = 0; i < divisors->count; i++)
        enter(&c, generic_from_poly(&c, divisors->items[i]), 0);
    generic_poly rest = generic_from_poly(&c, p);
    coefficient *denominator = coefficients_new(&c.field, 1);
    fmpz_mpoly_one(denominator, c.field.ring.context);
    reduce(&c, &rest, 0, &(int64_t){0}, denominator);
    fraction result = {0};
    if (!env_failed(env))
        result = fraction_make(env, generic_to_poly(&c, &rest),
                               poly_from_flint(env, denominator, &c.field.ring));
    coefficients_free(&c.field, denominator, 1);
    generic_clear(&c, &rest);
    completion_clear(&c);
    vector_clear(&all);
    return env_failed(env) ? (fraction){0} : result;
}
