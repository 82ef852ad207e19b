#include "core/algebra/groebner/distributed.h"

#include <flint/fmpz_vec.h>
#include <string.h>

void block_order_init(block_order *order, const poly_list *polys, const poly *extra,
                      const term_list *first)
{
    map all = {0}, blocks[2] = {{0}, {0}};
    for (size_t i = 0; i < polys->count; i++)
        poly_gather_terms(&all, polys->items[i]);
    if (extra)
        poly_gather_terms(&all, extra);
    for (size_t i = 0; i < all.count; i++)
        map_add(&blocks[!first || !term_list_has(first, all.entries[i].key)], all.entries[i].key);
    *order = (block_order){.split = blocks[0].count, .width = all.count};
    for (size_t b = 0; b < 2; b++) {
        term_list_add_keys(&order->variables, &blocks[b]);
        map_clear(&blocks[b]);
    }
    for (size_t i = 0; i < order->width; i++)
        map_enter(&order->index, order->variables.items[i])->number = i;
    map_clear(&all);
}

void block_order_init_single(block_order *order, const term_list *variables, monomial_order kind)
{
    *order = (block_order){.split = variables->count, .width = variables->count, .kind = kind};
    for (size_t i = 0; i < variables->count; i++) {
        vector_push(&order->variables, variables->items[i]);
        map_enter(&order->index, variables->items[i])->number = i;
    }
}

void block_order_clear(block_order *order)
{
    vector_clear(&order->variables);
    map_clear(&order->index);
}

static void decode_block(monomial_order kind, exponent *exponents, const exponent *key, size_t size)
{
    exponent rest = size > 0 ? key[0] : 0;
    for (size_t i = 0; i < size; i++) {
        if (kind == MONOMIALS_REVGRADLEX)
            exponents[i] = key[size - 1 - i] - (i > 0 ? key[size - i] : 0);
        else if (kind == MONOMIALS_LEX)
            exponents[i] = key[i];
        else
            rest -= exponents[i] = i + 1 < size ? key[i + 1] : rest;
    }
}

/* In the graded lexicographic order the key is the degree, and all exponents but the last. */
static void encode_block(monomial_order kind, exponent *key, const exponent *exponents, size_t size)
{
    exponent sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += exponents[i];
        if (kind == MONOMIALS_REVGRADLEX)
            key[size - 1 - i] = sum;
        else if (kind == MONOMIALS_LEX)
            key[i] = exponents[i];
        else
            key[(i + 1) % size] = i + 1 < size ? exponents[i] : sum;
    }
}

void key_to_exponents(const block_order *order, exponent *exponents, const exponent *key)
{
    size_t split = order->split;
    decode_block(order->kind, exponents, key, split);
    decode_block(MONOMIALS_REVGRADLEX, exponents + split, key + split, order->width - split);
}

void key_of_exponents(const block_order *order, exponent *key, const exponent *exponents)
{
    size_t split = order->split;
    encode_block(order->kind, key, exponents, split);
    encode_block(MONOMIALS_REVGRADLEX, key + split, exponents + split, order->width - split);
}

