/* Every root function is a section of each stack in which it is defined, and the same one all over
 * the base. So what a description means above a cell can be read off at the cell's sample. */
#include "theories/ofsf/reduce/describe.h"

void describer_clear(describer *self)
{
    for (size_t i = 0; i < self->descriptions.count; i++)
        for (description *d = self->descriptions.entries[i].data, *next; d; d = next) {
            next = d->next;
            free(d);
        }
    map_clear(&self->descriptions);
    cylinder_clear(&self->cells);
}

static bool has_limits(const description *d, const root_limit *limits, size_t count)
{
    bool same = d->count == count;
    for (size_t i = 0; same && i < count; i++) {
        root_limit a = d->limits[i], b = limits[i];
        same = a.relation == b.relation && a.above == b.above && a.root.of == b.root.of &&
               a.root.degree == b.root.degree && a.root.index == b.root.index &&
               a.root.nullified_at == b.root.nullified_at;
    }
    return same;
}

static const description *intern(describer *self, const root_limit *limits, size_t count)
{
    if (count == 1 && limits->relation == RELATION_ALWAYS && limits->above->count == 0)
        return limits->above;
    uint32_t hash = 1;
    for (size_t i = 0; i < count; i++)
        hash = hash_mix(hash_mix(hash_mix(hash, limits[i].relation), (uintptr_t)limits[i].root.of),
                        (uintptr_t)limits[i].above);
    map_entry *entry = map_enter(&self->descriptions, (const void *)(uintptr_t)(hash | 1));
    description *d = entry->data;
    while (d && !has_limits(d, limits, count))
        d = d->next;
    if (d)
        return d;
    d = memory_new(1, sizeof *d + count * sizeof *limits);
    d->next = entry->data;
    d->count = count;
    for (size_t i = 0; i < count; i++)
        d->limits[i] = limits[i];
    return entry->data = d;
}

/* The sign of the coefficient of the square. */
static int opening(elim_env *env, describer *self, const poly *p, real_point *base)
{
    const term *x = projector_variable(&self->cells.polys, real_point_level(base) + 1);
    return real_point_sign(env, base, poly_coefficient(env, p, x, 2));
}

size_t root_locate(elim_env *env, describer *self, root_function root, cell *base)
{
    size_t degree = cylinder_degree(env, &self->cells, base->sample, root.of);
    if (root.nullified_at || (root.degree > 0 ? degree != root.degree : degree < 3))
        return SIZE_MAX;
    const real_point_list *roots = real_point_roots(env, base->sample, root.of);
    slong place = root.index;
    if (root.degree == 2 && root.index == 0)
        place = roots->count == 1 ? 1 : 0;
    else if (root.degree == 2)
        place = -root.index * opening(env, self, root.of, base->sample);
    if (place == 0 || (size_t)labs(place) > roots->count)
        return SIZE_MAX;
    real_point *point = roots->items[place > 0 ? (size_t)place - 1 : roots->count - (size_t)-place];
    for (size_t i = 1; i < base->count; i += 2)
        if (base->stack[i].sample == point)
            return i;
    return SIZE_MAX;
}

/* A place is counted from the nearer end, where it stays as it is when other roots meet. */
static root_function root_at(elim_env *env, describer *self, const cell *base, const cell *section)
{
    const poly *p = section->root_of;
    size_t degree = cylinder_degree(env, &self->cells, base->sample, p);
    const real_point_list *roots = real_point_roots(env, base->sample, p);
    slong below = 0, count = (slong)roots->count;
    while (below < count && roots->items[below] != section->sample)
        below++;
    if (degree == 2)
        return (root_function){p, 2, (2 * below + 1 - count) * opening(env, self, p, base->sample),
                               NULL};
    return (root_function){p, degree == 1, 2 * below < count ? below + 1 : below - count,
                           degree == 0 ? base->sample : NULL};
}

typedef struct located {
    size_t section;
    relation relation;
} located;

static bool lies_in(const located *limits, size_t count, size_t index)
{
    for (size_t i = 0; i < count; i++)
        if (!relation_allows(limits[i].relation,
                             (index > limits[i].section) - (index < limits[i].section)))
            return false;
    return true;
}

/* The number of limits of the interval; 0 if one is not defined, or its bounds are in the wrong
 * order.
 */
