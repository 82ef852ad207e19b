/* The roots of a polynomial over a real point, and their places among the points above it. */
#include "core/algebra/real/tower.h"

#include "core/algebra/real/tuning.def"

#include <flint/fmpz_poly_factor.h>
#include <string.h>

/* The sign of "an irrational point - q". */
static int compare_with_rational(elim_env *env, real_point *point, const fmpq_t q)
{
    const coordinate *c = &point->last;
    fmpq_t lower, upper;
    fmpq_init(lower);
    fmpq_init(upper);
    dyadic_ends(lower, upper, &c->range);
    int order = fmpq_cmp(q, lower) <= 0 ? 1
                : fmpq_cmp(q, upper) >= 0
                    ? -1
                    : c->sign_at_lower * tower_sign_at(env, point->base, &c->defining, q);
    fmpq_clear(lower);
    fmpq_clear(upper);
    return order;
}

/* 0 if the point lies in the range, and otherwise the side on which it lies. */
static int locate(elim_env *env, real_point *point, const dyadic_interval *range)
{
    fmpq ends[2];
    fmpq_init(&ends[0]);
    fmpq_init(&ends[1]);
    dyadic_ends(&ends[0], &ends[1], range);
    int side = 0;
    for (int i = 0; i < 2 && !side; i++) {
        int order = coordinate_is_rational(&point->last)
                        ? fmpq_cmp(&point->last.value, &ends[i])
                        : compare_with_rational(env, point, &ends[i]);
        side = i ? order >= 0 : -(order <= 0);
    }
    fmpq_clear(&ends[0]);
    fmpq_clear(&ends[1]);
    return side;
}

static bool precedes(const dyadic_interval *a, const dyadic_interval *b)
{
    fmpz_t end;
    fmpz_init(end);
    bool finer = a->scale > b->scale;
    fmpz_mul_2exp(end, finer ? &b->lower : &a->upper, labs(a->scale - b->scale));
    bool result = fmpz_cmp(finer ? &a->upper : end, finer ? end : &b->lower) <= 0;
    fmpz_clear(end);
    return result;
}

static int compare_irrationals(elim_env *env, real_point *a, real_point *b)
{
    bool tested = false;
    while (!env_should_stop(env)) {
        if (precedes(&a->last.range, &b->last.range))
            return -1;
        if (precedes(&b->last.range, &a->last.range))
            return 1;
        slong of_a = dyadic_accuracy(&a->last.range), of_b = dyadic_accuracy(&b->last.range);
        slong coarser = MIN(of_a, of_b);
        if (!tested && (coarser >= (slong)tuned(env, real_equality_bits) ||
                        (a->last.minimal && b->last.minimal))) {
            tested = true;
            if (tower_vanishes(env, a, &b->last.defining))
                return locate(env, a, &b->last.range);
        }
        tower_refine(env, of_a < of_b ? a : b, MAX(coarser, 0) * 2 + 6);
    }
    return 0;
}

static int compare_values(elim_env *env, real_point *a, real_point *b)
{
    if (coordinate_is_rational(&b->last))
        return coordinate_is_rational(&a->last) ? fmpq_cmp(&a->last.value, &b->last.value)
                                                : compare_with_rational(env, a, &b->last.value);
    return coordinate_is_rational(&a->last) ? -compare_with_rational(env, b, &a->last.value)
                                            : compare_irrationals(env, a, b);
}

/* The point above the base with this coordinate, which is consumed. Of two ways to hold one
 * coordinate the simpler stays. After a failure, the point is not placed. */
static real_point *place(elim_env *env, real_point *base, coordinate c)
{
    real_point fresh = {.space = base->space, .base = base, .level = base->level + 1, .last = c};
    size_t low = 0, high = base->above.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        real_point *known = base->above.items[middle];
        int order = compare_values(env, known, &fresh);
        if (!order || env_failed(env)) {
            if (!env_failed(env) &&
                dense_size(&fresh.last.defining) < dense_size(&known->last.defining)) {
                c = known->last;
                known->last = fresh.last;
                fresh.last = c;
            }
            coordinate_clear(&fresh.last, &base->space->ring);
            return known;
        }
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    vector_push(&base->above, NULL);
    real_point **items = base->above.items;
    memmove(&items[low + 1], &items[low], (base->above.count - 1 - low) * sizeof *items);
    items[low] = memory_copy(&fresh, 1, sizeof fresh);
    for (size_t i = low; i < base->above.count; i++)
        items[i]->rank = i;
    return items[low];
}

