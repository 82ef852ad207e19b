#include "core/algebra/groebner/pairs.h"

#include <string.h>

/* Exponents then stay far from overflowing. */
#define MOST_DEGREE 100000000

int64_t exponents_degree(const block_order *order, const exponent *exponents)
{
    int64_t degree = 0;
    for (size_t v = 0; v < order->width; v++)
        degree += exponents[v];
    return degree;
}

bool exponents_divide(const block_order *order, const exponent *a, const exponent *b)
{
    for (size_t v = 0; v < order->width; v++)
        if (a[v] > b[v])
            return false;
    return true;
}

static uint64_t support_of(const block_order *order, const exponent *exponents)
{
    uint64_t support = 0;
    for (size_t v = 0; v < order->width; v++)
        support |= (uint64_t)(exponents[v] > 0) << v % 64;
    return support;
}

void pair_set_enter(pair_set *s, const exponent *key, int64_t sugar, size_t size)
{
    size_t width = s->order->width;
    exponent *lead = memory_new(2 * width, sizeof *lead);
    key_to_exponents(s->order, lead, key);
    memcpy(lead + width, key, width * sizeof *key);
    vector_push(&s->members, (member){lead, support_of(s->order, lead), sugar, size, true});
}

/* The sugar of the member's multiple with that leading monomial. */
static int64_t sugar_at(const pair_set *s, const member *m, const exponent *exponents)
{
    return m->sugar + exponents_degree(s->order, exponents) - exponents_degree(s->order, m->lead);
}

static pair make_pair(const pair_set *s, size_t left, size_t right)
{
    const member *a = &s->members.items[left], *b = &s->members.items[right];
    size_t width = s->order->width;
    exponent *lcm = memory_new(2 * width, sizeof *lcm);
    for (size_t v = 0; v < width; v++)
        lcm[v] = MAX(a->lead[v], b->lead[v]);
    key_of_exponents(s->order, lcm + width, lcm);
    return (pair){left, right, lcm, MAX(sugar_at(s, a, lcm), sugar_at(s, b, lcm))};
}

static bool is_coprime(const pair_set *s, const pair *p)
{
    for (size_t v = 0; v < s->order->width; v++)
        if (s->members.items[p->left].lead[v] > 0 && s->members.items[p->right].lead[v] > 0)
            return false;
    return true;
}

static bool lcm_is(const pair_set *s, const exponent *lcm, const exponent *a, size_t other)
{
    for (size_t v = 0; v < s->order->width; v++)
        if (lcm[v] != MAX(a[v], s->members.items[other].lead[v]))
            return false;
    return true;
}

/* The chain criterion: a pair is needless if the newest member links its two sides. */
static void drop_linked_pairs(pair_set *s)
{
    const member *newest = &vector_last(&s->members);
    size_t count = 0;
    for (size_t i = 0; i < s->pairs.count; i++) {
        pair p = s->pairs.items[i];
        if (newest->support == 0 ||
            (exponents_divide(s->order, newest->lead, p.lcm) &&
             !lcm_is(s, p.lcm, newest->lead, p.left) && !lcm_is(s, p.lcm, newest->lead, p.right)))
            free(p.lcm);
        else
            s->pairs.items[count++] = p;
    }
    s->pairs.count = count;
}

/* Of the newest member's pairs, those with minimal lcms are needed unless they are coprime. */
static void add_pairs(pair_set *s)
{
    size_t newest = s->members.count - 1;
    pair_list fresh = {0};
    for (size_t i = 0; i < newest; i++)
        if (s->members.items[i].needed)
            vector_push(&fresh, make_pair(s, i, newest));
    env_spend(s->env, (fresh.count * fresh.count + s->pairs.count) / 16);
    for (size_t i = fresh.count; i-- > 0;) {
        bool needless = false;
        for (size_t j = 0; j < fresh.count && !needless; j++)
            needless = j != i && exponents_divide(s->order, fresh.items[j].lcm, fresh.items[i].lcm);
        if (needless && !is_coprime(s, &fresh.items[i])) {
            free(fresh.items[i].lcm);
            fresh.items[i] = vector_last(&fresh);
            fresh.count--;
        }
    }
    for (size_t i = 0; i < fresh.count; i++) {
        if (is_coprime(s, &fresh.items[i]))
            free(fresh.items[i].lcm);
        else
            vector_push(&s->pairs, fresh.items[i]);
    }
    vector_clear(&fresh);
}