static size_t locate(elim_env *env, describer *self, const root_limit *first, cell *base,
                     located *limits)
{
    for (size_t i = 0;; i++) {
        limits[i].relation = first[i].relation;
        limits[i].section = first[i].root.of ? root_locate(env, self, first[i].root, base) : 0;
        if (limits[i].section == SIZE_MAX ||
            (i > 0 && first[i].relation != RELATION_NE && limits[i].section < limits[0].section))
            return 0;
        if (first[i].above)
            return i + 1;
    }
}

bool description_fits(elim_env *env, describer *self, const description *d, cell *c)
{
    const void *own = describe(env, self, c);
    if (own == d || own == line_indifferent)
        return true;
    if (!own || d->count == 0 || !cylinder_lift(env, &self->cells, c))
        return false;
    located *limits = memory_new(d->count, sizeof *limits);
    bool *covered = memory_new(c->count, sizeof *covered), fits = true;
    for (size_t first = 0, count; first < d->count && fits; first += count) {
        count = locate(env, self, &d->limits[first], c, limits);
        fits = count > 0;
        for (size_t i = 0; i < c->count && fits; i++)
            if (lies_in(limits, count, i)) {
                /* Two places may name one root only on a section, where roots meet. */
                bool repeats = covered[i] && limits->relation == RELATION_EQ &&
                               d->limits[first].root.degree == 0 && !c->root_of;
                covered[i] = true;
                fits = !repeats && description_fits(env, self, d->limits[first + count - 1].above,
                                                    &c->stack[i]);
            }
    }
    for (size_t i = 0; i < c->count && fits; i++) {
        const void *above = describe(env, self, &c->stack[i]);
        fits = covered[i] || !above || above == line_indifferent;
    }
    free(limits);
    free(covered);
    return fits && !env_should_stop(env);
}

/* Gives each run of cells one label, and makes the runs few: from the left, each takes the
 * description that reaches furthest. That of an earlier run wins a tie, since it need not be
 * written again. */
static void merge_neighbours(elim_env *env, describer *self, cell *c, const void **labels)
{
    map candidates = {0}, used = {0};
    for (size_t i = 0; i < c->count; i++)
        if (labels[i] && labels[i] != line_indifferent)
            map_add(&candidates, labels[i]);
    for (size_t first = 0, end; first < c->count && !env_should_stop(env); first = end) {
        const void *best = labels[first];
        end = first + 1;
        if (!best || best == line_indifferent)
            continue;
        for (size_t k = 0; k < candidates.count; k++) {
            const void *d = candidates.entries[k].key;
            size_t reach = first;
            while (reach < c->count && description_fits(env, self, d, &c->stack[reach]))
                reach++;
            bool is_lone_section = first % 2 && reach == first + 1;
            if (reach > end || (reach == end && !is_lone_section && map_has(&used, d))) {
                best = d;
                end = reach;
            }
        }
        map_add(&used, best);
        for (size_t i = first; i < end; i++)
            labels[i] = labels[i] == line_indifferent ? labels[i] : best;
    }
    map_clear(&candidates);
    map_clear(&used);
}

static const void *describe_stack(elim_env *env, describer *self, cell *c)
{
    const void **labels = memory_new(c->count, sizeof *labels), *result = line_indifferent;
    for (size_t i = 0; i < c->count && !env_should_stop(env); i++) {
        labels[i] = describe(env, self, &c->stack[i]);
        result = labels[i] == line_indifferent ? result : NULL;
    }
    merge_neighbours(env, self, c, labels);
    line_limit_list found = {0};
    VECTOR(root_limit) limits = {0};
    line_intervals(labels, c->count, &found);
    for (size_t i = 0; i < found.count && !env_should_stop(env); i++) {
        line_limit next = found.items[i];
        root_limit limit = {next.relation, .above = next.is_last ? labels[next.cell] : NULL};
        if (next.relation != RELATION_ALWAYS)
            limit.root = root_at(env, self, c, &c->stack[2 * next.section + 1]);
        vector_push(&limits, limit);
    }
    if (limits.count > 0 && !env_failed(env))
        result = intern(self, limits.items, limits.count);
    vector_clear(&found);
    vector_clear(&limits);
    free(labels);
    return result;
}

const void *describe(elim_env *env, describer *self, cell *c)
{
    if (c->is_described)
        return c->description;
    if (c->is_excluded)
        c->description = line_indifferent;
    else if (c->truth != TRUTH_OPEN)
        c->description = c->truth == TRUTH_TRUE ? intern(self, NULL, 0) : NULL;
    else if (!env_should_stop(env) && cylinder_lift(env, &self->cells, c))
        c->description = describe_stack(env, self, c);
    c->is_described = !env_failed(env);
    return c->is_described ? c->description : NULL;
}