real_point *real_point_rational(elim_env *env, real_point *base, const fmpq_t value)
{
    coordinate c = {0};
    fmpq_init(&c.value);
    fmpq_set(&c.value, value);
    return place(env, base, c);
}

/* `minimal` is NULL, or the defining polynomial if it is an irreducible one over the integers. */
static void add_root(elim_env *env, real_point *base, const dense *defining,
                     const fmpz_poly_struct *minimal, const dyadic_interval *range,
                     real_point_list *roots)
{
    coordinate c = {.minimal = minimal != NULL,
                    .range.scale = range->scale,
                    .guard = (slong)tuned(env, real_guard_bits)};
    fmpq_t lower;
    fmpq_init(lower);
    fmpq_init(&c.value);
    dyadic_ends(lower, &c.value, range);
    if (minimal)
        fmpz_poly_evaluate_fmpq(&c.value, minimal, lower);
    c.sign_at_lower = minimal ? fmpq_sgn(&c.value) : tower_sign_at(env, base, defining, lower);
    fmpq_clear(lower);
    fmpz_set(&c.range.lower, &range->lower);
    fmpz_set(&c.range.upper, &range->upper);
    c.defining = dense_copy(defining, &base->space->ring);
    if (env_failed(env))
        coordinate_clear(&c, &base->space->ring);
    else
        vector_push(roots, place(env, base, c));
}

static dense dense_from_univariate(const fmpz *coefficients, slong count, const poly_ring *ring)
{
    dense p = {0};
    for (slong i = 0; i < count; i++) {
        fmpz_mpoly_t coefficient;
        fmpz_mpoly_init(coefficient, ring->context);
        fmpz_mpoly_set_fmpz(coefficient, &coefficients[i], ring->context);
        vector_push(&p, *coefficient);
    }
    return p;
}

static void roots_of_irreducible(elim_env *env, real_point *base, const fmpz_poly_t p,
                                 real_point_list *roots)
{
    fmpq_t q;
    fmpq_init(q);
    if (p->length == 2) {
        fmpq_set_fmpz_frac(q, &p->coeffs[0], &p->coeffs[1]);
        fmpq_neg(q, q);
        vector_push(roots, real_point_rational(env, base, q));
    } else {
        dense defining = dense_from_univariate(p->coeffs, p->length, &base->space->ring);
        ball_list exact = tower_enclose(env, base, &defining, 0);
        dyadic_list ranges = {0};
        enclosure_isolate(env, &exact, &ranges, q);
        for (size_t i = 0; i < ranges.count; i++)
            add_root(env, base, &defining, p, &ranges.items[i], roots);
        dyadic_list_clear(&ranges);
        ball_list_clear(&exact);
        dense_clear(&defining, &base->space->ring);
    }
    fmpq_clear(q);
}

static void roots_of_univariate(elim_env *env, real_point *base, const fmpz_poly_t p,
                                real_point_list *roots)
{
    if (p->length == 2) {
        roots_of_irreducible(env, base, p, roots);
        return;
    }
    if (!pay_in_advance(env, (uint64_t)(p->length * p->length) *
                                 (p->length > 4 ? 8 + p->length / 8 : 2)))
        return;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, p);
    for (slong i = 0; i < factors->num; i++)
        roots_of_irreducible(env, base, &factors->p[i], roots);
    fmpz_poly_factor_clear(factors);
}

static void find_roots(elim_env *env, real_point *base, const dense *p, real_point_list *roots);

/* Root isolation over an irrational base. `rest` is the polynomial without the rational roots that
 * were in the way. Where multiple roots are too, `repeated` is its gcd with its derivative. */
typedef struct isolation {
    real_point *base;
    dense rest, repeated;
    real_point_list multiple; /* the roots of `repeated` */
} isolation;

