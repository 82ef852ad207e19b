/* Signs at real points: intervals of growing precision, and one exact test for 0 on the way. */
#include "core/algebra/real/tower.h"

#include "core/algebra/real/tuning.def"

#include <flint/fmpz_vec.h>

void coordinate_clear(coordinate *c, const poly_ring *ring)
{
    fmpq_clear(&c->value);
    dense_clear(&c->defining, ring);
    dyadic_clear(&c->range);
}

size_t tower_level(const real_space *space, const fmpz_mpoly_t p)
{
    size_t level = p->length ? space->ring.variables.count : 0;
    while (level &&
           !fmpz_mpoly_get_term_var_exp_ui(p, 0, tower_variable(space, level), space->ring.context))
        level--;
    return level;
}

/* Takes a rational coordinate into the coefficients, and leaves the terms as they stand. */
static void insert_rational(elim_env *env, fmpz_mpoly_t p, const real_point *point,
                            exponent_field field, slong degree)
{
    const fmpq *q = &point->last.value;
    fmpz *scales = _fmpz_vec_init(degree + 1); /* numerator^i * denominator^(degree - i) */
    fmpz_pow_ui(&scales[0], &q->den, degree);
    for (slong i = 1; i <= degree; i++) {
        fmpz_divexact(&scales[i], &scales[i - 1], &q->den);
        fmpz_mul(&scales[i], &scales[i], &q->num);
    }
    for (slong i = 0; i < p->length; i++) {
        fmpz_mul(&p->coeffs[i], &p->coeffs[i], &scales[exponent_of(p, i, field)]);
        exponent_erase(p, i, field);
    }
    env_spend(env, 4 + (uint64_t)p->length * (1 + fmpz_size(&scales[0])) / 3);
    _fmpz_vec_clear(scales, degree + 1);
}

/* The first coordinate's variable is the least significant, so the terms stay in order until an
 * irrational coordinate has been passed. */
static bool specialise_from_first(elim_env *env, fmpz_mpoly_t p, const real_point *point)
{
    if (!point->level)
        return true;
    bool is_first = specialise_from_first(env, p, point->base);
    const real_space *space = point->space;
    exponent_field field = exponent_field_of(p, tower_variable(space, point->level), &space->ring);
    ulong degree = 0;
    for (slong i = 0; i < p->length; i++)
        degree = MAX(degree, exponent_of(p, i, field));
    if (!degree || !coordinate_is_rational(&point->last))
        return is_first && !degree;
    insert_rational(env, p, point, field, (slong)degree);
    if (!is_first)
        fmpz_mpoly_sort_terms(p, space->ring.context);
    fmpz_mpoly_combine_like_terms(p, space->ring.context);
    return is_first;
}

void tower_specialise(elim_env *env, fmpz_mpoly_t p, const real_point *point)
{
    specialise_from_first(env, p, point);
}

static ball enclose_coordinate(elim_env *env, real_point *point, slong bits)
{
    ball x = {0};
    if (coordinate_is_rational(&point->last)) {
        fmpz_mul_2exp(&x.middle, fmpq_numref(&point->last.value), bits);
        fmpz_fdiv_q(&x.middle, &x.middle, fmpq_denref(&point->last.value));
    } else {
        tower_refine(env, point, bits);
        fmpz_mul_2exp(&x.middle, &point->last.range.lower, bits);
        fmpz_fdiv_q_2exp(&x.middle, &x.middle, point->last.range.scale);
    }
    fmpz_add_ui(&x.middle, &x.middle, 1);
    fmpz_one(&x.radius);
    return x;
}

/* The evaluation of polynomials at one point; a coordinate is enclosed when it is first needed. */
typedef struct evaluation {
    elim_env *env;
    real_point *point;
    slong bits;
    ball *coordinates; /* by level */
} evaluation;

