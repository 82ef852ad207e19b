#include "theories/ofsf/cells/line_covering.h"

#include <string.h>

void line_covering_clear(line_covering *self)
{
    for (size_t i = 0; i < self->intervals.count; i++)
        characterization_clear(&self->intervals.items[i].found);
    vector_clear(&self->intervals);
    for (size_t i = 0; i < self->shared_intervals.count; i++)
        characterization_clear(&self->shared_intervals.items[i].projected);
    vector_clear(&self->shared_intervals);
}

static bool includes_bounds(const cell_interval *interval)
{
    return interval->found.closed || cell_interval_is_section(interval);
}

static bool starts_before(const cell_interval *a, const cell_interval *b)
{
    if (!a->lower.at || !b->lower.at)
        return b->lower.at;
    int order = real_point_compare(a->lower.at, b->lower.at);
    return order ? order < 0 : includes_bounds(a) > includes_bounds(b);
}

static bool ends_after(const cell_interval *a, const cell_interval *b)
{
    if (!a->upper.at || !b->upper.at)
        return b->upper.at;
    int order = real_point_compare(a->upper.at, b->upper.at);
    return order ? order > 0 : includes_bounds(a) > includes_bounds(b);
}

/* Whether no point lies after a, which may be NULL, and before b. */
static bool reaches(const cell_interval *a, const cell_interval *b)
{
    if (!b->lower.at || !a)
        return !b->lower.at;
    int order = a->upper.at ? real_point_compare(a->upper.at, b->lower.at) : 1;
    return order ? order > 0 : includes_bounds(a) || includes_bounds(b);
}

static void insert(elim_env *env, line_covering *self, cell_interval interval)
{
    env_spend(env, self->intervals.count / 4);
    vector_push(&self->intervals, interval);
    cell_interval *items = self->intervals.items;
    size_t place = self->intervals.count - 1;
    while (place && starts_before(&interval, &items[place - 1]))
        place--;
    memmove(&items[place + 1], &items[place],
            (self->intervals.count - 1 - place) * sizeof interval);
    items[place] = interval;
}

void line_covering_add(elim_env *env, line_covering *self, real_point *sample,
                       characterization found)
{
    insert(env, self, cell_interval_around(env, &self->line, sample, found));
}

static indexed_root index_bound(elim_env *env, const line_covering *self, bound b)
{
    size_t index = 0;
    if (b.at) {
        const real_point_list *roots = real_point_roots(env, self->line.base, b.root_of);
        while (index < roots->count && roots->items[index] != b.at)
            index++;
    }
    return (indexed_root){b.root_of, index};
}

static bound find_bound(elim_env *env, const line_covering *self, indexed_root root)
{
    const real_point_list *roots = root.of ? real_point_roots(env, self->line.base, root.of) : NULL;
    return roots && !env_failed(env) ? (bound){roots->items[root.index], root.of} : (bound){0};
}

line_covering line_covering_open(elim_env *env, projector *polys, real_point *base,
                                 line_covering *below, const formula *subject)
{
    line_covering self = {.line = {polys, base}, .subject = subject, .below = below};
    size_t level = real_point_level(base) + 1;
    if (level <= polys->ring.variables.count)
        env_report_progress(env, "lifting", projector_variable(polys, level)->name, 0);
    for (size_t i = 0; below && i < below->shared_intervals.count && !env_should_stop(env); i++) {
        const shared_interval *shared = &below->shared_intervals.items[i];
        if (shared->subject != subject ||
            (shared->from && real_point_compare(shared->from, base) >= 0) ||
            (shared->to && real_point_compare(base, shared->to) >= 0))
            continue;
        cell_interval interval = {.lower = find_bound(env, &self, shared->lower),
                                  .upper = find_bound(env, &self, shared->upper),
                                  .found = {.truth = shared->projected.truth, .closed = true}};
        characterization_join(&interval.found, &shared->projected);
        insert(env, &self, interval);
    }
    return self;
}

/* Consumes the interval's projection. */
static void share_with_neighbours(elim_env *env, const line_covering *self,
                                  const cell_interval *interval, characterization projected)
{
    cell_interval sideways =
        cell_interval_around(env, &self->below->line, self->line.base, projected);
    shared_interval shared = {self->subject,
                              sideways.lower.at,
                              sideways.upper.at,
                              index_bound(env, self, interval->lower),
                              index_bound(env, self, interval->upper),
                              projected};
    if (cell_interval_is_section(&sideways) || env_failed(env))
        characterization_clear(&projected);
    else
        vector_push(&self->below->shared_intervals, shared);
}

real_point *line_covering_sample_outside(elim_env *env, line_covering *self, bool thorough)
{
    const cell_interval *last = NULL;
    real_point *rational = NULL, *irrational = NULL;
    for (size_t i = 0; i < self->intervals.count; i++) {
        const cell_interval *interval = &self->intervals.items[i];
        if (!reaches(last, interval)) {
            real_point *from = last ? last->upper.at : NULL;
            if (from != interval->lower.at)
                return real_point_between(env, self->line.base, from, interval->lower.at);
            real_point **kind = real_point_is_rational(from) ? &rational : &irrational;
            *kind = *kind ? *kind : from;
        }
        if (!last || ends_after(interval, last))
            last = interval;
    }
    if (!last || last->upper.at)
        return real_point_between(env, self->line.base, last ? last->upper.at : NULL, NULL);
    return rational || !thorough ? rational : irrational;
}

characterization line_covering_characterize(elim_env *env, line_covering *self)
{
    characterization result = {.truth = TRUTH_OPEN, .closed = true};
    const cell_interval *last = NULL, *items = self->intervals.items;
    for (size_t i = 0; i < self->intervals.count && (!last || last->upper.at);) {
        const cell_interval *next = &items[i++];
        for (; i < self->intervals.count && reaches(last, &items[i]); i++)
            if (ends_after(&items[i], next))
                next = &items[i];
        if (last && !ends_after(next, last))
            continue;
        characterization projected = {.truth = next->found.truth, .closed = true};
        cell_interval_characterize(env, &self->line, next, &projected);
        characterization_join(&result, &projected);
        if (self->below && next->sample && !next->found.refutes)
            share_with_neighbours(env, self, next, projected);
        else
            characterization_clear(&projected);
        if (last && real_point_level(self->line.base))
            cell_interval_keep_apart(env, &self->line, last->upper.root_of, next->lower.root_of,
                                     &result.needs);
        last = next;
    }
    return result;
}
