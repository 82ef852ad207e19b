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

/* The level of the line's variable. */
static size_t own_level(const cover *self)
{
    return real_point_level(self->base) + 1;
}

static bool is_section(const stretch *s)
{
    return s->lower.at && s->lower.at == s->upper.at;
}

static bool includes_bounds(const stretch *s)
{
    return s->found.closed || is_section(s);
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

/* Whether p is 0 all along the line and only has to stay so. */
static bool stays_null(elim_env *env, const cover *self, const map_entry *need)
{
    return need->number <= INVARIANT_SIGN && real_point_nullifies(env, self->base, need->key);
}

static bool bounds_better(elim_env *env, const cover *self, const poly *p, const poly *q)
{
    bool p_null = real_point_nullifies(env, self->base, p);
    if (p_null != real_point_nullifies(env, self->base, q))
        return !p_null;
    const term *x = projector_variable(self->polys, own_level(self));
    size_t of_p = poly_degree(p, x), of_q = poly_degree(q, x);
    return of_p != of_q ? of_p < of_q : poly_weight(p) < poly_weight(q);
}

/* `side` is 1 for a lower bound and -1 for an upper one. */
static void tighten(elim_env *env, const cover *self, bound *b, int side, bound candidate)
{
    int order = b->at ? side * real_point_compare(candidate.at, b->at) : 1;
    if (order > 0 || (!order && bounds_better(env, self, candidate.root_of, b->root_of)))
        *b = candidate;
}

static stretch stretch_around(elim_env *env, const cover *self, real_point *sample, finding found)
{
    stretch s = {.sample = sample, .found = found};
    for (size_t i = 0; i < found.needs.count; i++) {
        const poly *p = found.needs.entries[i].key;
        if (projector_level(self->polys, p) < own_level(self) ||
            stays_null(env, self, &found.needs.entries[i]))
            continue;
        const real_point_list *roots = real_point_roots(env, self->base, p);
        for (size_t j = 0; j < roots->count; j++) {
            int order = real_point_compare(roots->items[j], sample);
            if (order <= 0)
                tighten(env, self, &s.lower, 1, (bound){roots->items[j], p});
            if (order >= 0)
                tighten(env, self, &s.upper, -1, (bound){roots->items[j], p});
        }
    }
    env_spend(env, found.needs.count);
    return s;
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
    insert(env, self, stretch_around(env, self, sample, found));
}

static indexed_root index_bound(elim_env *env, const cover *self, bound b)
{
    size_t index = 0;
    if (b.at) {
        const real_point_list *roots = real_point_roots(env, self->base, b.root_of);
        while (index < roots->count && roots->items[index] != b.at)
            index++;
    }
    return (indexed_root){b.root_of, index};
}

static bound find_bound(elim_env *env, const cover *self, indexed_root root)
{
    const real_point_list *roots = root.of ? real_point_roots(env, self->base, root.of) : NULL;
    return roots && !env_failed(env) ? (bound){roots->items[root.index], root.of} : (bound){0};
}

cover cover_open(elim_env *env, projector *polys, real_point *base, cover *below)
{
    cover self = {.polys = polys, .base = base, .below = below};
    for (size_t i = 0; below && i < below->heirlooms.count && !env_should_stop(env); i++) {
        const heirloom *h = &below->heirlooms.items[i];
        if ((h->from && real_point_compare(h->from, base) >= 0) ||
            (h->to && real_point_compare(base, h->to) >= 0))
            continue;
        stretch s = {NULL,
                     find_bound(env, &self, h->lower),
                     find_bound(env, &self, h->upper),
                     {h->projected.truth, h->projected.closed, false, {0}, {0}}};
        finding_join(&s.found, &h->projected);
        insert(env, &self, s);
    }
    return self;
}

/* Consumes the stretch's projection. */
static void bequeath(elim_env *env, const cover *self, const stretch *s, finding projected)
{
    stretch sideways = stretch_around(env, self->below, self->base, projected);
    heirloom h = {sideways.lower.at, sideways.upper.at, index_bound(env, self, s->lower),
                  index_bound(env, self, s->upper), projected};
    if (is_section(&sideways) || env_failed(env))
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
                return real_point_between(env, self->base, from, s->lower.at);
            real_point **kind = real_point_is_rational(from) ? &rational : &irrational;
            *kind = *kind ? *kind : from;
        }
        if (!last || ends_after(s, last))
            last = s;
    }
    if (!last || last->upper.at)
        return real_point_between(env, self->base, last ? last->upper.at : NULL, NULL);
    return rational || !thorough ? rational : irrational;
}

