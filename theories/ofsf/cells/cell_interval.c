/* The characterization of one interval: Algorithms 4 and 5 of Ábrahám, Davenport, England and
 * Kremer (2021), with the smaller projection of single cells (Nalbach, Ábrahám, Specht, Brown,
 * Davenport and England 2024) and Lazard's valuations in place of orders.
 *
 * Below, S is a connected analytic submanifold through the base on which the resulting needs are
 * met. Each function that departs from the papers says why what it keeps holds above all of S. */
#include "theories/ofsf/cells/cell_interval.h"

/* The level of the line's variable. */
static size_t own_level(const real_line *line)
{
    return real_point_level(line->base) + 1;
}

/* Whether p is 0 all along the line and only its sign matters. Then it is enough that all its
 * coefficients stay 0 on S, and it bounds no interval. */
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
    cell_interval interval = {.sample = sample, .found = found};
    for (size_t i = 0; i < found.needs.count; i++) {
        const poly *p = found.needs.entries[i].key;
        if (projector_level(line->polys, p) < own_level(line) ||
            stays_null(env, line, &found.needs.entries[i]))
            continue;
        const real_point_list *roots = real_point_roots(env, line->base, p);
        for (size_t j = 0; j < roots->count; j++) {
            int order = real_point_compare(roots->items[j], sample);
            if (order <= 0)
                tighten(env, line, &interval.lower, 1, (bound){roots->items[j], p});
            if (order >= 0)
                tighten(env, line, &interval.upper, -1, (bound){roots->items[j], p});
        }
    }
    env_spend(env, found.needs.count);
    return interval;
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
 * If that sign is not 0, the valuation is 0 throughout; only a polynomial that vanishes on the
 * section and has to keep its valuation there needs more.
 *
 * Elsewhere each polynomial is delineated. Its roots below the sample cannot cross the lower bound,
 * nor those above the upper one, so none enters the interval; how they lie to each other does not
 * matter (the "biggest cell" ordering of Nalbach et al.). */
static void characterize_need(elim_env *env, const real_line *line, const cell_interval *interval,
                              const map_entry *need, map *needs)
{
    const poly *p = need->key;
    if (stays_null(env, line, need)) {
        const poly_list *coefficients = projector_coefficients(env, line->polys, p);
        for (size_t i = 0; i < coefficients->count; i++)
            needs_add(env, line->polys, needs, coefficients->items[i], INVARIANT_SIGN);
        return;
    }
    if (cell_interval_is_section(interval) && p != interval->lower.root_of &&
        !real_point_nullifies(env, line->base, interval->lower.root_of) &&
        (need->number <= INVARIANT_SIGN || real_point_sign(env, interval->sample, p))) {
        cell_interval_keep_apart(env, line, interval->lower.root_of, p, needs);
        return;
    }
    delineate(env, line, p, needs);
    const real_point_list *roots = real_point_roots(env, line->base, p);
    if (roots->count && real_point_compare(roots->items[0], interval->sample) <= 0)
        cell_interval_keep_apart(env, line, interval->lower.root_of, p, needs);
    if (roots->count && real_point_compare(vector_last(roots), interval->sample) >= 0)
        cell_interval_keep_apart(env, line, interval->upper.root_of, p, needs);
}

void cell_interval_characterize(elim_env *env, const real_line *line, const cell_interval *interval,
                                characterization *result)
{
    result->closed &= interval->found.closed;
    if (real_point_level(line->base))
        cell_interval_keep_apart(env, line, interval->lower.root_of, interval->upper.root_of,
                                 &result->needs);
    needs_join(&result->atoms, &interval->found.atoms);
    for (size_t i = 0; i < interval->found.needs.count && real_point_level(line->base); i++) {
        const map_entry *need = &interval->found.needs.entries[i];
        if (env_should_stop(env))
            return;
        if (projector_level(line->polys, need->key) < own_level(line))
            needs_add_factor(&result->needs, need->key, need->number);
        else
            characterize_need(env, line, interval, need, &result->needs);
    }
}