void pair_set_update(pair_set *s)
{
    drop_linked_pairs(s);
    add_pairs(s);
    const exponent *lead = vector_last(&s->members).lead;
    for (size_t i = 0; i + 1 < s->members.count; i++)
        s->members.items[i].needed &= !exponents_divide(s->order, lead, s->members.items[i].lead);
}

pair pair_set_next(pair_set *s)
{
    size_t width = s->order->width;
    pair *best = s->pairs.items;
    for (pair *p = best; p < s->pairs.items + s->pairs.count; p++)
        if (p->sugar != best->sugar ? p->sugar < best->sugar
                                    : key_compare(s->order, p->lcm + width, best->lcm + width) < 0)
            best = p;
    env_spend(s->env, s->pairs.count / 16);
    pair next = *best;
    *best = vector_pop(&s->pairs);
    return next;
}

size_t pair_set_reducer(pair_set *s, const exponent *exponents, int64_t *sugar)
{
    uint64_t absent = ~support_of(s->order, exponents);
    const member *best = NULL;
    for (size_t i = 0; i < s->members.count; i++) {
        const member *m = &s->members.items[i];
        if (m->needed && !(m->support & absent) && (!best || m->size < best->size) &&
            exponents_divide(s->order, m->lead, exponents))
            best = m;
    }
    env_spend(s->env, s->members.count / 32);
    if (!best)
        return NO_MEMBER;
    *sugar = MAX(*sugar, sugar_at(s, best, exponents));
    if (*sugar <= MOST_DEGREE)
        return (size_t)(best - s->members.items);
    env_fail(s->env, "a degree in a Gröbner basis is above the limit of %d", MOST_DEGREE);
    return NO_MEMBER;
}

size_t pair_set_first_multiple(pair_set *s, const exponent *keys, size_t count)
{
    size_t width = s->order->width, found = 0, i = 1;
    const exponent *lead = vector_last(&s->members).lead;
    exponent *exponents = memory_new(width, sizeof *exponents);
    for (; i < count && !found && key_compare(s->order, keys + i * width, lead + width) >= 0; i++) {
        key_to_exponents(s->order, exponents, keys + i * width);
        found = exponents_divide(s->order, lead, exponents) ? i : 0;
    }
    env_spend(s->env, i / 8);
    free(exponents);
    return found;
}

static int compare_members(const void *left, const void *right, void *context)
{
    const pair_set *s = context;
    return key_compare(s->order, s->members.items[*(const size_t *)left].lead + s->order->width,
                       s->members.items[*(const size_t *)right].lead + s->order->width);
}

member_list pair_set_minimal(pair_set *s)
{
    member_list all = {0}, minimal = {0};
    for (size_t i = 0; i < s->members.count; i++)
        if (s->members.items[i].needed)
            vector_push(&all, i);
    vector_sort(&all, compare_members, s);
    for (size_t i = 0; i < all.count; i++) {
        member *m = &s->members.items[all.items[i]];
        for (size_t j = 0; j < minimal.count && m->needed; j++)
            m->needed =
                !exponents_divide(s->order, s->members.items[minimal.items[j]].lead, m->lead);
        if (m->needed)
            vector_push(&minimal, all.items[i]);
    }
    vector_clear(&all);
    return minimal;
}

void pair_set_clear(pair_set *s)
{
    for (size_t i = 0; i < s->members.count; i++)
        free(s->members.items[i].lead);
    for (size_t i = 0; i < s->pairs.count; i++)
        free(s->pairs.items[i].lcm);
    vector_clear(&s->members);
    vector_clear(&s->pairs);
}