/* The lightest coefficient of p that is not 0 at the base, or NULL. */
static const poly *lightest_coefficient(elim_env *env, const cover *self, const poly *p)
{
    const poly_list *coefficients = projector_coefficients(env, self->polys, p);
    const poly *lightest = NULL;
    for (size_t i = 0; i < coefficients->count; i++) {
        const poly *c = coefficients->items[i];
        if ((!lightest || poly_weight(c) < poly_weight(lightest)) &&
            projector_sign(env, self->polys, self->base, c))
            lightest = c;
    }
    return lightest;
}

/* The roots of p keep their number and order, and its valuation is constant on them and between
 * them, where its leading coefficient, discriminant and trailing coefficient have constant
 * valuations (McCallum, Parusinski and Paunescu 2019). Where p is not nullified, the trailing
 * coefficient is not needed (Brown and McCallum 2020), so any coefficient that is not 0 may stand
 * in for it. */
static void delineate(elim_env *env, const cover *self, const poly *p, map *needs)
{
    const poly_list *coefficients = projector_coefficients(env, self->polys, p);
    needs_add(env, self->polys, needs, coefficients->items[0], INVARIANT_VALUATION);
    needs_add(env, self->polys, needs, projector_discriminant(env, self->polys, p),
              INVARIANT_VALUATION);
    if (projector_sign(env, self->polys, self->base, coefficients->items[0]))
        return;
    const poly *witness = lightest_coefficient(env, self, p);
    needs_add(env, self->polys, needs, witness ? witness : vector_last(coefficients),
              INVARIANT_VALUATION);
}

static void keep_apart(elim_env *env, const cover *self, const poly *p, const poly *q, map *needs)
{
    if (p && q && p != q)
        needs_add(env, self->polys, needs, projector_resultant(env, self->polys, p, q),
                  INVARIANT_VALUATION);
}

/* On a section of a polynomial that is not nullified, another keeps its sign if their resultant
 * keeps its valuation: the section is an equational constraint (Nair, Davenport and Sankaran 2019).
 * Elsewhere each polynomial is delineated, and its roots stay beyond the bounds. */
static void project_need(elim_env *env, const cover *self, const stretch *s, const map_entry *need,
                         map *needs)
{
    const poly *p = need->key;
    if (stays_null(env, self, need)) {
        const poly_list *coefficients = projector_coefficients(env, self->polys, p);
        for (size_t i = 0; i < coefficients->count; i++)
            needs_add(env, self->polys, needs, coefficients->items[i], INVARIANT_SIGN);
        return;
    }
    if (is_section(s) && p != s->lower.root_of &&
        !real_point_nullifies(env, self->base, s->lower.root_of) &&
        (need->number <= INVARIANT_SIGN || real_point_sign(env, s->sample, p))) {
        keep_apart(env, self, s->lower.root_of, p, needs);
        return;
    }
    delineate(env, self, p, needs);
    const real_point_list *roots = real_point_roots(env, self->base, p);
    if (roots->count && real_point_compare(roots->items[0], s->sample) <= 0)
        keep_apart(env, self, s->lower.root_of, p, needs);
    if (roots->count && real_point_compare(vector_last(roots), s->sample) >= 0)
        keep_apart(env, self, s->upper.root_of, p, needs);
}

static void project_stretch(elim_env *env, const cover *self, const stretch *s, finding *result)
{
    result->closed &= s->found.closed;
    if (real_point_level(self->base))
        keep_apart(env, self, s->lower.root_of, s->upper.root_of, &result->needs);
    needs_join(&result->atoms, &s->found.atoms);
    for (size_t i = 0; i < s->found.needs.count && real_point_level(self->base); i++) {
        const map_entry *need = &s->found.needs.entries[i];
        if (env_should_stop(env))
            return;
        if (projector_level(self->polys, need->key) < own_level(self))
            needs_add_factor(&result->needs, need->key, need->number);
        else
            project_need(env, self, s, need, &result->needs);
    }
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
        project_stretch(env, self, next, &projected);
        finding_join(&result, &projected);
        if (self->below && next->sample && !next->found.refutes)
            bequeath(env, self, next, projected);
        else
            finding_clear(&projected);
        if (last && real_point_level(self->base))
            keep_apart(env, self, last->upper.root_of, next->lower.root_of, &result.needs);
        last = next;
    }
    return result;
}

