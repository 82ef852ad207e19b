/* Buchberger's algorithm, with the criteria of Gebauer and Möller (1988) and the sugar strategy. */
#include "core/algebra/groebner.h"

#include "core/algebra/groebner/distributed.h"

#include <string.h>

enum {
    STEPS_BETWEEN_CONTENTS = 8,
    FIRST_TURN = 20000,
    MOST_DEGREE = 100000000
};

typedef struct member {
    distributed poly;
    exponent *lead; /* the leading monomial's exponents */
    int64_t sugar;  /* the degree that it would have if the input were homogeneous */
    bool needed;    /* no later leading monomial divides its own */
} member;

typedef struct pair {
    size_t left, right;
    exponent *lcm; /* its exponents, then its key */
    int64_t sugar;
} pair;

typedef VECTOR(pair) pair_list;

typedef struct completion {
    elim_env *env;
    block_order order;
    VECTOR(member) members;
    pair_list pairs;
    distributed spare;
    bool is_whole; /* the ideal holds 1 */
} completion;

static bool divides(const completion *c, const exponent *a, const exponent *b)
{
    for (size_t v = 0; v < c->order.width; v++)
        if (a[v] > b[v])
            return false;
    return true;
}

static int64_t degree_of(const completion *c, const exponent *exponents)
{
    int64_t degree = 0;
    for (size_t v = 0; v < c->order.width; v++)
        degree += exponents[v];
    return degree;
}

/* The shortest member that divides the monomial. */
static const member *find_reducer(const completion *c, const exponent *exponents)
{
    const member *best = NULL;
    for (const member *m = c->members.items; m && m < c->members.items + c->members.count; m++)
        if (m->needed && (!best || m->poly.count < best->poly.count) &&
            divides(c, m->lead, exponents))
            best = m;
    env_spend(c->env, c->members.count / 16);
    return best;
}

/* Reduces the summands of p from `start` on, and raises *sugar as that demands. */
static void reduce(completion *c, distributed *p, size_t start, int64_t *sugar)
{
    exponent *exponents = memory_new(c->order.width, sizeof *exponents);
    for (size_t i = start, steps = 0; i < p->count && !env_should_stop(c->env);) {
        key_to_exponents(&c->order, exponents, distributed_key(&c->order, p, i));
        const member *g = find_reducer(c, exponents);
        if (!g) {
            i++;
            continue;
        }
        int64_t degree = g->sugar + degree_of(c, exponents) - degree_of(c, g->lead);
        *sugar = MAX(*sugar, degree);
        if (degree > MOST_DEGREE) {
            env_fail(c->env, "a degree in a Gröbner basis is above the limit of %d", MOST_DEGREE);
            break;
        }
        distributed_cancel(c->env, &c->order, p, i, &g->poly, &c->spare);
        if (++steps % STEPS_BETWEEN_CONTENTS == 0)
            distributed_make_primitive(p, true);
    }
    distributed_make_primitive(p, true);
    free(exponents);
}

static pair make_pair(const completion *c, size_t left, size_t right)
{
    const member *a = &c->members.items[left], *b = &c->members.items[right];
    pair made = {left, right, memory_new(2 * c->order.width, sizeof(exponent)), 0};
    for (size_t v = 0; v < c->order.width; v++)
        made.lcm[v] = MAX(a->lead[v], b->lead[v]);
    key_of_exponents(&c->order, made.lcm + c->order.width, made.lcm);
    made.sugar = degree_of(c, made.lcm) +
                 MAX(a->sugar - degree_of(c, a->lead), b->sugar - degree_of(c, b->lead));
    return made;
}

static bool is_coprime(const completion *c, const pair *p)
{
    return degree_of(c, p->lcm) == degree_of(c, c->members.items[p->left].lead) +
                                       degree_of(c, c->members.items[p->right].lead);
}

static bool lcm_is(const completion *c, const exponent *lcm, const exponent *a, const exponent *b)
{
    for (size_t v = 0; v < c->order.width; v++)
        if (lcm[v] != MAX(a[v], b[v]))
            return false;
    return true;
}

/* The chain criterion: a pair is needless if the newest member links its two sides. */
static void drop_linked_pairs(completion *c)
{
    const exponent *lead = vector_last(&c->members).lead;
    size_t count = 0;
    for (size_t i = 0; i < c->pairs.count; i++) {
        pair p = c->pairs.items[i];
        if (divides(c, lead, p.lcm) && !lcm_is(c, p.lcm, lead, c->members.items[p.left].lead) &&
            !lcm_is(c, p.lcm, lead, c->members.items[p.right].lead))
            free(p.lcm);
        else
            c->pairs.items[count++] = p;
    }
    c->pairs.count = count;
}

