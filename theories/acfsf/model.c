/* The point is a generic one of some component of a variety, and which one is left open until a
 * question tells them apart. A polynomial vanishes if it does so on all that are left. Otherwise
 * the components on which it vanishes are given up, by saturation. */
#include "theories/acfsf/model.h"

#include "core/algebra/groebner.h"

typedef struct generic_point {
    model base;
    factor_cache *cache;
    poly_system system; /* its inequations are those that the equations are not yet saturated by */
    map vanishing;      /* polynomial -> 0 or 1 */
} generic_point;

/* Gives up the components on which q vanishes; false, and no change, if that would be all. */
static bool saturate(elim_env *env, generic_point *point, const poly *q)
{
    poly_list basis = {0};
    poly_system part = {.zero = point->system.zero, .nonzero = {&q, 1, 1}};
    bool remains = poly_system_closure(env, &part, &basis) && !poly_is_constant(basis.items[0]);
    poly_list *unused = remains ? &point->system.zero : &basis;
    vector_clear(unused);
    if (remains)
        point->system.zero = basis;
    return remains;
}

static bool factor_vanishes(elim_env *env, generic_point *point, const poly *q)
{
    poly_system *s = &point->system;
    if (s->zero.count == 0)
        return false;
    if (s->zero.count == 1) { /* a hypersurface: its first factor is as good as any */
        const factorization *factored = factor_cache_find(point->cache, s->zero.items[0]);
        return factored->factors.items[0].base == q;
    }
    while (s->nonzero.count > 0 && saturate(env, point, vector_last(&s->nonzero)))
        s->nonzero.count--;
    const poly *rest = env_failed(env) ? NULL : groebner_reduce(env, q, &s->zero, NULL);
    return !rest || poly_is_zero(rest) || !saturate(env, point, q);
}

static bool vanishes(elim_env *env, generic_point *point, const poly *p)
{
    const map_entry *known = map_find(&point->vanishing, p);
    if (known)
        return known->number;
    const factorization *factored = factor_cache_find(point->cache, p);
    bool is_zero = poly_is_zero(p);
    for (size_t i = 0; i < factored->factors.count && !is_zero && !env_should_stop(env); i++) {
        const poly *q = factored->factors.items[i].base;
        is_zero = q == p ? factor_vanishes(env, point, q) : vanishes(env, point, q);
    }
    if (!env_failed(env))
        map_enter(&point->vanishing, p)->number = is_zero;
    return is_zero;
}

static bool holds(elim_env *env, model *self, const formula *atom)
{
    return vanishes(env, (generic_point *)self, atom->poly) == (atom->relation == RELATION_EQ);
}

/* A generic point has no name. */
static fraction value(elim_env *env, model *self, const term *x)
{
    (void)env, (void)self, (void)x;
    return (fraction){0};
}

static void free_model(model *self)
{
    generic_point *point = (generic_point *)self;
    poly_system_clear(&point->system);
    map_clear(&point->vanishing);
    free(point);
}

model *acfsf_new_model(factor_cache *cache, poly_system solvable)
{
    static const model_ops ops = {.holds = holds, .value = value, .free = free_model};
    generic_point *point = memory_new(1, sizeof *point);
    *point = (generic_point){.base.ops = &ops, .cache = cache, .system = solvable};
    for (size_t i = 0; i < solvable.zero.count; i++)
        map_enter(&point->vanishing, solvable.zero.items[i])->number = true;
    for (size_t i = 0; i < solvable.nonzero.count; i++)
        map_enter(&point->vanishing, solvable.nonzero.items[i])->number = false;
    return &point->base;
}
