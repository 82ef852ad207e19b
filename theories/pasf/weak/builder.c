/* Unlike Lasaruk's sets, which surround every atom by a symmetric range, these take the sources on
 * one side only, as Cooper does, and treat the far end separately. The sign of a parametric
 * coefficient becomes a guard, so a range needs no absolute values. */
#include "theories/pasf/weak/builder.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/period.h"

test_point builder_begin_point(builder *b, const char *rule)
{
    elim_env *env = b->setting.env;
    map_clear(&b->taken);
    return (test_point){.rule = rule,
                        .guard = formula_truth(env, true),
                        .numerator = poly_si(env, 0),
                        .denominator = poly_si(env, 1),
                        .body = b->f};
}

const term *builder_new_variable(builder *b)
{
    if (b->taken.count == 0)
        formula_gather_all(&b->taken, b->f);
    return setting_new_variable(b->setting, &b->taken);
}

/* A term that ranges from low to high. */
static const poly *add_range(builder *b, test_point *point, const poly *low, const poly *high)
{
    elim_env *env = b->setting.env;
    if (low == high)
        return low;
    const term *k = builder_new_variable(b);
    vector_push(&point->ranges, (range){k, range_between(env, low, k, high), NULL});
    return poly_term(env, k);
}

/* Splits p into a part without the source's bounded variables, which is returned, and one whose
 * values lie in `spread`. NULL unless those have numeric coefficients and numeric ranges. */
static const poly *approximate(elim_env *env, const source *from, const poly *p, interval *spread)
{
    interval hull;
    interval_init(&hull);
    const fmpz zero = 0;
    interval_set_point(spread, &zero);
    for (size_t i = 0; i < from->binders.count && p; i++) {
        const formula *binder = from->binders.items[i];
        const term *k = binder->variable;
        const poly *c = poly_coefficient(env, p, k, 1);
        range_hull(env, &hull, binder->parts[0], k);
        interval_add_scaled(spread, poly_constant_term(c), &hull);
        bool plain = poly_degree(p, k) <= 1 && poly_is_constant(c) &&
                     !formula_mentions(from->guard, k) && interval_is_finite(spread);
        p = plain ? poly_coefficient(env, p, k, 0) : NULL;
    }
    interval_clear(&hull);
    return p;
}

/* Gives the point its own copies of the source's bounded quantifiers, and returns p in those. */
static const poly *copy_binders(builder *b, test_point *point, const source *from, const poly *p)
{
    elim_env *env = b->setting.env;
    map copies = {0};
    for (size_t i = 0; i < from->binders.count; i++) {
        const formula *binder = from->binders.items[i];
        const term *k = builder_new_variable(b);
        map_put(&copies, binder->variable, poly_term(env, k));
        vector_push(&point->ranges,
                    (range){k, formula_substitute_all(env, binder->parts[0], &copies), NULL});
    }
    if (copies.count > 0) {
        point->guard = formula_substitute_all(env, point->guard, &copies);
        p = poly_substitute_all(env, p, &copies);
    }
    map_clear(&copies);
    return p;
}

const poly *builder_detach(builder *b, test_point *point, const source *from, const poly **low,
                           const poly **high)
{
    elim_env *env = b->setting.env;
    interval spread;
    interval_init(&spread);
    point->guard = from->guard;
    const poly *p =
        b->setting.use.bound_approximation ? approximate(env, from, from->poly, &spread) : NULL;
    *low = p ? poly_negate(env, poly_integer(env, spread.high)) : poly_si(env, 0);
    *high = p ? poly_negate(env, poly_integer(env, spread.low)) : poly_si(env, 0);
    if (p && from->binders.count > 0)
        explain(env, "bound approximation", NULL, "in %s the bounded variables add %s to %s",
                formula_text(env, from->atom), integer_text(env, spread.low),
                integer_text(env, spread.high));
    interval_clear(&spread);
    return p ? p : copy_binders(b, point, from, from->poly);
}

/* Says what structural sets gain for a point whose range has this period. */
static void explain_period(const builder *b, const source *from, const poly *period)
{
    elim_env *env = b->setting.env;
    if (!trace_begin(env))
        return;
    const poly *whole = period_bound(b->hopeful, b->f, b->x, b->witnessed);
    if (whole != period && !env_failed(env))
        explain(env, "structural set", NULL, "beside %s the period is %s, not %s",
                formula_text(env, from->atom), poly_text(env, period), poly_text(env, whole));
    trace_end(env);
}

