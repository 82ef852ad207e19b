/* Branch and prune (Van Hentenryck, McAllester and Kapur 1997). A box is a formula with its bounds
 * as conjuncts. Interval arithmetic tightens those, and a range is halved until the formula is
 * linear. An infinite range loses a finite part at a time, and its rest waits until all finite
 * boxes are done, so that every solution is reached. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/search.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/expand.h"

static void hull_in_box(elim_env *env, interval *range, const term *x, const void *box)
{
    range_hull(env, range, box, x);
}

/* What p >= 0 says of x in the box, if p is a*x^k + b and the sign of a is known there. */
static const formula *project_onto(elim_env *env, const formula *box, const poly *p, const term *x)
{
    const formula *result = formula_truth(env, true);
    size_t k = poly_degree(p, x);
    if (k == 0 || p->count == 1)
        return result;
    interval a, b;
    interval_init(&a);
    interval_init(&b);
    interval_evaluate(env, &a, poly_leading_coefficient(env, p, x), hull_in_box, box);
    interval_evaluate(env, &b, poly_reductum(env, p, x), hull_in_box, box);
    int sign = a.has_low && fmpz_sgn(a.low) > 0 ? 1 : a.has_high && fmpz_sgn(a.high) < 0 ? -1 : 0;
    if (sign != 0 && b.has_high && fmpz_bits(b.high) <= tuned(env, integer_bound_bits)) {
        /* The least |a| allows most if b may be positive, and otherwise the greatest. */
        bool high = (sign > 0) == (fmpz_sgn(b.high) < 0);
        const poly *raised = poly_power(env, poly_term(env, x), k);
        p = (high ? a.has_high : a.has_low)
                ? poly_add_integer(env, poly_scale(env, raised, high ? a.high : a.low), b.high)
                : poly_add_si(env, poly_scale_si(env, raised, sign), -1);
        result =
            k == 1 ? pasf_normal_order(env, RELATION_GE, p) : univariate_solve(env, RELATION_GE, p);
    }
    interval_clear(&a);
    interval_clear(&b);
    return result && result->kind == FORMULA_OR ? formula_truth(env, true) : result;
}

/* The box with the bounds that its conjuncts imply, and with the values that those fix. */
static const formula *prune(elim_env *env, const branching *b, const formula *box)
{
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, box);
    for (size_t i = parts.count; i-- > 0 && !env_should_stop(env);) {
        const formula *atom = parts.items[i];
        if (atom->kind != FORMULA_ATOM || atom->modulus || atom->relation == RELATION_NE ||
            (atom->poly->degree == 1 && poly_without_constant(env, atom->poly)->count == 1))
            continue;
        bool equation = atom->relation == RELATION_EQ;
        const poly *slack = equation ? atom->poly : pasf_bound_slack(env, atom);
        for (size_t k = 0; k < b->block->count; k++) {
            vector_push(&parts, project_onto(env, box, slack, b->block->items[k]));
            if (equation)
                vector_push(&parts,
                            project_onto(env, box, poly_negate(env, slack), b->block->items[k]));
        }
    }
    return nonlinear_lower_degrees(env, b->theory, b->block,
                                   formula_list_finish(env, FORMULA_AND, &parts));
}

/* The variable to split. The narrowest range goes first; an infinite one counts as the finite part
 * that it would lose, and is left alone if the finite ones are enough to make the box linear. */
static const term *choose(elim_env *env, const formula *box, const term_list *offenders)
{
    interval range;
    fmpz_t size, least;
    interval_init(&range);
    fmpz_init(size);
    fmpz_init(least);
    term_list unbounded = {0}, needed = {0};
    for (size_t i = 0; i < offenders->count; i++) {
        range_hull(env, &range, box, offenders->items[i]);
        if (!interval_is_finite(&range))
            vector_push(&unbounded, offenders->items[i]);
    }
    atoms_offenders(box, &unbounded, false, &needed);
    bool finite_suffice = needed.count == 0 && unbounded.count < offenders->count;
    const term *best = NULL;
    for (size_t i = 0; i < offenders->count; i++) {
        range_hull(env, &range, box, offenders->items[i]);
        fmpz_zero(size);
        if (range.has_high)
            fmpz_add(size, size, range.high);
        if (range.has_low)
            fmpz_sub(size, size, range.low);
        fmpz_abs(size, size);
        fmpz_add_ui(size, size, !interval_is_finite(&range));
        if ((interval_is_finite(&range) || !finite_suffice) &&
            (!best || fmpz_cmp(size, least) < 0)) {
            best = offenders->items[i];
            fmpz_set(least, size);
        }
    }
    vector_clear(&unbounded);
    vector_clear(&needed);
    interval_clear(&range);
    fmpz_clear(size);
    fmpz_clear(least);
    return best;
}