/* Of the newest member's pairs, those with minimal lcms are needed unless they are coprime. */
static void add_pairs(completion *c)
{
    size_t newest = c->members.count - 1;
    pair_list fresh = {0};
    for (size_t i = 0; i < newest; i++)
        if (c->members.items[i].needed)
            vector_push(&fresh, make_pair(c, i, newest));
    env_spend(c->env, (fresh.count * fresh.count + c->pairs.count) / 16);
    for (size_t i = fresh.count; i-- > 0;) {
        bool needless = false;
        for (size_t j = 0; j < fresh.count && !needless; j++)
            needless = j != i && divides(c, fresh.items[j].lcm, fresh.items[i].lcm);
        if (needless && !is_coprime(c, &fresh.items[i])) {
            free(fresh.items[i].lcm);
            fresh.items[i] = vector_last(&fresh);
            fresh.count--;
        }
    }
    for (size_t i = 0; i < fresh.count; i++) {
        if (is_coprime(c, &fresh.items[i]))
            free(fresh.items[i].lcm);
        else
            vector_push(&c->pairs, fresh.items[i]);
    }
    vector_clear(&fresh);
}

/* Takes over p, which is not 0. */
static void add_member(completion *c, distributed p, int64_t sugar)
{
    member added = {p, memory_new(c->order.width, sizeof(exponent)), sugar, true};
    distributed_make_primitive(&added.poly, false);
    key_to_exponents(&c->order, added.lead, p.keys);
    vector_push(&c->members, added);
}

/* Takes over p. */
static void adjoin(completion *c, distributed p, int64_t sugar)
{
    reduce(c, &p, 0, &sugar);
    if (p.count == 0 || env_failed(c->env)) {
        distributed_clear(&p);
        return;
    }
    add_member(c, p, sugar);
    const exponent *lead = vector_last(&c->members).lead;
    c->is_whole = degree_of(c, lead) == 0;
    drop_linked_pairs(c);
    add_pairs(c);
    for (size_t i = 0; i + 1 < c->members.count; i++)
        c->members.items[i].needed &= !divides(c, lead, c->members.items[i].lead);
}

static void treat_next_pair(completion *c)
{
    size_t width = c->order.width;
    pair *best = c->pairs.items;
    for (pair *p = best; p < c->pairs.items + c->pairs.count; p++)
        if (p->sugar != best->sugar ? p->sugar < best->sugar
                                    : key_compare(&c->order, p->lcm + width, best->lcm + width) < 0)
            best = p;
    env_spend(c->env, c->pairs.count / 16);
    pair next = *best;
    *best = vector_pop(&c->pairs);
    distributed s =
        distributed_shifted(&c->order, &c->members.items[next.left].poly, next.lcm + width);
    distributed_cancel(c->env, &c->order, &s, 0, &c->members.items[next.right].poly, &c->spare);
    free(next.lcm);
    adjoin(c, s, next.sugar);
}

static void completion_clear(completion *c)
{
    for (size_t i = 0; i < c->members.count; i++) {
        distributed_clear(&c->members.items[i].poly);
        free(c->members.items[i].lead);
    }
    for (size_t i = 0; i < c->pairs.count; i++)
        free(c->pairs.items[i].lcm);
    vector_clear(&c->members);
    vector_clear(&c->pairs);
    distributed_clear(&c->spare);
    block_order_clear(&c->order);
}

static int compare_members(const void *left, const void *right, void *context)
{
    return key_compare(context, ((const member *)left)->poly.keys,
                       ((const member *)right)->poly.keys);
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
    elim_env *env = c->env;
    vector_sort(&c->members, compare_members, &c->order);
    for (size_t i = 0; i < c->members.count && !env_failed(env); i++) {
        member *m = &c->members.items[i];
        if (!m->needed)
            continue;
        for (size_t j = i + 1; j < c->members.count; j++)
            c->members.items[j].needed &= !divides(c, m->lead, c->members.items[j].lead);
        reduce(c, &m->poly, 1, &m->sugar);
        vector_push(basis, poly_primitive(env, distributed_to_poly(env, &c->order, &m->poly)));
    }
    completion_clear(c);
    return !env_failed(env);
}