/* Horner's rule on the terms from `first` to before `end`, which agree above the point's level. */
static ball enclose_terms(evaluation *e, real_point *point, const fmpz_mpoly_t p, slong first,
                          slong end)
{
    ball sum = {0};
    if (!point->level) {
        fmpz_mul_2exp(&sum.middle, &p->coeffs[first], e->bits);
        return sum;
    }
    exponent_field x =
        exponent_field_of(p, tower_variable(point->space, point->level), &point->space->ring);
    ulong degree = exponent_of(p, first, x);
    ball *value = &e->coordinates[point->level];
    if (!degree)
        return enclose_terms(e, point->base, p, first, end);
    if (fmpz_is_zero(&value->radius))
        *value = enclose_coordinate(e->env, point, e->bits);
    env_spend(e->env, degree * (3 + e->bits * e->bits / 100000));
    for (ulong exponent = degree;; exponent--) {
        slong next = first;
        while (next < end && exponent_of(p, next, x) == exponent)
            next++;
        if (next > first) {
            ball coefficient = enclose_terms(e, point->base, p, first, next);
            fmpz_add(&sum.middle, &sum.middle, &coefficient.middle);
            fmpz_add(&sum.radius, &sum.radius, &coefficient.radius);
            ball_clear(&coefficient);
        }
        if (!exponent)
            return sum;
        ball_multiply(&sum, value, e->bits);
        first = next;
    }
}

static void enclose_all(elim_env *env, ball *values, real_point *point,
                        const fmpz_mpoly_struct *polys, size_t count, slong bits)
{
    evaluation e = {env, point, bits, memory_new(point->level + 1, sizeof(ball))};
    for (size_t i = 0; i < count; i++)
        values[i] =
            polys[i].length ? enclose_terms(&e, point, &polys[i], 0, polys[i].length) : (ball){0};
    for (size_t i = 0; i <= point->level; i++)
        ball_clear(&e.coordinates[i]);
    free(e.coordinates);
}

ball_list tower_enclose(elim_env *env, real_point *base, const dense *p, slong bits)
{
    ball_list balls = {memory_new(p->count, sizeof(ball)), p->count, p->count};
    enclose_all(env, balls.items, base, p->items, p->count, bits);
    return balls;
}

void tower_refine(elim_env *env, real_point *point, slong accuracy)
{
    coordinate *c = &point->last;
    while (dyadic_accuracy(&c->range) < accuracy && !env_should_stop(env)) {
        ball_list p = tower_enclose(env, point->base, &c->defining, MAX(accuracy, 0) + c->guard);
        if (!enclosure_refine(env, &p, c->sign_at_lower, &c->range, accuracy) && !env_failed(env))
            c->guard *= 2;
        ball_list_clear(&p);
    }
}

bool tower_as_univariate(fmpz_poly_t out, const dense *p, const poly_ring *ring)
{
    fmpz_poly_zero(out);
    for (size_t i = p->count; i-- > 0;) {
        if (!fmpz_mpoly_is_fmpz(&p->items[i], ring->context))
            return false;
        if (p->items[i].length)
            fmpz_poly_set_coeff_fmpz(out, (slong)i, &p->items[i].coeffs[0]);
    }
    return true;
}

void tower_trim(elim_env *env, real_point *base, dense *p)
{
    while (p->count && !tower_sign(env, base, &vector_last(p)))
        dense_truncate(p, p->count - 1, &base->space->ring);
}

/* The remainder by a defining polynomial has a lower degree but longer coefficients, so it is only
 * tried where that polynomial is short or the degree falls by half. */
