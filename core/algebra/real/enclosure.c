#include "core/algebra/real/enclosure.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <string.h>

void ball_clear(ball *b)
{
    fmpz_clear(&b->middle);
    fmpz_clear(&b->radius);
}

int ball_sign(const ball *b)
{
    return fmpz_cmpabs(&b->middle, &b->radius) > 0 ? fmpz_sgn(&b->middle) : 0;
}

void ball_multiply(ball *product, const ball *factor, slong bits)
{
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, &factor->middle);
    fmpz_add(size, size, &factor->radius);
    fmpz_mul(&product->radius, &product->radius, size);
    fmpz_abs(size, &product->middle);
    fmpz_addmul(&product->radius, size, &factor->radius);
    fmpz_mul(&product->middle, &product->middle, &factor->middle);
    fmpz_fdiv_q_2exp(&product->middle, &product->middle, bits);
    fmpz_fdiv_q_2exp(&product->radius, &product->radius, bits);
    fmpz_add_ui(&product->radius, &product->radius, 2); /* for the two roundings */
    fmpz_clear(size);
}

void ball_list_clear(ball_list *balls)
{
    for (size_t i = 0; i < balls->count; i++)
        ball_clear(&balls->items[i]);
    vector_clear(balls);
}

/* The quotient grows from the top in the place of the coefficients that cancel. */
void enclosure_divide(elim_env *env, ball_list *p, const ball_list *divisor, slong bits)
{
    size_t degree = divisor->count - 1;
    ball product = {0};
    for (size_t top = p->count; top-- > degree && !env_should_stop(env);) {
        for (size_t i = 0; i < p->count; i++)
            if (i != top)
                ball_multiply(&p->items[i], &vector_last(divisor), bits);
        for (size_t i = 0; i < degree; i++) {
            ball *lower = &p->items[top - degree + i];
            fmpz_set(&product.middle, &p->items[top].middle);
            fmpz_set(&product.radius, &p->items[top].radius);
            ball_multiply(&product, &divisor->items[i], bits);
            fmpz_sub(&lower->middle, &lower->middle, &product.middle);
            fmpz_add(&lower->radius, &lower->radius, &product.radius);
        }
        env_spend(env, p->count * (3 + (uint64_t)(bits * bits) / 100000));
    }
    ball_clear(&product);
    for (size_t i = 0; i < degree; i++)
        ball_clear(&p->items[i]);
    p->count -= degree;
    memmove(p->items, p->items + degree, p->count * sizeof *p->items);
}

void dyadic_clear(dyadic_interval *range)
{
    fmpz_clear(&range->lower);
    fmpz_clear(&range->upper);
}

void dyadic_list_clear(dyadic_list *ranges)
{
    for (size_t i = 0; i < ranges->count; i++)
        dyadic_clear(&ranges->items[i]);
    vector_clear(ranges);
}

static void dyadic_value(fmpq_t q, const fmpz_t numerator, slong scale)
{
    fmpz_set(fmpq_numref(q), numerator);
    fmpz_one(fmpq_denref(q));
    fmpq_div_2exp(q, q, scale);
}

void dyadic_ends(fmpq_t lower, fmpq_t upper, const dyadic_interval *range)
{
    dyadic_value(lower, &range->lower, range->scale);
    dyadic_value(upper, &range->upper, range->scale);
}

slong dyadic_accuracy(const dyadic_interval *range)
{
    fmpz_t width;
    fmpz_init(width);
    fmpz_sub(width, &range->upper, &range->lower);
    fmpz_sub_ui(width, width, 1);
    slong accuracy = range->scale - (slong)fmpz_bits(width);
    fmpz_clear(width);
    return accuracy;
}

static void dyadic_rescale(dyadic_interval *range, slong more)
{
    fmpz_mul_2exp(&range->lower, &range->lower, more);
    fmpz_mul_2exp(&range->upper, &range->upper, more);
    range->scale += more;
}

/* Descartes' method (Collins and Akritas 1976). A piece is the polynomial, moved so that its range
 * becomes (0, 1). Each move is a linear map with nonnegative entries on the coefficients, so it
 * serves for the radii as it does for the middles. */
typedef struct piece {
    fmpz *middles, *radii;
    dyadic_interval range;
} piece;

static piece piece_copy(const piece *original, slong length)
{
    piece copy = {_fmpz_vec_init(length), _fmpz_vec_init(length), {0, 0, original->range.scale}};
    _fmpz_vec_set(copy.middles, original->middles, length);
    _fmpz_vec_set(copy.radii, original->radii, length);
    fmpz_set(&copy.range.lower, &original->range.lower);
    fmpz_set(&copy.range.upper, &original->range.upper);
    return copy;
}

