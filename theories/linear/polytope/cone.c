#include "theories/linear/polytope/cone.h"

#include "core/base/bits.h"

#include <flint/fmpz_vec.h>

cone cone_whole_space(size_t dimension)
{
    cone c = {.dimension = dimension};
    for (size_t i = 0; i < dimension; i++) {
        generator axis = {.vector = _fmpz_vec_init(dimension)};
        fmpz_one(axis.vector + i);
        vector_push(&c.lines, axis);
    }
    return c;
}

static void generator_clear(const cone *c, generator *g)
{
    _fmpz_vec_clear(g->vector, c->dimension);
    vector_clear(&g->tight);
}

void cone_clear(cone *c)
{
    for (size_t i = 0; i < c->lines.count; i++)
        generator_clear(c, &c->lines.items[i]);
    for (size_t i = 0; i < c->rays.count; i++)
        generator_clear(c, &c->rays.items[i]);
    vector_clear(&c->lines);
    vector_clear(&c->rays);
}

static void record_cut(generator *ray, size_t cut, bool tight)
{
    if (cut % 64 == 0)
        vector_push(&ray->tight, 0);
    vector_last(&ray->tight) |= (uint64_t)tight << cut % 64;
}

/* Moves the vector, whose product with the normal is `height`, onto the cut's boundary along
 * `inward`, whose product `rise` is positive. */
static void level(const cone *c, fmpz *vector, const fmpz_t height, const fmpz *inward,
                  const fmpz_t rise)
{
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_scalar_mul_fmpz(vector, vector, c->dimension, rise);
    _fmpz_vec_scalar_submul_fmpz(vector, inward, c->dimension, height);
    _fmpz_vec_content(content, vector, c->dimension);
    _fmpz_vec_scalar_divexact_fmpz(vector, vector, c->dimension, content);
    fmpz_clear(content);
}

static void level_all(const cone *c, generator_list *list, const fmpz *normal, const fmpz *inward,
                      const fmpz_t rise)
{
    fmpz_t height;
    fmpz_init(height);
    for (size_t i = 0; i < list->count; i++) {
        _fmpz_vec_dot(height, list->items[i].vector, normal, c->dimension);
        if (!fmpz_is_zero(height)) {
            level(c, list->items[i].vector, height, inward, rise);
            list->items[i].checked = false;
        }
    }
    fmpz_clear(height);
}

/* If a line crosses the boundary, its inner half becomes a ray and takes the rest onto it. */
static bool cut_line(cone *c, const fmpz *normal)
{
    fmpz_t rise;
    fmpz_init(rise);
    size_t i = 0;
    for (; i < c->lines.count && fmpz_is_zero(rise); i++)
        _fmpz_vec_dot(rise, c->lines.items[i].vector, normal, c->dimension);
    bool found = !fmpz_is_zero(rise);
    if (found) {
        generator half = {.vector = c->lines.items[i - 1].vector};
        c->lines.items[i - 1] = vector_last(&c->lines);
        c->lines.count--;
        if (fmpz_sgn(rise) < 0)
            _fmpz_vec_neg(half.vector, half.vector, c->dimension);
        fmpz_abs(rise, rise);
        level_all(c, &c->lines, normal, half.vector, rise);
        level_all(c, &c->rays, normal, half.vector, rise);
        for (i = 0; i < c->rays.count; i++)
            record_cut(&c->rays.items[i], c->cuts, true);
        for (i = 0; i <= c->cuts; i++)
            record_cut(&half, i, i < c->cuts);
        vector_push(&c->rays, half);
    }
    fmpz_clear(rise);
    return found;
}

/* Two rays span a face if no third lies on all the boundaries that they share. */
static bool are_adjacent(elim_env *env, const cone *c, const generator *a, const generator *b)
{
    size_t words = a->tight.count, shared = 0;
    for (size_t w = 0; w < words; w++)
        shared += count_bits(a->tight.items[w] & b->tight.items[w]);
    if (shared + 2 + c->lines.count < c->dimension)
        return false;
    env_spend(env, c->rays.count / 16);
    for (size_t i = 0; i < c->rays.count; i++) {
        const generator *third = &c->rays.items[i];
        size_t w = 0;
        while (w < words && !(a->tight.items[w] & b->tight.items[w] & ~third->tight.items[w]))
            w++;
        if (w == words && third != a && third != b)
            return false;
    }
    return true;
}

/* Appends the rays in which the boundary meets the faces between an outer ray and inner ones. */
static void add_crossings(elim_env *env, const cone *c, const fmpz *heights, size_t outer,
                          generator_list *found)
{
    const generator *a = &c->rays.items[outer];
    env_spend(env, c->rays.count * (1 + a->tight.count) / 32);
    for (size_t i = 0; i < c->rays.count; i++) {
        const generator *b = &c->rays.items[i];
        if (fmpz_sgn(heights + i) <= 0 || !are_adjacent(env, c, a, b))
            continue;
        generator crossing = {.vector = _fmpz_vec_init(c->dimension)};
        _fmpz_vec_set(crossing.vector, a->vector, c->dimension);
        level(c, crossing.vector, heights + outer, b->vector, heights + i);
        for (size_t w = 0; w < a->tight.count; w++)
            vector_push(&crossing.tight, a->tight.items[w] & b->tight.items[w]);
        record_cut(&crossing, c->cuts, true);
        vector_push(found, crossing);
        env_spend(env, 2 * c->dimension);
    }
}

static void cut_rays(elim_env *env, cone *c, const fmpz *normal)
{
    size_t count = c->rays.count;
    fmpz *heights = _fmpz_vec_init(count + 1);
    for (size_t i = 0; i < count; i++)
        _fmpz_vec_dot(heights + i, c->rays.items[i].vector, normal, c->dimension);
    env_spend(env, count * c->dimension / 4);
    generator_list next = {0};
    for (size_t i = 0; i < count; i++)
        if (fmpz_sgn(heights + i) < 0 && !env_should_stop(env))
            add_crossings(env, c, heights, i, &next);
    for (size_t i = 0; i < count; i++) {
        generator *ray = &c->rays.items[i];
        if (fmpz_sgn(heights + i) < 0) {
            generator_clear(c, ray);
        } else {
            record_cut(ray, c->cuts, fmpz_is_zero(heights + i));
            vector_push(&next, *ray);
        }
    }
    vector_clear(&c->rays);
    c->rays = next;
    _fmpz_vec_clear(heights, count + 1);
}

void cone_cut(elim_env *env, cone *c, const fmpz *normal)
{
    if (!cut_line(c, normal))
        cut_rays(env, c, normal);
    c->cuts++;
}