void tower_shrink(elim_env *env, real_point *base, dense *p)
{
    const poly_ring *ring = &base->space->ring;
    slong x = tower_variable(base->space, base->level + 1);
    fmpz_mpoly_t sparse;
    fmpz_mpoly_init(sparse, ring->context);
    dense_to_sparse(sparse, p, x, ring);
    bool reduced = false;
    for (const real_point *point = base; point->level; point = point->base) {
        const dense *defining = &point->last.defining;
        slong y = tower_variable(base->space, point->level);
        slong degree = defining->count ? fmpz_mpoly_degree_si(sparse, y, ring->context) : -1;
        if (degree < 1 ||
            degree < dense_degree(defining) *
                         (dense_size(defining) > tuned(env, real_short_polynomial) ? 2 : 1))
            continue;
        dense in_y = dense_from_sparse(sparse, y, ring);
        dense_reduce(env, &in_y, defining, ring);
        dense_to_sparse(sparse, &in_y, y, ring);
        dense_clear(&in_y, ring);
        reduced = true;
    }
    if (reduced && !env_failed(env)) {
        dense other = dense_from_sparse(sparse, x, ring), original = *p;
        if (dense_size(&other) <= dense_size(p)) {
            *p = other;
            other = original;
        }
        dense_clear(&other, ring);
    }
    fmpz_mpoly_clear(sparse, ring->context);
}

/* Subresultants commute with evaluation, and the gcd is the last whose leading coefficient stays.
 */
dense tower_gcd(elim_env *env, real_point *base, const dense *a, const dense *b)
{
    const poly_ring *ring = &base->space->ring;
    dense_list chain = dense_subresultants(env, a, b, ring);
    size_t i = chain.count;
    while (i && !tower_sign(env, base, &vector_last(&chain.items[i - 1])))
        i--;
    dense gcd = dense_copy(i ? &chain.items[i - 1] : a->count < b->count ? a : b, ring);
    dense_list_clear(&chain, ring);
    if (i && gcd.count > 1) {
        dense_make_primitive(env, &gcd, ring);
        tower_shrink(env, base, &gcd);
    }
    return gcd;
}

int tower_sign_at(elim_env *env, real_point *base, const dense *p, const fmpq_t q)
{
    const poly_ring *ring = &base->space->ring;
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, ring->context);
    dense_evaluate(value, p, q, ring);
    env_spend(env, p->count + dense_size(p));
    int sign = tower_sign(env, base, value);
    fmpz_mpoly_clear(value, ring->context);
    return sign;
}

/* A divisor of the defining polynomial has the coordinate as a root if it changes its sign on the
 * range. Then it may as well define the coordinate. */
static bool shares_root(elim_env *env, real_point *point, const dense *p)
{
    const poly_ring *ring = &point->space->ring;
    coordinate *c = &point->last;
    dense gcd = tower_gcd(env, point->base, &c->defining, p);
    bool shares = gcd.count == c->defining.count;
    if (!shares && gcd.count > 1) {
        fmpq_t lower, upper;
        fmpq_init(lower);
        fmpq_init(upper);
        dyadic_ends(lower, upper, &c->range);
        int sign = tower_sign_at(env, point->base, &gcd, lower);
        shares = sign != tower_sign_at(env, point->base, &gcd, upper);
        fmpq_clear(lower);
        fmpq_clear(upper);
        if (shares && !env_failed(env) && dense_size(&gcd) <= 2 * dense_size(&c->defining)) {
            dense_clear(&c->defining, ring);
            c->defining = dense_copy(&gcd, ring);
            c->sign_at_lower = sign;
            c->minimal = false;
        }
    }
    dense_clear(&gcd, ring);
    return shares;
}

bool tower_vanishes(elim_env *env, real_point *point, const dense *p)
{
    const poly_ring *ring = &point->space->ring;
    fmpz_poly_t dividend, divisor;
    fmpz_poly_init(dividend);
    fmpz_poly_init(divisor);
    bool vanishes;
    if (point->last.minimal && tower_as_univariate(dividend, p, ring)) {
        tower_as_univariate(divisor, &point->last.defining, ring);
        env_spend(env, dense_size(p) * point->last.defining.count / 16);
        vanishes = fmpz_poly_divides(dividend, dividend, divisor);
    } else {
        dense trimmed = dense_copy(p, ring);
        if (trimmed.count > point->last.defining.count + 1)
            dense_reduce(env, &trimmed, &point->last.defining, ring);
        tower_shrink(env, point->base, &trimmed);
        tower_trim(env, point->base, &trimmed);
        vanishes = trimmed.count > 1 ? shares_root(env, point, &trimmed) : !trimmed.count;
        dense_clear(&trimmed, ring);
    }
    fmpz_poly_clear(dividend);
    fmpz_poly_clear(divisor);
    return vanishes;
}