static bool buchberger(elim_env *env, const poly_list *generators, const term_list *first,
                       poly_list *basis)
{
    completion c = {.env = env};
    block_order_init(&c.order, generators, NULL, first);
    const poly **sorted = memory_copy(generators->items, generators->count, sizeof *sorted);
    memory_sort(sorted, generators->count, sizeof *sorted, compare_degrees, NULL);
    for (size_t i = 0; i < generators->count && !c.is_whole; i++)
        adjoin(&c, distributed_from_poly(&c.order, sorted[i]), (int64_t)sorted[i]->degree);
    free(sorted);
    while (c.pairs.count > 0 && !c.is_whole && !env_should_stop(env))
        treat_next_pair(&c);
    return completion_finish(&c, basis);
}

/* A completion whose members are these polynomials; its order covers `extra` (or NULL) too. */
static completion completion_of(elim_env *env, const poly_list *members, const poly *extra,
                                const term_list *first)
{
    completion c = {.env = env};
    block_order_init(&c.order, members, extra, first);
    for (size_t i = 0; i < members->count; i++) {
        add_member(&c, distributed_from_poly(&c.order, members->items[i]), 0);
        env_spend(env, members->items[i]->count);
    }
    return c;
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

/* Under a block order, degrees and coefficients may swell on the way to a small basis. That does
 * not happen with homogeneous polynomials, which are completed degree by degree. A basis in the
 * graded order gives the homogenised ideal, and since the new variable h is the least, a basis of
 * that ideal is one of the given ideal at h = 1. */
static bool complete_homogeneously(elim_env *env, const poly_list *generators,
                                   const term_list *first, poly_list *basis)
{
    poly_list graded = {0}, homogeneous = {0};
    const term *h = term_scratch(env);
    buchberger(env, generators, NULL, &graded);
    for (size_t i = 0; i < graded.count; i++)
        graded.items[i] = homogenise(env, graded.items[i], h);
    buchberger(env, &graded, first, &homogeneous);
    for (size_t i = 0; i < homogeneous.count && !env_should_stop(env); i++)
        homogeneous.items[i] = poly_substitute(env, homogeneous.items[i], h, poly_si(env, 1));
    if (!env_failed(env)) {
        completion c = completion_of(env, &homogeneous, NULL, first);
        completion_finish(&c, basis);
    }
    vector_clear(&graded);
    vector_clear(&homogeneous);
    return !env_failed(env);
}

/* The homogeneous basis can be far larger than the other, so the two ways take turns. */
bool groebner_basis(elim_env *env, const poly_list *generators, const term_list *first,
                    poly_list *basis)
{
    block_order order;
    block_order_init(&order, generators, NULL, first);
    bool has_two_blocks = order.split > 0 && order.split < order.width;
    block_order_clear(&order);
    if (!has_two_blocks)
        return buchberger(env, generators, first, basis);
    size_t before = basis->count;
    env_turns turns = {.steps = {FIRST_TURN, 4 * FIRST_TURN}, .growth = 4};
    while (env_next_turn(env, &turns)) {
        basis->count = before;
        (turns.method == 0 ? buchberger : complete_homogeneously)(env, generators, first, basis);
    }
    return !env_failed(env);
}

const poly *groebner_reduce(elim_env *env, const poly *p, const poly_list *basis,
                            const term_list *first)
{
    if (basis->count == 0)
        return p;
    completion c = completion_of(env, basis, p, first);
    distributed rest = distributed_from_poly(&c.order, p);
    reduce(&c, &rest, 0, &(int64_t){0});
    p = env_failed(env) ? NULL : distributed_to_poly(env, &c.order, &rest);
    distributed_clear(&rest);
    completion_clear(&c);
    return p;
}

block_lead groebner_lead(elim_env *env, const poly *nonzero, const term_list *first)
{
    block_order order;
    block_order_init(&order, &(poly_list){0}, nonzero, first);
    distributed p = distributed_from_poly(&order, nonzero);
    size_t bytes = order.split * sizeof(exponent), count = 1;
    while (count < p.count && !memcmp(p.keys, distributed_key(&order, &p, count), bytes))
        count++;
    p.count = 1;
    const monomial *m = distributed_to_poly(env, &order, &p)->summands[0].monomial;
    for (size_t v = order.split; v < order.width; v++)
        m = monomial_with_exponent(env, m, order.variables.items[v], 0);
    for (p.count = 0; p.count < count; p.count++)
        memset(p.keys + p.count * order.width, 0, bytes);
    block_lead lead = {m, distributed_to_poly(env, &order, &p)};
    distributed_clear(&p);
    block_order_clear(&order);
    return lead;
}
