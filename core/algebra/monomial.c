#include "core/algebra/poly.h"

#include <string.h>

enum {
    SMALL_MONOMIAL = 16
};

static void keep_monomial_parts(elim_env *env, const object *self)
{
    const monomial *m = (const monomial *)self;
    for (size_t i = 0; i < m->count; i++)
        heap_keep(env, m->powers[i].base);
}

static const object_type monomial_type = {.keep_parts = keep_monomial_parts};

const monomial *monomial_make(elim_env *env, const power *ascending, size_t count)
{
    uint32_t hash = 1;
    for (size_t i = 0; i < count; i++) {
        hash =
            hash_mix(hash, (uint64_t)ascending[i].exponent << 32 | ascending[i].base->header.hash);
        if (ascending[i].exponent > POLY_MAX_EXPONENT)
            env_fail(env, "an exponent is above the limit of %d", POLY_MAX_EXPONENT);
    }
    size_t bytes = count * sizeof *ascending;
    for (const object *o = heap_bucket(env, hash); o; o = o->next_in_bucket) {
        const monomial *m = (const monomial *)o;
        if (o->hash == hash && o->type == &monomial_type && m->count == count &&
            (count == 0 || !memcmp(m->powers, ascending, bytes)))
            return m;
    }
    monomial *m = heap_new_shared(env, &monomial_type, sizeof(monomial) + bytes, hash);
    m->count = count;
    for (size_t i = 0; i < count; i++) {
        m->powers[i] = ascending[i];
        m->degree += ascending[i].exponent;
        occurrences_join(&m->occurs, ascending[i].base->occurs);
    }
    return m;
}

const monomial *monomial_multiply(elim_env *env, const monomial *a, const monomial *b)
{
    if (a->count == 0 || b->count == 0)
        return a->count ? a : b;
    power small[SMALL_MONOMIAL];
    size_t most = a->count + b->count, count = 0, i = 0, j = 0;
    power *merged = most <= SMALL_MONOMIAL ? small : memory_new(most, sizeof *merged);
    while (i < a->count || j < b->count) {
        int order = i == a->count   ? 1
                    : j == b->count ? -1
                                    : term_compare(a->powers[i].base, b->powers[j].base);
        merged[count] = order <= 0 ? a->powers[i++] : b->powers[j++];
        if (order == 0)
            merged[count].exponent += b->powers[j++].exponent;
        count++;
    }
    const monomial *product = monomial_make(env, merged, count);
    if (merged != small)
        free(merged);
    return product;
}

size_t monomial_exponent(const monomial *m, const term *x)
{
    for (size_t i = 0; i < m->count; i++)
        if (m->powers[i].base == x)
            return m->powers[i].exponent;
    return 0;
}

const monomial *monomial_with_exponent(elim_env *env, const monomial *m, const term *x,
                                       size_t exponent)
{
    power small[SMALL_MONOMIAL] = {0};
    power *powers = m->count <= SMALL_MONOMIAL ? small : memory_new(m->count, sizeof *powers);
    size_t count = 0;
    for (size_t i = 0; i < m->count; i++) {
        if (m->powers[i].base != x)
            powers[count++] = m->powers[i];
        else if (exponent > 0)
            powers[count++] = (power){x, exponent};
    }
    const monomial *result = monomial_make(env, powers, count);
    if (powers != small)
        free(powers);
    return result;
}

bool monomial_divides(const monomial *a, const monomial *b)
{
    for (size_t i = 0; i < a->count; i++)
        if (monomial_exponent(b, a->powers[i].base) < a->powers[i].exponent)
            return false;
    return true;
}
