/* The simplex's two searches, for a solution and for an optimum. Both take greedy steps first, and
 * then follow Bland's rule (least form first), which cannot cycle. */
#include "core/algebra/simplex/state.h"

static size_t greedy_steps(const simplex *s)
{
    return 50 + 10 * s->edges.count;
}

/* Counts the work of evaluating the bounds from an index on; the last one stands for all. */
static void spend_on_scan(elim_env *env, const simplex *s, size_t from)
{
    if (from < s->bounds.count) {
        size_t length = s->forms.items[vector_last(&s->bounds).form].count;
        size_t limbs = fmpz_size(&s->denominator);
        env_spend(env, (s->bounds.count - from) * (10 + length * (limbs > 1 ? 8 * limbs : 1)) / 32);
    }
}

static bool is_tightest(simplex *s, size_t index)
{
    const simplex_bound *bound = &s->bounds.items[index];
    return *simplex_bound_of(&s->forms.items[bound->form], bound->side) == index;
}

/* The sign of the slack; `slack` is left with its standard part. */
static int slack_sign(const simplex *s, const simplex_bound *bound, fmpz_t slack)
{
    simplex_slack(slack, s, bound);
    if (!fmpz_is_zero(slack))
        return integer_sign(slack);
    simplex_fine_slack(slack, s, bound);
    int sign = integer_sign(slack);
    fmpz_zero(slack);
    return sign;
}

/* The violated bound to repair next, or NULL. One whose form has an edge needs no change of basis
 * and goes first. */
static const simplex_bound *choose_violated(elim_env *env, simplex *s, bool greedy)
{
    const simplex_bound *best = NULL;
    slong best_score = 0;
    fmpz_t slack;
    fmpz_init(slack);
    spend_on_scan(env, s, s->satisfied);
    for (size_t i = s->satisfied; i < s->bounds.count; i++) {
        const simplex_bound *bound = &s->bounds.items[i];
        if (!is_tightest(s, i) || slack_sign(s, bound, slack) >= 0)
            continue;
        const simplex_form *form = &s->forms.items[bound->form];
        if (form->edge != SIMPLEX_NONE) {
            best = bound;
            break;
        }
        slong distance =
            (slong)fmpz_bits(slack) - (slong)fmpz_bits(fmpq_denref(&bound->value)) - form->bits;
        slong score = greedy ? distance : -(slong)bound->form;
        if (!best || score > best_score) {
            best = bound;
            best_score = score;
        }
    }
    fmpz_clear(slack);
    return best;
}

/* The bound that lies ahead on the edge, forwards or backwards, or NULL. */
static const simplex_bound *bound_ahead(simplex *s, size_t edge, int way)
{
    size_t form = s->edges.items[edge].form;
    if (form == SIMPLEX_NONE)
        return NULL;
    size_t index = *simplex_bound_of(&s->forms.items[form], -way);
    return index == SIMPLEX_NONE ? NULL : &s->bounds.items[index];
}

/* An edge along which the loaded form can rise (way = 1) or fall (-1), or SIMPLEX_NONE. */
static size_t choose_edge(simplex *s, int way, bool greedy)
{
    enum {
        UNBLOCKED = 1 << 20
    };
    size_t best = SIMPLEX_NONE;
    slong best_score = 0;
    fmpz_t slack;
    fmpz_init(slack);
    for (size_t i = 0; i < s->edges.count; i++) {
        if (fmpz_is_zero(s->slopes + i))
            continue;
        const simplex_edge *edge = &s->edges.items[i];
        const simplex_bound *ahead = bound_ahead(s, i, way * integer_sign(s->slopes + i));
        slong steepness = (slong)fmpz_bits(s->slopes + i) - edge->bits;
        bool is_free = !ahead && !bound_ahead(s, i, -way * integer_sign(s->slopes + i));
        slong score = greedy ? steepness + (is_free ? UNBLOCKED : 0) : -(slong)(edge->form + 1);
        if ((best == SIMPLEX_NONE || score > best_score) &&
            (!ahead || slack_sign(s, ahead, slack) > 0)) {
            best = i;
            best_score = score;
        }
    }
    fmpz_clear(slack);
    return best;
}

/* Records the bounds that block every edge on which the loaded form could move that way. By Farkas'
 * lemma they imply that it goes no further. */
static void record_obstacles(simplex *s, int way)
{
    for (size_t i = 0; i < s->edges.count; i++)
        if (!fmpz_is_zero(s->slopes + i))
            vector_push(&s->conflict, bound_ahead(s, i, way * integer_sign(s->slopes + i))->tag);
}

/* Looks among the new bounds for one that contradicts the opposite bound on its form. */
static bool find_crossed_bounds(simplex *s)
{
    for (size_t i = s->satisfied; i < s->bounds.count; i++) {
        const simplex_bound *bound = &s->bounds.items[i];
        size_t index = *simplex_bound_of(&s->forms.items[bound->form], -bound->side);
        if (index == SIMPLEX_NONE)
            continue;
        const simplex_bound *opposite = &s->bounds.items[index];
        int order = bound->side * fmpq_cmp(&bound->value, &opposite->value);
        if (order > 0 || (order == 0 && (bound->strict || opposite->strict))) {
            vector_push(&s->conflict, bound->tag);
            vector_push(&s->conflict, opposite->tag);
            return true;
        }
    }
    return false;
}