static void piece_clear(piece *p, slong length)
{
    _fmpz_vec_clear(p->middles, length);
    _fmpz_vec_clear(p->radii, length);
    dyadic_clear(&p->range);
}

static int piece_sign(const piece *p, slong i)
{
    return ball_sign(&(ball){p->middles[i], p->radii[i]});
}

/* p(x + 1) */
static void piece_shift(elim_env *env, piece *p, slong length)
{
    const fmpz one = 1;
    env_spend(env, 4 + length * length * (8 + _fmpz_vec_max_limbs(p->middles, length)) / 100);
    _fmpz_poly_taylor_shift(p->middles, &one, length);
    if (!_fmpz_vec_is_zero(p->radii, length))
        _fmpz_poly_taylor_shift(p->radii, &one, length);
}

/* A positive multiple of p(2^k * x) */
static void piece_stretch(piece *p, slong length, slong k)
{
    for (slong i = 0; i < length; i++) {
        slong bits = k < 0 ? -k * (length - 1 - i) : k * i;
        fmpz_mul_2exp(&p->middles[i], &p->middles[i], bits);
        fmpz_mul_2exp(&p->radii[i], &p->radii[i], bits);
    }
}

/* 0 or 1 if that is the number of roots in (0, 1) by the rule of signs, and otherwise more. */
static int piece_count_roots(elim_env *env, const piece *p, slong length)
{
    piece turned = piece_copy(p, length);
    _fmpz_poly_reverse(turned.middles, turned.middles, length, length);
    _fmpz_poly_reverse(turned.radii, turned.radii, length, length);
    piece_shift(env, &turned, length);
    int changes = 0, last = piece_sign(&turned, 0), unknown = 0;
    for (slong i = 1; i < length && changes < 2; i++) {
        int sign = piece_sign(&turned, i);
        if (!sign) {
            unknown += !fmpz_is_zero(&turned.radii[i]);
            continue;
        }
        changes += unknown > (sign != last) ? 2 : sign != last;
        last = sign;
        unknown = 0;
    }
    if (!piece_sign(&turned, 0) || !piece_sign(&turned, length - 1))
        changes = 2;
    piece_clear(&turned, length);
    return changes;
}

/* A k >= 0 with every root of p below 2^k in absolute value (Fujiwara 1916). */
static slong root_bound(const ball_list *p)
{
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, &vector_last(p).middle);
    fmpz_sub(size, size, &vector_last(p).radius);
    slong lead = (slong)fmpz_bits(size), degree = (slong)p->count - 1, k = 0;
    for (slong i = 0; i < degree; i++) {
        fmpz_abs(size, &p->items[i].middle);
        fmpz_add(size, size, &p->items[i].radius);
        k = MAX(k, ((slong)fmpz_bits(size) - lead + degree - i) / (degree - i));
    }
    fmpz_clear(size);
    return k + 1;
}

/* The positive roots of p(side * x). */
static bool isolate_side(elim_env *env, const ball_list *p, int side, dyadic_list *ranges,
                         fmpq_t suspect)
{
    slong length = (slong)p->count, bound = root_bound(p);
    piece whole = {_fmpz_vec_init(length), _fmpz_vec_init(length), {0}};
    for (slong i = 0; i < length; i++) {
        fmpz_mul_si(&whole.middles[i], &p->items[i].middle, i % 2 ? side : 1);
        fmpz_set(&whole.radii[i], &p->items[i].radius);
    }
    slong finest = _fmpz_vec_is_zero(whole.radii, length)
                       ? WORD_MAX
                       : labs(_fmpz_vec_max_bits(whole.middles, length));
    piece_stretch(&whole, length, bound);
    fmpz_setbit(&whole.range.upper, bound);
    VECTOR(piece) open = {0};
    vector_push(&open, whole);
    bool clear = true;
    while (open.count) {
        piece left = vector_pop(&open);
        int count = clear && !env_should_stop(env) ? piece_count_roots(env, &left, length) : 0;
        if (count == 1) {
            dyadic_interval range = {.scale = left.range.scale};
            fmpz_mul_si(side > 0 ? &range.lower : &range.upper, &left.range.lower, side);
            fmpz_mul_si(side > 0 ? &range.upper : &range.lower, &left.range.upper, side);
            vector_push(ranges, range);
        }
        if (count < 2) {
            piece_clear(&left, length);
            continue;
        }
        piece_stretch(&left, length, -1);
        if (dyadic_accuracy(&left.range) == left.range.scale)
            dyadic_rescale(&left.range, 1);
        piece right = piece_copy(&left, length);
        piece_shift(env, &right, length);
        fmpz_add(&right.range.lower, &left.range.lower, &left.range.upper);
        fmpz_fdiv_q_2exp(&right.range.lower, &right.range.lower, 1);
        fmpz_set(&left.range.upper, &right.range.lower);
        if (!piece_sign(&right, 0) || right.range.scale > finest) {
            clear = false;
            dyadic_value(suspect, &right.range.lower, right.range.scale);
            fmpq_mul_si(suspect, suspect, side);
        }
        vector_push(&open, right);
        vector_push(&open, left);
    }
    vector_clear(&open);
    return clear;
}