/* A closed characterization holds on the closure of its cell (Bär, Nalbach, Ábrahám and Brown
 * 2023). A covering passes that on to the base, but a witness may run off to infinity at the edge
 * of S. The roots of a polynomial with a constant leading coefficient are locally bounded, so such
 * a bound has a limit point above each point of the closure of S. */
static bool stays_finite(elim_env *env, const real_line *line, bound b)
{
    return b.at && poly_is_constant(projector_coefficients(env, line->polys, b.root_of)->items[0]);
}

/* For a witness whose interval reaches to infinity. If the coefficients of each polynomial keep
 * their signs down to the first that is not 0, its degree is constant on S and its roots are
 * locally bounded. So the points beyond all roots, with a tube that leads to them from the sample,
 * form an open connected subset of the cylinder on which no polynomial vanishes, and it has a point
 * above each point of S. A nullified polynomial stays so, which keeps its sign but not its
 * valuation; then the result is false. */
static bool characterize_unbounded(elim_env *env, const real_line *line,
                                   const cell_interval *interval, map *needs)
{
    bool suits = !interval->lower.at || !interval->upper.at;
    for (size_t i = 0; i < interval->found.needs.count && suits; i++) {
        const map_entry *need = &interval->found.needs.entries[i];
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

/* For a witness in a sector, where no polynomial is nullified. The bound b is a section over S. A
 * polynomial that is not 0 on it above the base is nowhere 0 on it, by the resultant, and so not
 * near it either; the others are delineated, and their roots stay on it or apart from it. So the
 * points just inside b, with a tube from the sample, form an open connected set on which nothing
 * vanishes. Neither the other bound nor the first kind's discriminants are needed. */
static void characterize_beside(elim_env *env, const real_line *line, const cell_interval *interval,
                                bound b, map *needs)
{
    for (size_t i = 0; i < interval->found.needs.count && !env_should_stop(env); i++) {
        const map_entry *need = &interval->found.needs.entries[i];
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

static bool has_nullified(elim_env *env, const real_line *line, const cell_interval *interval)
{
    for (size_t i = 0; i < interval->found.needs.count; i++) {
        const poly *p = interval->found.needs.entries[i].key;
        if (projector_level(line->polys, p) == own_level(line) &&
            real_point_nullifies(env, line->base, p))
            return true;
    }
    return false;
}

/* If no other need has a root at the sample, the witness ranges over an open interval above each
 * point of S. A polynomial that only has to be nonzero takes finitely many points out of it, as
 * long as one of its coefficients is nonzero; so that coefficient replaces it. */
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

static characterization characterize_witness(elim_env *env, const real_line *line,
                                             const cell_interval *interval)
{
    characterization result = {.truth = TRUTH_OPEN};
    if (env_failed(env) || characterize_unbounded(env, line, interval, &result.needs))
        return result;
    characterization_clear(&result);
    if (cell_interval_is_section(interval) || has_nullified(env, line, interval)) {
        result.closed =
            stays_finite(env, line, interval->lower) || stays_finite(env, line, interval->upper);
        cell_interval_characterize(env, line, interval, &result);
        return result;
    }
    bound b = bounds_better(env, line, interval->upper.root_of, interval->lower.root_of)
                  ? interval->upper
                  : interval->lower;
    result.closed = interval->found.closed && stays_finite(env, line, b);
    characterize_beside(env, line, interval, b, &result.needs);
    return result;
}

characterization cell_interval_characterize_witness(elim_env *env, const real_line *line,
                                                    real_point *sample, characterization found)
{
    characterization result = {.truth = TRUTH_OPEN};
    if (real_point_level(line->base)) {
        avoid_roots(env, line, sample, &found.needs);
        cell_interval interval = cell_interval_around(env, line, sample, found);
        result = characterize_witness(env, line, &interval);
    }
    characterization_clear(&found);
    return result;
}