static void split_off_rational(elim_env *env, isolation *state, const fmpq_t q,
                               real_point_list *roots)
{
    const poly_ring *ring = &state->base->space->ring;
    vector_push(roots, real_point_rational(env, state->base, q));
    dense linear = dense_from_univariate((fmpz[]){q->num, q->den}, 2, ring);
    fmpz_mpoly_neg(&linear.items[0], &linear.items[0], ring->context);
    dense quotient = dense_quotient(env, &state->rest, &linear, ring);
    dense_clear(&linear, ring);
    dense_clear(&state->rest, ring);
    state->rest = quotient;
    dense_make_primitive(env, &state->rest, ring);
    tower_shrink(env, state->base, &state->rest);
    dense_clear(&state->repeated, ring);
    state->multiple.count = 0;
}

static void find_multiple(elim_env *env, isolation *state, real_point_list *roots)
{
    const poly_ring *ring = &state->base->space->ring;
    dense derivative = dense_derivative(&state->rest, ring);
    state->repeated = tower_gcd(env, state->base, &state->rest, &derivative);
    find_roots(env, state->base, &state->repeated, &state->multiple);
    for (size_t i = 0; i < state->multiple.count; i++)
        vector_push(roots, state->multiple.items[i]);
    dense_clear(&derivative, ring);
}

/* The exact quotient by the repeated part would be far longer than both. */
static ball_list enclose_squarefree(elim_env *env, const isolation *state, slong bits)
{
    ball_list balls = tower_enclose(env, state->base, &state->rest, bits);
    if (state->repeated.count > 1 && !env_failed(env)) {
        ball_list divisor = tower_enclose(env, state->base, &state->repeated, bits);
        enclosure_divide(env, &balls, &divisor, bits);
        ball_list_clear(&divisor);
    }
    return balls;
}

static void add_simple_roots(elim_env *env, const isolation *state, const dyadic_list *ranges,
                             real_point_list *roots)
{
    for (size_t i = 0; i < ranges->count; i++) {
        bool simple = true;
        for (size_t j = 0; j < state->multiple.count && simple; j++)
            simple = locate(env, state->multiple.items[j], &ranges->items[i]);
        if (simple)
            add_root(env, state->base, &state->rest, NULL, &ranges->items[i], roots);
    }
}

static void roots_by_enclosure(elim_env *env, real_point *base, const dense *p,
                               real_point_list *roots)
{
    const poly_ring *ring = &base->space->ring;
    isolation state = {.base = base, .rest = dense_copy(p, ring)};
    fmpq_t suspect;
    fmpq_init(suspect);
    bool done = false;
    for (slong bits = (slong)tuned(env, real_isolation_bits);
         !done && state.rest.count > 1 && !env_should_stop(env);) {
        ball_list balls = enclose_squarefree(env, &state, bits);
        dyadic_list ranges = {0};
        bool usable = !env_failed(env) && ball_sign(&vector_last(&balls));
        done = usable && enclosure_isolate(env, &balls, &ranges, suspect);
        if (done)
            add_simple_roots(env, &state, &ranges, roots);
        else if (usable && !tower_sign_at(env, base, &state.rest, suspect))
            split_off_rational(env, &state, suspect, roots);
        else if (usable && !state.repeated.count && state.rest.count > 2)
            find_multiple(env, &state, roots);
        else
            bits *= 2;
        dyadic_list_clear(&ranges);
        ball_list_clear(&balls);
    }
    fmpq_clear(suspect);
    vector_clear(&state.multiple);
    dense_clear(&state.rest, ring);
    dense_clear(&state.repeated, ring);
}

/* Appends the roots of a trimmed p, in any order and perhaps repeatedly. */
static void find_roots(elim_env *env, real_point *base, const dense *p, real_point_list *roots)
{
    if (p->count < 2 || env_should_stop(env))
        return;
    fmpz_poly_t univariate;
    fmpz_poly_init(univariate);
    if (tower_as_univariate(univariate, p, &base->space->ring))
        roots_of_univariate(env, base, univariate, roots);
    else
        roots_by_enclosure(env, base, p, roots);
    fmpz_poly_clear(univariate);
}