/* The roots of a polynomial with a constant leading coefficient do not run off to infinity. */
static bool stays_finite(elim_env *env, const cover *self, bound b)
{
    return b.at && poly_is_constant(projector_coefficients(env, self->polys, b.root_of)->items[0]);
}

/* Beyond all roots of polynomials whose degrees do not change lies an open, connected set. */
static bool project_unbounded(elim_env *env, const cover *self, const stretch *s, map *needs)
{
    bool suits = !s->lower.at || !s->upper.at;
    for (size_t i = 0; i < s->found.needs.count && suits; i++) {
        const map_entry *need = &s->found.needs.entries[i];
        if (projector_level(self->polys, need->key) < own_level(self))
            needs_add_factor(needs, need->key, need->number);
        else
            suits = projector_far_sign(env, self->polys, self->base, need->key, 1, needs) ||
                    need->number <= INVARIANT_SIGN;
    }
    return suits;
}

static bool has_root_at(elim_env *env, const cover *self, const poly *p, const real_point *point)
{
    const real_point_list *roots = real_point_roots(env, self->base, p);
    for (size_t i = 0; i < roots->count; i++)
        if (roots->items[i] == point)
            return true;
    return false;
}

/* The points just inside one bound of a sector form an open, connected set as long as that bound
 * exists and no other root runs into it. So the others' discriminants are not needed. */
static void project_beside(elim_env *env, const cover *self, const stretch *s, bound b, map *needs)
{
    for (size_t i = 0; i < s->found.needs.count && !env_should_stop(env); i++) {
        const map_entry *need = &s->found.needs.entries[i];
        const poly *p = need->key;
        if (projector_level(self->polys, p) < own_level(self)) {
            needs_add_factor(needs, p, need->number);
            continue;
        }
        if (has_root_at(env, self, p, b.at))
            delineate(env, self, p, needs);
        keep_apart(env, self, b.root_of, p, needs);
    }
}

static bool has_nullified(elim_env *env, const cover *self, const stretch *s)
{
    for (size_t i = 0; i < s->found.needs.count; i++) {
        const poly *p = s->found.needs.entries[i].key;
        if (projector_level(self->polys, p) == own_level(self) &&
            real_point_nullifies(env, self->base, p))
            return true;
    }
    return false;
}

/* A witness with room to move can avoid the roots of a polynomial, if there are finitely many. */
static void avoid_roots(elim_env *env, const cover *self, real_point *sample, map *needs)
{
    map kept = {0};
    bool has_room = true;
    for (size_t i = 0; i < needs->count && has_room && !env_should_stop(env); i++) {
        const map_entry *need = &needs->entries[i];
        bool own = projector_level(self->polys, need->key) == own_level(self);
        const poly *coefficient = own && need->number == INVARIANT_NONZERO
                                      ? lightest_coefficient(env, self, need->key)
                                      : NULL;
        if (coefficient)
            needs_add(env, self->polys, &kept, coefficient, INVARIANT_NONZERO);
        else
            needs_add_factor(&kept, need->key, need->number);
        has_room = coefficient || !own || !has_root_at(env, self, need->key, sample);
    }
    map_clear(has_room ? needs : &kept);
    if (has_room)
        *needs = kept;
}

finding cover_project_witness(elim_env *env, cover *self, real_point *sample, finding found)
{
    finding result = {.truth = TRUTH_OPEN};
    cover_clear(self);
    if (!real_point_level(self->base)) {
        finding_clear(&found);
        return result;
    }
    avoid_roots(env, self, sample, &found.needs);
    cover_add(env, self, sample, found);
    const stretch *s = &self->stretches.items[0];
    if (env_failed(env) || project_unbounded(env, self, s, &result.needs))
        return result;
    finding_clear(&result);
    if (is_section(s) || has_nullified(env, self, s)) {
        result.closed = stays_finite(env, self, s->lower) || stays_finite(env, self, s->upper);
        project_stretch(env, self, s, &result);
        return result;
    }
    bound b = bounds_better(env, self, s->upper.root_of, s->lower.root_of) ? s->upper : s->lower;
    result.closed = s->found.closed && stays_finite(env, self, b);
    project_beside(env, self, s, b, &result.needs);
    return result;
}