int tower_rough_sign(elim_env *env, real_point *point, const fmpz_mpoly_t p, slong bits)
{
    ball value;
    enclose_all(env, &value, point, p, 1, bits);
    int sign = ball_sign(&value);
    ball_clear(&value);
    return sign;
}

/* Whether a polynomial whose root the point is known to be divides p. That is often why p is 0: a
 * point is the root of a projection factor, and p a resultant that has it. */
static bool has_known_factor(elim_env *env, real_point *point, const fmpz_mpoly_t p)
{
    const fmpz_mpoly_ctx_struct *context = point->space->ring.context;
    const map *fibres = &point->base->fibres;
    fmpz_mpoly_t factor, quotient;
    fmpz_mpoly_init(factor, context);
    fmpz_mpoly_init(quotient, context);
    fmpz content = 0;
    bool found = false;
    for (size_t i = 0; i < fibres->count && !found; i++) {
        if (!fibre_has_root(fibres->entries[i].data, point) ||
            ((const fibre *)fibres->entries[i].data)->nullified)
            continue;
        fmpz_mpoly_set(factor, tower_sparse(point->space, fibres->entries[i].key), context);
        tower_specialise(env, factor, point);
        _fmpz_vec_content(&content, factor->coeffs, factor->length);
        fmpz_mpoly_scalar_divexact_fmpz(factor, factor, &content, context);
        found = fmpz_mpoly_divides(quotient, p, factor, context);
        env_spend(env, 8 + (uint64_t)(factor->length * (1 + quotient->length)) / 8);
    }
    fmpz_clear(&content);
    fmpz_mpoly_clear(factor, context);
    fmpz_mpoly_clear(quotient, context);
    return found;
}

/* For a p in irrational coordinates, the point's last one among them. */
static int irrational_sign(elim_env *env, real_point *point, const fmpz_mpoly_t p)
{
    const poly_ring *ring = &point->space->ring;
    slong first = (slong)tuned(env, real_sign_bits),
          exact_at = point->last.minimal ? first : 2 * first;
    for (slong bits = first; !env_should_stop(env); bits *= 2) {
        int sign = tower_rough_sign(env, point, p, bits);
        if (sign)
            return sign;
        if (bits == first && !point->last.minimal && has_known_factor(env, point, p))
            break;
        if (bits == exact_at) {
            dense view = dense_from_sparse(p, tower_variable(point->space, point->level), ring);
            bool vanishes = tower_vanishes(env, point, &view);
            dense_clear(&view, ring);
            if (vanishes)
                break;
        }
    }
    return 0;
}

int tower_sign(elim_env *env, real_point *point, const fmpz_mpoly_t p)
{
    const fmpz_mpoly_ctx_struct *context = point->space->ring.context;
    if (fmpz_mpoly_is_fmpz(p, context))
        return p->length ? fmpz_sgn(&p->coeffs[0]) : 0;
    fmpz_mpoly_t rest;
    fmpz_mpoly_init(rest, context);
    fmpz_mpoly_set(rest, p, context);
    tower_specialise(env, rest, point);
    size_t level = tower_level(point->space, rest);
    point = real_point_truncate(point, level);
    int sign = level ? irrational_sign(env, point, rest) : tower_sign(env, point, rest);
    fmpz_mpoly_clear(rest, context);
    return sign;
}
