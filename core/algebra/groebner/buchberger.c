/* Buchberger's algorithm (1965) over the rationals, without fractions. */
#include "core/algebra/groebner/buchberger.h"

#include "core/algebra/groebner/pairs.h"
#include "core/algebra/tuning.def"

typedef struct completion {
    elim_env *env;
    const block_order *order;
    pair_set pairs;
    VECTOR(distributed) polys; /* one for each member */
    distributed spare;
} completion;

static completion completion_new(elim_env *env, const block_order *order)
{
    return (completion){.env = env, .order = order, .pairs = {.env = env, .order = order}};
}

static void completion_clear(completion *c)
{
    for (size_t i = 0; i < c->polys.count; i++)
        distributed_clear(&c->polys.items[i]);
    vector_clear(&c->polys);
    pair_set_clear(&c->pairs);
    distributed_clear(&c->spare);
}

/* Reduces the summands of p from `start` on, and raises *sugar as that demands. */
static void reduce(completion *c, distributed *p, size_t start, int64_t *sugar)
{
    exponent *exponents = memory_new(c->order->width, sizeof *exponents);
    for (size_t i = start, steps = 0; i < p->count && !env_should_stop(c->env);) {
        key_to_exponents(c->order, exponents, distributed_key(c->order, p, i));
        size_t g = pair_set_reducer(&c->pairs, exponents, sugar);
        if (g == NO_MEMBER) {
            i++;
            continue;
        }
        distributed_cancel(c->env, c->order, p, i, &c->polys.items[g], &c->spare);
        if (++steps % tuned(c->env, groebner_content_period) == 0)
            distributed_make_primitive(p, true);
    }
    distributed_make_primitive(p, true);
    free(exponents);
}

/* Takes over p, and tells whether it has become a member. */
static bool enter(completion *c, distributed p, int64_t sugar)
{
    if (p.count == 0 || env_failed(c->env)) {
        distributed_clear(&p);
        return false;
    }
    distributed_make_primitive(&p, false);
    env_spend(c->env, p.count);
    pair_set_enter(&c->pairs, p.keys, sugar, p.count);
    vector_push(&c->polys, p);
    return true;
}

/* The members are kept reduced by each other. Their coefficients are then far shorter, as a rule,
 * than those that the divisions happen to leave. */
static void adjoin(completion *c, distributed p, int64_t sugar)
{
    reduce(c, &p, 0, &sugar);
    if (!enter(c, p, sugar))
        return;
    pair_set_update(&c->pairs);
    for (size_t i = 0; i + 1 < c->polys.count; i++) {
        distributed *older = &c->polys.items[i];
        member *m = &c->pairs.members.items[i];
        size_t start =
            m->needed ? pair_set_first_multiple(&c->pairs, older->keys, older->count) : 0;
        if (start > 0)
            reduce(c, older, start, &(int64_t){0});
        m->size = older->count;
    }
}

static void treat_next_pair(completion *c)
{
    pair next = pair_set_next(&c->pairs);
    distributed s =
        distributed_shifted(c->order, &c->polys.items[next.left], next.lcm + c->order->width);
    distributed_cancel(c->env, c->order, &s, 0, &c->polys.items[next.right], &c->spare);
    free(next.lcm);
    adjoin(c, s, next.sugar);
}

static int compare_degrees(const void *left, const void *right, void *context)
{
    (void)context;
    const poly *a = *(const poly *const *)left, *b = *(const poly *const *)right;
    return a->degree != b->degree ? (a->degree < b->degree ? -1 : 1) : poly_compare(a, b);
}

/* Appends the reduced basis, once the members are a basis, and releases them. */
static bool completion_finish(completion *c, poly_list *basis)
{
    member_list minimal = pair_set_minimal(&c->pairs);
    for (size_t i = 0; i < minimal.count && !env_failed(c->env); i++) {
        distributed *p = &c->polys.items[minimal.items[i]];
        reduce(c, p, 1, &(int64_t){0});
        vector_push(basis, distributed_to_poly(c->env, c->order, p));
    }
    vector_clear(&minimal);
    completion_clear(c);
    return !env_failed(c->env);
}

