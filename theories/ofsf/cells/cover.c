#include "theories/ofsf/cells/cover.h"

#include <string.h>

void cover_clear(cover *self)
{
    for (size_t i = 0; i < self->stretches.count; i++)
        finding_clear(&self->stretches.items[i].found);
    vector_clear(&self->stretches);
    for (size_t i = 0; i < self->heirlooms.count; i++)
        finding_clear(&self->heirlooms.items[i].projected);
    vector_clear(&self->heirlooms);
}

static bool includes_bounds(const stretch *s)
{
    return s->found.closed || stretch_is_section(s);
}

static bool starts_before(const stretch *a, const stretch *b)
{
    if (!a->lower.at || !b->lower.at)
        return b->lower.at;
    int order = real_point_compare(a->lower.at, b->lower.at);
    return order ? order < 0 : includes_bounds(a) > includes_bounds(b);
}

static bool ends_after(const stretch *a, const stretch *b)
{
    if (!a->upper.at || !b->upper.at)
        return b->upper.at;
    int order = real_point_compare(a->upper.at, b->upper.at);
    return order ? order > 0 : includes_bounds(a) > includes_bounds(b);
}

/* Whether no point lies after a, which may be NULL, and before b. */
static bool reaches(const stretch *a, const stretch *b)
{
    if (!b->lower.at || !a)
        return !b->lower.at;
    int order = a->upper.at ? real_point_compare(a->upper.at, b->lower.at) : 1;
    return order ? order > 0 : includes_bounds(a) || includes_bounds(b);
}

static void insert(elim_env *env, cover *self, stretch s)
{
    env_spend(env, self->stretches.count / 4);
    vector_push(&self->stretches, s);
    stretch *items = self->stretches.items;
    size_t place = self->stretches.count - 1;
    while (place && starts_before(&s, &items[place - 1]))
        place--;
    memmove(&items[place + 1], &items[place], (self->stretches.count - 1 - place) * sizeof s);
    items[place] = s;
}

void cover_add(elim_env *env, cover *self, real_point *sample, finding found)
{
    insert(env, self, stretch_around(env, &self->line, sample, found));
}

static indexed_root index_bound(elim_env *env, const cover *self, bound b)
{
    size_t index = 0;
    if (b.at) {
        const real_point_list *roots = real_point_roots(env, self->line.base, b.root_of);
        while (index < roots->count && roots->items[index] != b.at)
            index++;
    }
    return (indexed_root){b.root_of, index};
}

static bound find_bound(elim_env *env, const cover *self, indexed_root root)
{
    const real_point_list *roots = root.of ? real_point_roots(env, self->line.base, root.of) : NULL;
    return roots && !env_failed(env) ? (bound){roots->items[root.index], root.of} : (bound){0};
}

cover cover_open(elim_env *env, projector *polys, real_point *base, cover *below)
{
    cover self = {.line = {polys, base}, .below = below};
    for (size_t i = 0; below && i < below->heirlooms.count && !env_should_stop(env); i++) {
        const heirloom *h = &below->heirlooms.items[i];
        if ((h->from && real_point_compare(h->from, base) >= 0) ||
            (h->to && real_point_compare(base, h->to) >= 0))
            continue;
        stretch s = {.lower = find_bound(env, &self, h->lower),
                     .upper = find_bound(env, &self, h->upper),
                     .found = {.truth = h->projected.truth, .closed = true}};
        finding_join(&s.found, &h->projected);
        insert(env, &self, s);
    }
    return self;
}

/* Consumes the stretch's projection. */
static void bequeath(elim_env *env, const cover *self, const stretch *s, finding projected)
{
    stretch sideways = stretch_around(env, &self->below->line, self->line.base, projected);
    heirloom h = {sideways.lower.at, sideways.upper.at, index_bound(env, self, s->lower),
                  index_bound(env, self, s->upper), projected};
    if (stretch_is_section(&sideways) || env_failed(env))
        finding_clear(&projected);
    else
        vector_push(&self->below->heirlooms, h);
}

real_point *cover_next_sample(elim_env *env, cover *self, bool thorough)
{
    const stretch *last = NULL;
    real_point *rational = NULL, *irrational = NULL;
    for (size_t i = 0; i < self->stretches.count; i++) {
        const stretch *s = &self->stretches.items[i];
        if (!reaches(last, s)) {
            real_point *from = last ? last->upper.at : NULL;
            if (from != s->lower.at)
                return real_point_between(env, self->line.base, from, s->lower.at);
            real_point **kind = real_point_is_rational(from) ? &rational : &irrational;
            *kind = *kind ? *kind : from;
        }
        if (!last || ends_after(s, last))
            last = s;
    }
    if (!last || last->upper.at)
        return real_point_between(env, self->line.base, last ? last->upper.at : NULL, NULL);
    return rational || !thorough ? rational : irrational;
}

finding cover_project(elim_env *env, cover *self)
{
    finding result = {.truth = TRUTH_OPEN, .closed = true};
    const stretch *last = NULL, *items = self->stretches.items;
    for (size_t i = 0; i < self->stretches.count && (!last || last->upper.at);) {
        const stretch *next = &items[i++];
        for (; i < self->stretches.count && reaches(last, &items[i]); i++)
            if (ends_after(&items[i], next))
                next = &items[i];
        if (last && !ends_after(next, last))
            continue;
        finding projected = {.truth = next->found.truth, .closed = true};
        stretch_project(env, &self->line, next, &projected);
        finding_join(&result, &projected);
        if (self->below && next->sample && !next->found.refutes)
            bequeath(env, self, next, projected);
        else
            finding_clear(&projected);
        if (last && real_point_level(self->line.base))
            stretch_keep_apart(env, &self->line, last->upper.root_of, next->lower.root_of,
                               &result.needs);
        last = next;
    }
    return result;
}
