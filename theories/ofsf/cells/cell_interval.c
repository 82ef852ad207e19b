#include "theories/ofsf/cells/cell_interval.h"

/* The level of the line's variable. */
static size_t own_level(const real_line *line)
{
    return real_point_level(line->base) + 1;
}

/* Whether p is 0 all along the line and only has to stay so. */
static bool stays_null(elim_env *env, const real_line *line, const map_entry *need)
{
    return need->number <= INVARIANT_SIGN && real_point_nullifies(env, line->base, need->key);
}

static bool bounds_better(elim_env *env, const real_line *line, const poly *p, const poly *q)
{
    bool p_null = real_point_nullifies(env, line->base, p);
    if (p_null != real_point_nullifies(env, line->base, q))
        return !p_null;
    const term *x = projector_variable(line->polys, own_level(line));
    size_t of_p = poly_degree(p, x), of_q = poly_degree(q, x);
    return of_p != of_q ? of_p < of_q : poly_weight(p) < poly_weight(q);
}

/* `side` is 1 for a lower bound and -1 for an upper one. */
static void tighten(elim_env *env, const real_line *line, bound *b, int side, bound candidate)
{
    int order = b->at ? side * real_point_compare(candidate.at, b->at) : 1;
    if (order > 0 || (!order && bounds_better(env, line, candidate.root_of, b->root_of)))
        *b = candidate;
}

cell_interval cell_interval_around(elim_env *env, const real_line *line, real_point *sample,
                                   characterization found)
{
    cell_interval s = {.sample = sample, .found = found};
    for (size_t i = 0; i < found.needs.count; i++) {
        const poly *p = found.needs.entries[i].key;
        if (projector_level(line->polys, p) < own_level(line) ||
            stays_null(env, line, &found.needs.entries[i]))
            continue;
        const real_point_list *roots = real_point_roots(env, line->base, p);
        for (size_t j = 0; j < roots->count; j++) {
            int order = real_point_compare(roots->items[j], sample);
            if (order <= 0)
                tighten(env, line, &s.lower, 1, (bound){roots->items[j], p});
            if (order >= 0)
                tighten(env, line, &s.upper, -1, (bound){roots->items[j], p});
        }
    }
    env_spend(env, found.needs.count);
    return s;
}

/* The lightest coefficient of p that is not 0 at the base, or NULL. */
static const poly *lightest_coefficient(elim_env *env, const real_line *line, const poly *p)
{
    const poly_list *coefficients = projector_coefficients(env, line->polys, p);
    const poly *lightest = NULL;
    for (size_t i = 0; i < coefficients->count; i++) {
        const poly *c = coefficients->items[i];
        if ((!lightest || poly_weight(c) < poly_weight(lightest)) &&
            projector_sign(env, line->polys, line->base, c))
            lightest = c;
    }
    return lightest;
}

/* The roots of p keep their number and order, and its valuation is constant on them and between
 * them, where its leading coefficient, discriminant and trailing coefficient have constant
 * valuations (McCallum, Parusinski and Paunescu 2019). Where p is not nullified, the trailing
 * coefficient is not needed (Brown and McCallum 2020), so any coefficient that is not 0 may stand
 * in for it. */
static void delineate(elim_env *env, const real_line *line, const poly *p, map *needs)
{
    const poly_list *coefficients = projector_coefficients(env, line->polys, p);
    needs_add(env, line->polys, needs, coefficients->items[0], INVARIANT_VALUATION);
    needs_add(env, line->polys, needs, projector_discriminant(env, line->polys, p),
              INVARIANT_VALUATION);
    if (projector_sign(env, line->polys, line->base, coefficients->items[0]))
        return;
    const poly *witness = lightest_coefficient(env, line, p);
    needs_add(env, line->polys, needs, witness ? witness : vector_last(coefficients),
              INVARIANT_VALUATION);
}

void cell_interval_keep_apart(elim_env *env, const real_line *line, const poly *p, const poly *q,
                              map *needs)
{
    if (p && q && p != q)
        needs_add(env, line->polys, needs, projector_resultant(env, line->polys, p, q),
                  INVARIANT_VALUATION);
}

/* On a section of a polynomial that is not nullified, another keeps its sign if their resultant
 * keeps its valuation: the section is an equational constraint (Nair, Davenport and Sankaran 2019).
 * Elsewhere each polynomial is delineated, and its roots stay beyond the bounds. */
static void project_need(elim_env *env, const real_line *line, const cell_interval *s,
                         const map_entry *need, map *needs)
{
    const poly *p = need->key;
    if (stays_null(env, line, need)) {
        const poly_list *coefficients = projector_coefficients(env, line->polys, p);
        for (size_t i = 0; i < coefficients->count; i++)
            needs_add(env, line->polys, needs, coefficients->items[i], INVARIANT_SIGN);
        return;
    }
    if (cell_interval_is_section(s) && p != s->lower.root_of &&
        !real_point_nullifies(env, line->base, s->lower.root_of) &&
        (need->number <= INVARIANT_SIGN || real_point_sign(env, s->sample, p))) {
        cell_interval_keep_apart(env, line, s->lower.root_of, p, needs);
        return;
    }
    delineate(env, line, p, needs);
    const real_point_list *roots = real_point_roots(env, line->base, p);
    if (roots->count && real_point_compare(roots->items[0], s->sample) <= 0)
        cell_interval_keep_apart(env, line, s->lower.root_of, p, needs);
    if (roots->count && real_point_compare(vector_last(roots), s->sample) >= 0)
        cell_interval_keep_apart(env, line, s->upper.root_of, p, needs);
}