static bool complete(elim_env *env, const poly_list *generators, const block_order *order,
                     poly_list *basis)
{
    completion c = completion_new(env, order);
    const poly **sorted = memory_copy(generators->items, generators->count, sizeof *sorted);
    memory_sort(sorted, generators->count, sizeof *sorted, compare_degrees, NULL);
    for (size_t i = 0; i < generators->count; i++)
        adjoin(&c, distributed_from_poly(order, sorted[i]), (int64_t)sorted[i]->degree);
    free(sorted);
    while (c.pairs.pairs.count > 0 && !env_should_stop(env))
        treat_next_pair(&c);
    return completion_finish(&c, basis);
}

static const poly *homogenise(elim_env *env, const poly *p, const term *h)
{
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        power padding = {h, p->degree - s->monomial->degree};
        const monomial *factor = monomial_make(env, &padding, padding.exponent > 0);
        poly_builder_add_summand(&sum, &s->coefficient,
                                 monomial_multiply(env, s->monomial, factor));
    }
    return poly_builder_finish(env, &sum);
}

/* In an order that is not graded, degrees and coefficients may swell on the way to a small basis.
 * That does not happen with homogeneous polynomials, which are completed degree by degree. A basis
 * in the graded order gives the homogenised ideal, and since the new variable h is the least, a
 * basis of that ideal is one of the given ideal at h = 1. */
bool buchberger(elim_env *env, const poly_list *generators, const block_order *order,
                poly_list *basis)
{
    if (order->split == 0 || (order->split == order->width && order->kind != MONOMIALS_LEX))
        return complete(env, generators, order, basis);
    poly_list graded = {0}, homogeneous = {0};
    const term *h = term_scratch(env);
    block_order other;
    block_order_init_single(&other, &order->variables, MONOMIALS_REVGRADLEX);
    complete(env, generators, &other, &graded);
    for (size_t i = 0; i < graded.count; i++)
        graded.items[i] = homogenise(env, graded.items[i], h);
    vector_push(&other.variables, h);
    map_enter(&other.index, h)->number = other.width++;
    other.split = order->split;
    other.kind = order->kind;
    complete(env, &graded, &other, &homogeneous);
    completion c = completion_new(env, order);
    for (size_t i = 0; i < homogeneous.count && !env_should_stop(env); i++) {
        const poly *p = poly_substitute(env, homogeneous.items[i], h, poly_si(env, 1));
        enter(&c, distributed_from_poly(order, p), 0);
    }
    block_order_clear(&other);
    vector_clear(&graded);
    vector_clear(&homogeneous);
    return completion_finish(&c, basis);
}

bool groebner_basis(elim_env *env, const poly_list *generators, const term_list *first,
                    poly_list *basis)
{
    block_order order;
    block_order_init(&order, generators, NULL, first);
    size_t before = basis->count;
    buchberger(env, generators, &order, basis);
    for (size_t i = before; i < basis->count; i++)
        basis->items[i] = poly_primitive(env, basis->items[i]);
    block_order_clear(&order);
    return !env_failed(env);
}

const poly *groebner_reduce(elim_env *env, const poly *p, const poly_list *basis,
                            const term_list *first)
{
    if (basis->count == 0)
        return p;
    block_order order;
    block_order_init(&order, basis, p, first);
    completion c = completion_new(env, &order);
    for (size_t i = 0; i < basis->count; i++)
        enter(&c, distributed_from_poly(&order, basis->items[i]), 0);
    distributed rest = distributed_from_poly(&order, p);
    reduce(&c, &rest, 0, &(int64_t){0});
    p = env_failed(env) ? NULL : distributed_to_poly(env, &order, &rest);
    distributed_clear(&rest);
    completion_clear(&c);
    block_order_clear(&order);
    return p;
}
