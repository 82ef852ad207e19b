#include "core/algebra/real/degree_bounds.h"

#include <flint/ulong_extras.h>

#define ABSENT WORD_MIN

/* The degrees of the coefficients in a set of axes, or their negated orders if `sign` is -1. */
static void measure(slong *heights, const degree_bounds *self, unsigned set, int sign)
{
    for (size_t i = 0; i < self->degrees[0] + self->degrees[1] + 2; i++)
        heights[i] = ABSENT;
    for (size_t i = 0; i < self->terms.count; i++) {
        const operand_term *t = &self->terms.items[i];
        slong sum = 0;
        for (size_t j = 0; j < self->axis_count; j++)
            sum += set >> j & 1 ? sign * t->exponents[j] : 0;
        heights[t->index] = MAX(heights[t->index], sum);
    }
}

/* An edge of an upper Newton polygon stands for `length` roots of degree rise / length. */
typedef struct edge {
    slong length, rise;
} edge;

static bool is_steeper(edge a, edge b)
{
    return a.length && (!b.length || (int64_t)a.rise * b.length > (int64_t)b.rise * a.length);
}

/* The edge that leads down from that vertex; its length is 0 if only roots 0 are left. */
static edge next_edge(const slong *heights, slong vertex)
{
    edge best = {0};
    for (slong i = 0; i < vertex; i++)
        if (heights[i] != ABSENT &&
            is_steeper((edge){vertex - i, heights[i] - heights[vertex]}, best))
            best = (edge){vertex - i, heights[i] - heights[vertex]};
    return best;
}

/* The resultant is lc(a)^n * lc(b)^m times the differences of the roots, and the degree of a
 * difference is at most that of the larger root. So the roots are taken from the largest down, and
 * each counts once for every root of the other operand that is left. */
static slong bound_degree(const degree_bounds *self, slong *heights, unsigned set, int sign)
{
    measure(heights, self, set, sign);
    const slong *polygons[] = {heights, heights + self->degrees[0] + 1};
    slong left[] = {(slong)self->degrees[0], (slong)self->degrees[1]};
    slong bound = left[1] * polygons[0][left[0]] + left[0] * polygons[1][left[1]];
    edge edges[] = {next_edge(polygons[0], left[0]), next_edge(polygons[1], left[1])};
    while (left[0] && left[1]) {
        int side = is_steeper(edges[1], edges[0]);
        bound += edges[side].rise * left[!side];
        left[side] -= edges[side].length;
        edges[side] = next_edge(polygons[side], left[side]);
    }
    return bound;
}

static const fmpz_mpoly_struct *coefficient_at(const dense *a, const dense *b, size_t index)
{
    return index < a->count ? &a->items[index] : &b->items[index - a->count];
}

/* The axes are the variables that occur, the least significant first. */
static bool find_terms(degree_bounds *self, const dense *a, const dense *b, const poly_ring *ring)
{
    size_t count = ring->variables.count, used = 0;
    ulong *exponents = memory_new(2 * count + 2, sizeof *exponents),
          *strides = exponents + count + 1;
    for (size_t i = 0; i < a->count + b->count; i++)
        for (slong j = 0; j < coefficient_at(a, b, i)->length; j++) {
            fmpz_mpoly_get_term_exp_ui(exponents, coefficient_at(a, b, i), j, ring->context);
            for (size_t v = 0; v < count; v++)
                if (strides[v] != 1 && exponents[v])
                    strides[v] = n_gcd(strides[v], exponents[v]);
        }
    for (size_t v = count; v-- > 0;)
        if (strides[v] && used++ < MOST_AXES)
            self->axes[self->axis_count++] = (axis){(slong)v, (slong)strides[v], 0};
    for (size_t i = 0; i < a->count + b->count && used <= MOST_AXES; i++)
        for (slong j = 0; j < coefficient_at(a, b, i)->length; j++) {
            operand_term t = {i, &coefficient_at(a, b, i)->coeffs[j], {0}};
            fmpz_mpoly_get_term_exp_ui(exponents, coefficient_at(a, b, i), j, ring->context);
            for (size_t k = 0; k < used; k++)
                t.exponents[k] = (slong)exponents[self->axes[k].variable] / self->axes[k].stride;
            vector_push(&self->terms, t);
        }
    free(exponents);
    return used <= MOST_AXES;
}

bool degree_bounds_find(degree_bounds *self, const dense *a, const dense *b, const poly_ring *ring)
{
    *self = (degree_bounds){.degrees = {a->count - 1, b->count - 1}};
    if ((!a->items[0].length && !b->items[0].length) || !find_terms(self, a, b, ring))
        return false;
    slong *heights = memory_new(a->count + b->count, sizeof *heights);
    unsigned all = (1U << self->axis_count) - 1;
    for (size_t i = 0; i < self->axis_count; i++)
        self->axes[i].least = -bound_degree(self, heights, 1U << i, -1);
    for (unsigned set = 1; set <= all; set++) {
        self->most[set] = bound_degree(self, heights, set, 1);
        if (set == all)
            self->homogeneous = self->most[set] == -bound_degree(self, heights, set, -1);
        for (size_t i = 0; i < self->axis_count; i++)
            self->most[set] -= set >> i & 1 ? self->axes[i].least : 0;
    }
    free(heights);
    return true;
}

slong degree_bounds_reach(const degree_bounds *self, const slong *exponents, size_t along)
{
    slong sums[1 << MOST_AXES] = {0}, reach = WORD_MAX;
    for (size_t i = 0; i < self->axis_count; i++)
        for (unsigned set = 0; set < 1U << i; set++)
            sums[set | 1U << i] = sums[set] + (i == along ? 0 : exponents[i]);
    for (unsigned set = 1; set < 1U << self->axis_count; set++)
        if (set >> along & 1)
            reach = MIN(reach, self->most[set] - sums[set]);
    return reach;
}