void cell_interval_project(elim_env *env, const real_line *line, const cell_interval *s,
                           characterization *result)
{
    result->closed &= s->found.closed;
    if (real_point_level(line->base))
        cell_interval_keep_apart(env, line, s->lower.root_of, s->upper.root_of, &result->needs);
    needs_join(&result->atoms, &s->found.atoms);
    for (size_t i = 0; i < s->found.needs.count && real_point_level(line->base); i++) {
        const map_entry *need = &s->found.needs.entries[i];
        if (env_should_stop(env))
            return;
        if (projector_level(line->polys, need->key) < own_level(line))
            needs_add_factor(&result->needs, need->key, need->number);
        else
            project_need(env, line, s, need, &result->needs);
    }
}

/* The roots of a polynomial with a constant leading coefficient do not run off to infinity. */
static bool stays_finite(elim_env *env, const real_line *line, bound b)
{
    return b.at && poly_is_constant(projector_coefficients(env, line->polys, b.root_of)->items[0]);
}

/* Beyond all roots of polynomials whose degrees do not change lies an open, connected set. */
static bool project_unbounded(elim_env *env, const real_line *line, const cell_interval *s,
                              map *needs)
{
    bool suits = !s->lower.at || !s->upper.at;
    for (size_t i = 0; i < s->found.needs.count && suits; i++) {
        const map_entry *need = &s->found.needs.entries[i];
        if (projector_level(line->polys, need->key) < own_level(line))
            needs_add_factor(needs, need->key, need->number);
        else
            suits = projector_far_sign(env, line->polys, line->base, need->key, 1, needs) ||
                    need->number <= INVARIANT_SIGN;
    }
    return suits;
}

static bool has_root_at(elim_env *env, const real_line *line, const poly *p,
                        const real_point *point)
{
    const real_point_list *roots = real_point_roots(env, line->base, p);
    for (size_t i = 0; i < roots->count; i++)
        if (roots->items[i] == point)
            return true;
    return false;
}

/* The points just inside one bound of a sector form an open, connected set as long as that bound
 * exists and no other root runs into it. So the others' discriminants are not needed. */
static void project_beside(elim_env *env, const real_line *line, const cell_interval *s, bound b,
                           map *needs)
{
    for (size_t i = 0; i < s->found.needs.count && !env_should_stop(env); i++) {
        const map_entry *need = &s->found.needs.entries[i];
        const poly *p = need->key;
        if (projector_level(line->polys, p) < own_level(line)) {
            needs_add_factor(needs, p, need->number);
            continue;
        }
        if (has_root_at(env, line, p, b.at))
            delineate(env, line, p, needs);
        cell_interval_keep_apart(env, line, b.root_of, p, needs);
    }
}

static bool has_nullified(elim_env *env, const real_line *line, const cell_interval *s)
{
    for (size_t i = 0; i < s->found.needs.count; i++) {
        const poly *p = s->found.needs.entries[i].key;
        if (projector_level(line->polys, p) == own_level(line) &&
            real_point_nullifies(env, line->base, p))
            return true;
    }
    return false;
}

/* A witness with room to move can avoid the roots of a polynomial, if there are finitely many. */
static void avoid_roots(elim_env *env, const real_line *line, real_point *sample, map *needs)
{
    map kept = {0};
    bool has_room = true;
    for (size_t i = 0; i < needs->count && has_room && !env_should_stop(env); i++) {
        const map_entry *need = &needs->entries[i];
        bool own = projector_level(line->polys, need->key) == own_level(line);
        const poly *coefficient = own && need->number == INVARIANT_NONZERO
                                      ? lightest_coefficient(env, line, need->key)
                                      : NULL;
        if (coefficient)
            needs_add(env, line->polys, &kept, coefficient, INVARIANT_NONZERO);
        else
            needs_add_factor(&kept, need->key, need->number);
        has_room = coefficient || !own || !has_root_at(env, line, need->key, sample);
    }
    map_clear(has_room ? needs : &kept);
    if (has_room)
        *needs = kept;
}

static characterization project_witness(elim_env *env, const real_line *line,
                                        const cell_interval *s)
{
    characterization result = {.truth = TRUTH_OPEN};
    if (env_failed(env) || project_unbounded(env, line, s, &result.needs))
        return result;
    characterization_clear(&result);
    if (cell_interval_is_section(s) || has_nullified(env, line, s)) {
        result.closed = stays_finite(env, line, s->lower) || stays_finite(env, line, s->upper);
        cell_interval_project(env, line, s, &result);
        return result;
    }
    bound b = bounds_better(env, line, s->upper.root_of, s->lower.root_of) ? s->upper : s->lower;
    result.closed = s->found.closed && stays_finite(env, line, b);
    project_beside(env, line, s, b, &result.needs);
    return result;
}

characterization cell_interval_project_witness(elim_env *env, const real_line *line,
                                               real_point *sample, characterization found)
{
    characterization result = {.truth = TRUTH_OPEN};
    if (real_point_level(line->base)) {
        avoid_roots(env, line, sample, &found.needs);
        cell_interval s = cell_interval_around(env, line, sample, found);
        result = project_witness(env, line, &s);
    }
    characterization_clear(&found);
    return result;
}