/* Sets `cut` to the last value of the lower half, and tells whether that half is nearer to 0. */
static bool find_cut(fmpz_t cut, const interval *range)
{
    bool upward = range->has_low;
    fmpz_zero(cut);
    if (interval_is_finite(range)) {
        fmpz_add(cut, range->low, range->high);
        fmpz_fdiv_q_2exp(cut, cut, 1);
        return fmpz_sgn(cut) >= 0;
    }
    if (interval_has(range, cut))
        fmpz_set_si(cut, upward ? 0 : -1);
    else if (upward)
        fmpz_mul_2exp(cut, range->low, 1);
    else
        fmpz_mul_ui(cut, range->high, 3);
    return upward;
}

static void split(elim_env *env, branching *b, const formula *box, const term *x)
{
    interval range;
    fmpz_t cut;
    interval_init(&range);
    fmpz_init(cut);
    range_hull(env, &range, box, x);
    bool lower_first = find_cut(cut, &range);
    const poly *point = poly_integer(env, cut),
               *distance = poly_subtract(env, poly_term(env, x), point);
    const formula *first, *second = NULL;
    if (interval_is_point(&range)) {
        first = formula_and(env, formula_atom(env, RELATION_EQ, distance),
                            formula_substitute(env, box, x, point));
        if (first && first->has_bounded)
            first = expand_by_walking(env, b->theory, first, formula_truth(env, true));
    } else {
        first = formula_and(env, box,
                            formula_atom(env, lower_first ? RELATION_LE : RELATION_GT, distance));
        second = formula_and(env, box,
                             formula_atom(env, lower_first ? RELATION_GT : RELATION_LE, distance));
    }
    formula_list *queue = interval_is_finite(&range) ? &b->open : &b->postponed;
    if (!env_failed(env) && second)
        vector_push(queue, second);
    if (!env_failed(env))
        vector_push(&b->open, first);
    interval_clear(&range);
    fmpz_clear(cut);
}

/* Returns the box if it has become linear and may have a solution; otherwise splits or drops it. */
static const formula *visit(elim_env *env, branching *b, const formula *box)
{
    box = nonlinear_lower_degrees(env, b->theory, b->block, box);
    term_list offenders = {0};
    for (size_t round = 0; box; round++) {
        offenders.count = 0;
        atoms_offenders(box, b->block, b->numeric, &offenders);
        const formula *before = box;
        if (offenders.count == 0 || round == tuned(env, integer_tightenings) ||
            (box = prune(env, b, box)) == before)
            break;
    }
    if (box && offenders.count > 0) {
        const term *x = choose(env, box, &offenders);
        if (!env_failed(env))
            split(env, b, box, x);
        box = NULL;
    }
    vector_clear(&offenders);
    if (box && numeric_is_linear(box) &&
        search_satisfy(env, b->theory, box, NULL, NULL) != VERDICT_SAT)
        return NULL;
    return box;
}

static void collect_garbage(elim_env *env, const branching *b, heap_scope *scope)
{
    if (!heap_due(env, scope))
        return;
    for (size_t i = 0; i < b->open.count; i++)
        heap_keep(env, b->open.items[i]);
    for (size_t i = 0; i < b->postponed.count; i++)
        heap_keep(env, b->postponed.items[i]);
    heap_collect(env, scope);
}

const formula *branching_next(elim_env *env, branching *b)
{
    heap_scope scope = heap_open(env);
    const formula *leaf = NULL;
    while (!leaf && b->open.count + b->postponed.count > 0 && !env_should_stop(env)) {
        if (b->postponed.count > 0 && b->spent > b->patience)
            return env_unsupported(env, "a variable has no finite range");
        if (b->open.count == 0)
            while (b->postponed.count > 0)
                vector_push(&b->open, vector_pop(&b->postponed));
        collect_garbage(env, b, &scope);
        uint64_t start = env->work;
        const formula *box = vector_pop(&b->open);
        leaf = visit(env, b, box);
        b->spent += env->work - start;
        if (env_failed(env))
            vector_push(&b->open, box);
        env_report_progress(env, "boxes", "", b->open.count + b->postponed.count);
    }
    return env_failed(env) ? NULL : leaf;
}

void branching_clear(branching *b)
{
    vector_clear(&b->open);
    vector_clear(&b->postponed);
}