simplex_status simplex_check(elim_env *env, simplex *s)
{
    s->conflict.count = 0;
    if (find_crossed_bounds(s))
        return SIMPLEX_INFEASIBLE;
    for (size_t step = 0; !env_should_stop(env); step++) {
        bool greedy = step < greedy_steps(s);
        const simplex_bound *violated = choose_violated(env, s, greedy);
        if (!violated) {
            s->satisfied = s->bounds.count;
            return SIMPLEX_FEASIBLE;
        }
        simplex_load_slopes(s, &s->forms.items[violated->form]);
        size_t edge = choose_edge(s, violated->side, greedy);
        if (edge == SIMPLEX_NONE) {
            vector_push(&s->conflict, violated->tag);
            record_obstacles(s, violated->side);
            return SIMPLEX_INFEASIBLE;
        }
        simplex_pivot(env, s, violated, edge);
        s->satisfied = 0;
    }
    return SIMPLEX_FAILED;
}

/* How far a bound is along an edge: (slack + fine * d) / speed, up to a common factor. */
typedef struct distance {
    const simplex_bound *bound;
    fmpz slack, speed;
} distance;

static int compare_distances(const simplex *s, const distance *a, const distance *b)
{
    fmpz_t left, right;
    fmpz_init(left);
    fmpz_init(right);
    fmpz_mul(left, &a->slack, &b->speed);
    fmpz_mul(right, &b->slack, &a->speed);
    if (fmpz_equal(left, right)) {
        simplex_fine_slack(left, s, a->bound);
        fmpz_mul(left, left, fmpq_denref(&a->bound->value));
        fmpz_mul(left, left, &b->speed);
        simplex_fine_slack(right, s, b->bound);
        fmpz_mul(right, right, fmpq_denref(&b->bound->value));
        fmpz_mul(right, right, &a->speed);
    }
    int order = fmpz_cmp(left, right);
    fmpz_clear(left);
    fmpz_clear(right);
    return order ? order : (a->bound->form > b->bound->form) - (a->bound->form < b->bound->form);
}

/* The ratio test: the first bound that is met along the edge, or NULL. */
static const simplex_bound *first_obstacle(elim_env *env, simplex *s, size_t edge, int way)
{
    distance nearest = {0}, next = {0};
    spend_on_scan(env, s, 0);
    for (size_t i = 0; i < s->bounds.count; i++) {
        if (!is_tightest(s, i))
            continue;
        next.bound = &s->bounds.items[i];
        simplex_apply(&next.speed, &s->forms.items[next.bound->form],
                      s->edges.items[edge].direction);
        if (integer_sign(&next.speed) * way * next.bound->side >= 0)
            continue;
        fmpz_abs(&next.speed, &next.speed);
        fmpz_mul(&next.speed, &next.speed, fmpq_denref(&next.bound->value));
        simplex_slack(&next.slack, s, next.bound);
        if (!nearest.bound || compare_distances(s, &next, &nearest) < 0) {
            distance previous = nearest;
            nearest = next;
            next = previous;
        }
    }
    fmpz_clear(&nearest.slack);
    fmpz_clear(&nearest.speed);
    fmpz_clear(&next.slack);
    fmpz_clear(&next.speed);
    return nearest.bound;
}

/* Moves the form as far up (way = 1) or down (-1) as it goes. The point stays a solution. */
static simplex_status climb(elim_env *env, simplex *s, size_t form, int way)
{
    for (size_t step = 0; !env_should_stop(env); step++) {
        simplex_load_slopes(s, &s->forms.items[form]);
        size_t edge = choose_edge(s, way, step < greedy_steps(s));
        if (edge == SIMPLEX_NONE) {
            record_obstacles(s, way);
            return SIMPLEX_FEASIBLE;
        }
        int along = way * integer_sign(s->slopes + edge);
        const simplex_bound *obstacle = first_obstacle(env, s, edge, along);
        if (!obstacle) {
            s->ray_edge = edge;
            s->ray_sign = along;
            return SIMPLEX_UNBOUNDED;
        }
        simplex_load_slopes(s, &s->forms.items[obstacle->form]);
        simplex_pivot(env, s, obstacle, edge);
    }
    return SIMPLEX_FAILED;
}

simplex_status simplex_optimise(elim_env *env, simplex *s, simplex_row row, int way)
{
    const simplex_reading *objective = &s->rows.items[row];
    simplex_status status = simplex_check(env, s);
    if (status != SIMPLEX_FEASIBLE)
        return status;
    return climb(env, s, objective->form, way * integer_sign(&objective->scale));
}

simplex_status simplex_minimise(elim_env *env, simplex *s, const poly *p, fmpq_t infimum,
                                bool *attained)
{
    simplex_status status = simplex_optimise(env, s, simplex_row_of(s, p), -1);
    if (status != SIMPLEX_FEASIBLE)
        return status;
    fmpq_t infinitesimal;
    fmpq_init(infinitesimal);
    simplex_value(s, p, infimum, infinitesimal);
    if (attained)
        *attained = fmpq_is_zero(infinitesimal);
    fmpq_clear(infinitesimal);
    return status;
}