/* Whether p is 0 for all values of the variables after the point's. */
static bool vanishes_identically(elim_env *env, real_point *point, const fmpz_mpoly_t p)
{
    real_space *space = point->space;
    size_t level = tower_level(space, p);
    if (level <= point->level)
        return !tower_sign(env, point, p);
    dense view = dense_from_sparse(p, tower_variable(space, level), &space->ring);
    env_spend(env, 4 + (uint64_t)p->length);
    bool vanishes = true;
    for (size_t i = 0; i < view.count && vanishes && !env_should_stop(env); i++)
        vanishes = vanishes_identically(env, point, &view.items[i]);
    dense_clear(&view, &space->ring);
    return vanishes;
}

/* Differentiates a nonzero p until its value over the point is a multiple of Lazard's residue. */
static void take_residue(elim_env *env, real_point *point, fmpz_mpoly_t p)
{
    if (!point->level)
        return;
    take_residue(env, point->base, p);
    const fmpz_mpoly_ctx_struct *context = point->space->ring.context;
    slong x = tower_variable(point->space, point->level);
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, context);
    while (fmpz_mpoly_degree_si(p, x, context) > 0 && !env_should_stop(env)) {
        fmpz_mpoly_set(value, p, context);
        tower_specialise(env, value, point);
        if (!vanishes_identically(env, point, value))
            break;
        fmpz_mpoly_derivative(p, p, x, context);
    }
    fmpz_mpoly_clear(value, context);
}

static dense restrict_to_line(elim_env *env, real_point *base, const poly *p, bool residue)
{
    const poly_ring *ring = &base->space->ring;
    fmpz_mpoly_t sparse;
    fmpz_mpoly_init(sparse, ring->context);
    fmpz_mpoly_set(sparse, tower_sparse(base->space, p), ring->context);
    if (residue)
        take_residue(env, base, sparse);
    tower_specialise(env, sparse, base);
    dense view = dense_from_sparse(sparse, tower_variable(base->space, base->level + 1), ring);
    fmpz_mpoly_clear(sparse, ring->context);
    tower_shrink(env, base, &view);
    tower_trim(env, base, &view);
    dense_remove_content(&view, ring);
    return view;
}

static int compare_ranks(const void *left, const void *right, void *context)
{
    (void)context;
    return real_point_compare(*(real_point *const *)left, *(real_point *const *)right);
}

static const fibre *fibre_of(elim_env *env, real_point *base, const poly *p)
{
    static const fibre failed = {0};
    const fibre *known = map_get(&base->fibres, p);
    if (known)
        return known;
    dense view = restrict_to_line(env, base, p, false);
    fibre found = {.nullified = !view.count};
    if (found.nullified && !poly_is_zero(p)) {
        dense_clear(&view, &base->space->ring);
        view = restrict_to_line(env, base, p, true);
    }
    fmpz_poly_t univariate;
    fmpz_poly_init(univariate);
    if (!base->level && view.count > 1 && map_has(&base->space->irreducibles, p) &&
        tower_as_univariate(univariate, &view, &base->space->ring))
        roots_of_irreducible(env, base, univariate, &found.roots);
    else
        find_roots(env, base, &view, &found.roots);
    fmpz_poly_clear(univariate);
    dense_clear(&view, &base->space->ring);
    if (env_failed(env)) {
        vector_clear(&found.roots);
        return &failed;
    }
    vector_sort(&found.roots, compare_ranks, NULL);
    size_t distinct = 0;
    for (size_t i = 0; i < found.roots.count; i++)
        if (!distinct || found.roots.items[distinct - 1] != found.roots.items[i])
            found.roots.items[distinct++] = found.roots.items[i];
    found.roots.count = distinct;
    return map_enter(&base->fibres, p)->data = memory_copy(&found, 1, sizeof found);
}

bool real_point_nullifies(elim_env *env, real_point *base, const poly *p)
{
    return fibre_of(env, base, p)->nullified;
}

const real_point_list *real_point_roots(elim_env *env, real_point *base, const poly *p)
{
    return &fibre_of(env, base, p)->roots;
}