bool enclosure_isolate(elim_env *env, const ball_list *p, dyadic_list *ranges, fmpq_t suspect)
{
    fmpq_zero(suspect);
    return ball_sign(&p->items[0]) && isolate_side(env, p, -1, ranges, suspect) &&
           isolate_side(env, p, 1, ranges, suspect);
}

/* p(numerator/2^scale), by Horner's rule. */
static ball evaluate(elim_env *env, const ball_list *p, const fmpz_t numerator, slong scale)
{
    ball value = {0}, x = {*numerator, 0};
    for (size_t i = p->count; i-- > 0;) {
        ball_multiply(&value, &x, scale);
        fmpz_add(&value.middle, &value.middle, &p->items[i].middle);
        fmpz_add(&value.radius, &value.radius, &p->items[i].radius);
    }
    env_spend(env, p->count * (2 + fmpz_size(numerator) * fmpz_size(&vector_last(p).middle) / 50));
    return value;
}

/* Of the 2^k parts of the range, the number that lie left of the secant's zero, rounded. */
static void secant(elim_env *env, fmpz_t parts, const ball_list *p, const dyadic_interval *range,
                   slong k)
{
    ball left = evaluate(env, p, &range->lower, range->scale);
    ball right = evaluate(env, p, &range->upper, range->scale);
    fmpz_abs(&left.middle, &left.middle);
    fmpz_abs(&right.middle, &right.middle);
    fmpz_add(&right.middle, &right.middle, &left.middle);
    fmpz_add_ui(&right.middle, &right.middle, 1);
    fmpz_mul_2exp(parts, &left.middle, k + 1);
    fmpz_fdiv_q(parts, parts, &right.middle);
    fmpz_cdiv_q_2exp(parts, parts, 1);
    ball_clear(&left);
    ball_clear(&right);
}

/* Moves an end of the range to x if x is inside; false if the sign there is unknown. */
static bool cut(elim_env *env, const ball_list *p, int sign_at_lower, dyadic_interval *range,
                const fmpz_t x)
{
    if (fmpz_cmp(x, &range->lower) <= 0 || fmpz_cmp(x, &range->upper) >= 0)
        return true;
    ball value = evaluate(env, p, x, range->scale);
    int sign = ball_sign(&value);
    if (sign)
        fmpz_set(sign == sign_at_lower ? &range->lower : &range->upper, x);
    ball_clear(&value);
    return sign;
}

/* Quadratic interval refinement (Abbott 2014): of 2^k parts, try the two around the secant's zero,
 * and double k while that works. With k = 2 they are the middle two, which always gains. */
bool enclosure_refine(elim_env *env, const ball_list *p, int sign_at_lower, dyadic_interval *range,
                      slong accuracy)
{
    fmpz_t part, x;
    fmpz_init(part);
    fmpz_init(x);
    slong reached = dyadic_accuracy(range), k = MAX(2, reached / 2);
    bool known = true;
    while (reached < accuracy && known && !env_should_stop(env)) {
        k = MIN(k, accuracy - reached + 1);
        fmpz_set_ui(x, 2);
        if (k > 2)
            secant(env, x, p, range, k);
        fmpz_sub(part, &range->upper, &range->lower);
        slong spare = MIN(k, (slong)fmpz_bits(part) - 1);
        dyadic_rescale(range, k - spare);
        fmpz_sub(part, &range->upper, &range->lower);
        fmpz_mul(x, x, part);
        fmpz_fdiv_q_2exp(x, x, k);
        fmpz_fdiv_q_2exp(part, part, k);
        fmpz_add(x, x, &range->lower);
        fmpz_sub(x, x, part);
        known = cut(env, p, sign_at_lower, range, x);
        fmpz_addmul_ui(x, part, 2);
        known &= cut(env, p, sign_at_lower, range, x);
        slong before = reached;
        reached = dyadic_accuracy(range);
        known |= k > 2 || reached > before;
        k = reached >= before + k - 2 ? 2 * k : MAX(2, k / 2);
    }
    fmpz_clear(part);
    fmpz_clear(x);
    return reached >= accuracy;
}