int key_compare(const block_order *order, const exponent *a, const exponent *b)
{
    for (size_t i = 0; i < order->width; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* All coefficients up to the capacity are initialised. */
static void reserve(const block_order *order, distributed *p, size_t wanted)
{
    if (p->capacity >= wanted)
        return;
    size_t before = p->capacity;
    p->coefficients = vector_grow(p->coefficients, &p->capacity, wanted, sizeof(fmpz));
    memset(p->coefficients + before, 0, (p->capacity - before) * sizeof(fmpz));
    p->keys = memory_resize(p->keys, p->capacity * order->width, sizeof(exponent));
}

typedef struct keyed {
    const exponent *key;
    const fmpz *coefficient;
} keyed;

static int compare_descending(const void *left, const void *right, void *context)
{
    return key_compare(context, ((const keyed *)right)->key, ((const keyed *)left)->key);
}

distributed distributed_from_poly(const block_order *order, const poly *p)
{
    size_t width = order->width;
    exponent *keys = memory_new((p->count + 1) * width, sizeof *keys);
    exponent *exponents = keys + p->count * width;
    keyed *summands = memory_new(p->count, sizeof *summands);
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        memset(exponents, 0, width * sizeof *exponents);
        for (const power *factor = m->powers; factor < m->powers + m->count; factor++)
            exponents[map_find(&order->index, factor->base)->number] = (exponent)factor->exponent;
        key_of_exponents(order, keys + i * width, exponents);
        summands[i] = (keyed){keys + i * width, &p->summands[i].coefficient};
    }
    block_order context = *order;
    memory_sort(summands, p->count, sizeof *summands, compare_descending, &context);
    distributed result = {0};
    reserve(order, &result, p->count);
    for (; result.count < p->count; result.count++) {
        fmpz_set(result.coefficients + result.count, summands[result.count].coefficient);
        memcpy(result.keys + result.count * width, summands[result.count].key,
               width * sizeof *keys);
    }
    free(summands);
    free(keys);
    return result;
}

const monomial *exponents_to_monomial(elim_env *env, const block_order *order,
                                      const exponent *exponents)
{
    VECTOR(power) powers = {0};
    for (size_t v = 0; v < order->width; v++) {
        if (exponents[v] == 0)
            continue;
        power next = {order->variables.items[v], (size_t)exponents[v]};
        size_t place = powers.count;
        vector_push(&powers, next);
        for (; place > 0 && term_compare(next.base, powers.items[place - 1].base) < 0; place--)
            powers.items[place] = powers.items[place - 1];
        powers.items[place] = next;
    }
    const monomial *m = monomial_make(env, powers.items, powers.count);
    vector_clear(&powers);
    return m;
}

const poly *distributed_to_poly(elim_env *env, const block_order *order, const distributed *p)
{
    exponent *exponents = memory_new(order->width, sizeof *exponents);
    poly_builder sum = {0};
    for (size_t i = 0; i < p->count; i++) {
        key_to_exponents(order, exponents, distributed_key(order, p, i));
        poly_builder_add_summand(&sum, p->coefficients + i,
                                 exponents_to_monomial(env, order, exponents));
    }
    free(exponents);
    return poly_builder_finish(env, &sum);
}

/* The key of summand j of g, times the monomial that takes g's leading key to `lead`. */
static void shift_key(const block_order *order, exponent *key, const distributed *g, size_t j,
                      const exponent *lead)
{
    const exponent *from = distributed_key(order, g, j);
    for (size_t v = 0; v < order->width; v++)
        key[v] = from[v] - g->keys[v] + lead[v];
}

distributed distributed_shifted(const block_order *order, const distributed *p,
                                const exponent *lead)
{
    distributed result = {0};
    reserve(order, &result, p->count);
    for (; result.count < p->count; result.count++) {
        fmpz_set(result.coefficients + result.count, p->coefficients + result.count);
        shift_key(order, result.keys + result.count * order->width, p, result.count, lead);
    }
    return result;
}

void distributed_cancel(elim_env *env, const block_order *order, distributed *p, size_t i,
                        const distributed *g, distributed *spare)
{
    fmpz_t s, t; /* s*p + t*m*g */
    fmpz_init(s);
    fmpz_init(t);
    fmpz_gcd(s, p->coefficients + i, g->coefficients);
    fmpz_divexact(t, p->coefficients + i, s);
    fmpz_neg(t, t);
    fmpz_divexact(s, g->coefficients, s);
    size_t width = order->width, limbs = fmpz_size(t) + fmpz_size(p->coefficients + i);
    env_spend(env, (p->count + g->count) *
                       (width / 6 + (limbs > 2 ? 2 + limbs + limbs * limbs / 32 : 1)) / 4);
    reserve(order, spare, p->count + g->count + 1);
    exponent *next = spare->keys + (spare->capacity - 1) * width;
    const exponent *lead = distributed_key(order, p, i);
    spare->count = 0;
    shift_key(order, next, g, 0, lead);
    for (size_t a = 0, b = 0; a < p->count || b < g->count;) {
        int side = a == p->count   ? -1
                   : b == g->count ? 1
                                   : key_compare(order, distributed_key(order, p, a), next);
        fmpz *sum = spare->coefficients + spare->count;
        memcpy(spare->keys + spare->count * width, side >= 0 ? distributed_key(order, p, a) : next,
               width * sizeof *next);
        if (side < 0)
            fmpz_zero(sum);
        else if (fmpz_is_one(s))
            fmpz_swap(sum, p->coefficients + a++);
        else
            fmpz_mul(sum, s, p->coefficients + a++);
        if (side <= 0) {
            fmpz_addmul(sum, t, g->coefficients + b++);
            if (b < g->count)
                shift_key(order, next, g, b, lead);
        }
        spare->count += !fmpz_is_zero(sum);
    }
    distributed old = *p;
    *p = *spare;
    *spare = old;
    fmpz_clear(s);
    fmpz_clear(t);
}

void distributed_make_primitive(distributed *p, bool keep_sign)
{
    if (p->count == 0)
        return;
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, p->coefficients, (slong)p->count);
    if (!keep_sign && fmpz_sgn(p->coefficients) < 0)
        fmpz_neg(content, content);
    if (!fmpz_is_one(content))
        _fmpz_vec_scalar_divexact_fmpz(p->coefficients, p->coefficients, (slong)p->count, content);
    fmpz_clear(content);
}

void distributed_clear(distributed *p)
{
    for (size_t i = 0; i < p->capacity; i++)
        fmpz_clear(p->coefficients + i);
    free(p->coefficients);
    free(p->keys);
    *p = (distributed){0};
}