/* [0, n*M) as [0, n) + n*[0, M). Of the first range only mod(r, n) can succeed, which lets an
 * answer do without walking it. */
static const poly *add_residue_and_steps(builder *b, test_point *point, const poly *r,
                                         const poly *n, const poly *period)
{
    elim_env *env = b->setting.env;
    const poly *zero = poly_si(env, 0), *arguments[] = {r, n};
    const poly *residue = add_range(b, point, zero, poly_add_si(env, n, -1));
    vector_last(&point->ranges).only_value = poly_apply(env, term_name(env, "mod"), arguments, 2);
    const poly *steps = add_range(b, point, zero, poly_add_si(env, period, -1));
    return poly_add(env, residue, poly_multiply(env, n, steps));
}

/* With y = -direction * x, the source is n*y + r REL 0, and y is the least solution of its class
 * modulo the period M. Then n*y + r is 0 for an equation, lies in [0, n*M) for a bound, which needs
 * n > 0, and is one of n, 2n, ..., n*M for a disequality. An approximated r widens the range. */
static void place_point(builder *b, test_point *point, const source *from, int direction,
                        const formula *condensed)
{
    setting s = b->setting;
    elim_env *env = s.env;
    const poly *low, *high, *p = builder_detach(b, point, from, &low, &high);
    const poly *n = poly_scale_si(env, poly_coefficient(env, p, b->x, 1), -direction);
    const poly *minus_r = poly_negate(env, poly_reductum(env, p, b->x));
    relation sign = from->relation == RELATION_GE ? RELATION_GT : RELATION_NE;
    point->guard = formula_and(env, point->guard, pasf_normal_order(env, sign, n));
    const poly *period = poly_si(env, 1);
    if (from->relation != RELATION_EQ)
        period = period_bound(setting_assume(b->hopeful, point->guard),
                              s.use.structural_sets ? condensed : b->f, b->x, b->witnessed);
    if (from->relation != RELATION_EQ && s.use.structural_sets && condensed != b->f)
        explain_period(b, from, period);
    const poly *offset = NULL;
    if (from->relation == RELATION_GE && b->witnessed && from->binders.count == 0 &&
        !poly_is_constant(n)) {
        offset = add_residue_and_steps(b, point, poly_negate(env, minus_r), n, period);
    } else if (from->relation == RELATION_GE) {
        high = poly_add(env, high, poly_add_si(env, poly_multiply(env, n, period), -1));
        offset = add_range(b, point, low, high);
    } else {
        offset = add_range(b, point, low, high);
        if (from->relation == RELATION_NE)
            offset = poly_add(env, offset,
                              poly_multiply(env, n, add_range(b, point, poly_si(env, 1), period)));
    }
    point->numerator = poly_scale_si(env, poly_add(env, minus_r, offset), -direction);
    point->denominator = n;
}

void builder_add_points(builder *b, const source_list *sources, int direction, bool gauss)
{
    elim_env *env = b->setting.env;
    techniques use = b->setting.use;
    for (size_t i = 0; i < sources->count && !env_should_stop(env); i++) {
        const source *from = &sources->items[i];
        const formula *condensed = condense(env, b->f, &from->places);
        if (!condensed)
            return;
        test_point point = builder_begin_point(b, gauss ? "Gauss" : "test point");
        point.origin = from->atom;
        if (from->places.count > 1)
            explain(env, "conflation", NULL, "one point serves for %s in %zu places",
                    formula_text(env, from->atom), from->places.count);
        if (gauss ? use.gauss_condensing : use.structural_condensing)
            point.body = condensed;
        place_point(b, &point, from, direction, condensed);
        vector_push(&b->set.points, point);
    }
}

void builder_add_residues(builder *b)
{
    elim_env *env = b->setting.env;
    test_point point = builder_begin_point(b, "residues");
    const poly *last = poly_add_si(env, period_bound(b->setting, b->f, b->x, b->witnessed), -1);
    point.numerator = add_range(b, &point, poly_si(env, 0), last);
    vector_push(&b->set.points, point);
}
