/* The simplex's point and basis; search.c decides how they move. */
#include "core/algebra/simplex/state.h"

#include <flint/fmpz_vec.h>
#include <string.h>

/* Adds a*b to the sum if all of it fits in words, and else leaves it. */
static inline bool add_small_product(slong *sum, fmpz a, fmpz b)
{
    slong product, total;
    if (COEFF_IS_MPZ(a) || COEFF_IS_MPZ(b) || __builtin_mul_overflow(a, b, &product) ||
        __builtin_add_overflow(*sum, product, &total))
        return false;
    *sum = total;
    return true;
}

static inline void set_word(fmpz_t out, slong word)
{
    if (!COEFF_IS_MPZ(*out) && word >= COEFF_MIN && word <= COEFF_MAX)
        *out = word;
    else
        fmpz_set_si(out, word);
}

/* out = a*b - c*d; out may be b. */
static inline void cross(fmpz_t out, const fmpz_t a, const fmpz_t b, const fmpz_t c, const fmpz_t d)
{
    slong sum = 0;
    if (!COEFF_IS_MPZ(*c) && add_small_product(&sum, *a, *b) && add_small_product(&sum, -*c, *d)) {
        set_word(out, sum);
    } else {
        fmpz_mul(out, a, b);
        fmpz_submul(out, c, d);
    }
}

void simplex_apply(fmpz_t product, const simplex_form *form, simplex_vector vector)
{
    slong sum = 0;
    size_t i = 0;
    for (; i < form->count; i++) {
        size_t at = form->unknowns[i] - vector.first; /* wraps around below the range */
        if (at < vector.length &&
            !add_small_product(&sum, form->coefficients[i], vector.entries[at]))
            break;
    }
    set_word(product, sum);
    for (; i < form->count; i++) {
        size_t at = form->unknowns[i] - vector.first;
        if (at < vector.length)
            fmpz_addmul(product, form->coefficients + i, vector.entries + at);
    }
}

static simplex_vector whole(const simplex *s, fmpz *coordinates)
{
    return (simplex_vector){coordinates, 0, s->edges.count};
}

void simplex_slack(fmpz_t slack, const simplex *s, const simplex_bound *bound)
{
    simplex_apply(slack, &s->forms.items[bound->form], whole(s, s->standard));
    cross(slack, fmpq_denref(&bound->value), slack, fmpq_numref(&bound->value), &s->denominator);
    if (bound->side < 0)
        fmpz_neg(slack, slack);
}

void simplex_fine_slack(fmpz_t slack, const simplex *s, const simplex_bound *bound)
{
    simplex_apply(slack, &s->forms.items[bound->form], whole(s, s->infinitesimal));
    if (bound->side < 0)
        fmpz_neg(slack, slack);
    if (bound->strict)
        fmpz_sub(slack, slack, &s->denominator);
}

void simplex_load_slopes(simplex *s, const simplex_form *form)
{
    for (size_t i = 0; i < s->edges.count; i++)
        simplex_apply(s->slopes + i, form, s->edges.items[i].direction);
}

/* Lowers the divisor to its gcd with the entries. */
static void join_content(fmpz_t divisor, const fmpz *vector, size_t count)
{
    for (size_t i = 0; i < count && !fmpz_is_one(divisor); i++) {
        fmpz entry = vector[i];
        bool small = !COEFF_IS_MPZ(entry) && !COEFF_IS_MPZ(*divisor) && *divisor != 0;
        if (entry != 0 && !(small && entry % *divisor == 0))
            fmpz_gcd(divisor, divisor, vector + i);
    }
}

static void divide_all(fmpz *vector, size_t count, const fmpz_t divisor)
{
    if (!fmpz_is_one(divisor))
        _fmpz_vec_scalar_divexact_fmpz(vector, vector, count, divisor);
}

/* vector = a * vector - c * direction, where the vector's range holds that of the direction. */
static void shear(simplex_vector vector, const fmpz_t a, const fmpz_t c, simplex_vector direction)
{
    static const fmpz zero = 0;
    size_t offset = direction.first - vector.first;
    bool is_unit = fmpz_is_one(a);
    size_t end = is_unit ? offset + direction.length : vector.length;
    for (size_t i = is_unit ? offset : 0; i < end; i++) {
        const fmpz *along =
            i - offset < direction.length ? direction.entries + (i - offset) : &zero;
        if (*along != 0 || (!is_unit && vector.entries[i] != 0))
            cross(vector.entries + i, a, vector.entries + i, c, along);
    }
}

static void widen(simplex_vector *vector, simplex_vector other)
{
    size_t first = MIN(vector->first, other.first);
    size_t length = MAX(vector->first + vector->length, other.first + other.length) - first;
    if (length == vector->length)
        return;
    fmpz *entries = memory_new(length, sizeof *entries);
    memcpy(entries + (vector->first - first), vector->entries, vector->length * sizeof *entries);
    free(vector->entries);
    *vector = (simplex_vector){entries, first, length};
}

/* Divides out the content, and drops the zeros at both ends. */
static void tidy_edge(simplex_edge *edge)
{
    simplex_vector *v = &edge->direction;
    size_t skipped = 0;
    while (v->entries[v->length - 1] == 0)
        v->length--;
    while (v->entries[skipped] == 0)
        skipped++;
    v->first += skipped;
    v->length -= skipped;
    memmove(v->entries, v->entries + skipped, v->length * sizeof *v->entries);
    fmpz_t content;
    fmpz_init(content);
    join_content(content, v->entries, v->length);
    divide_all(v->entries, v->length, content);
    fmpz_clear(content);
    edge->bits = FLINT_ABS(_fmpz_vec_max_bits(v->entries, v->length));
}

/* The bound's form has the positive slope along the direction. */
static void move_onto(simplex *s, const simplex_bound *bound, simplex_vector direction,
                      const fmpz_t slope)
{
    size_t n = s->edges.count;
    fmpz_t scale, step;
    fmpz_init(scale);
    fmpz_init(step);
    fmpz_mul(scale, slope, fmpq_denref(&bound->value));
    simplex_slack(step, s, bound);
    fmpz_mul_si(step, step, bound->side);
    shear(whole(s, s->standard), scale, step, direction);
    simplex_fine_slack(step, s, bound);
    fmpz_mul(step, step, fmpq_denref(&bound->value));
    fmpz_mul_si(step, step, bound->side);
    shear(whole(s, s->infinitesimal), scale, step, direction);
    fmpz_mul(&s->denominator, &s->denominator, scale);

    fmpz_set(scale, &s->denominator);
    join_content(scale, s->standard, n);
    join_content(scale, s->infinitesimal, n);
    divide_all(s->standard, n, scale);
    divide_all(s->infinitesimal, n, scale);
    divide_all(&s->denominator, 1, scale);
    fmpz_clear(scale);
    fmpz_clear(step);
}

void simplex_pivot(elim_env *env, simplex *s, const simplex_bound *bound, size_t edge)
{
    size_t n = s->edges.count;
    simplex_edge *along = &s->edges.items[edge];
    fmpz *slope = s->slopes + edge;
    if (integer_sign(slope) < 0) {
        fmpz_neg(slope, slope);
        _fmpz_vec_neg(along->direction.entries, along->direction.entries, along->direction.length);
    }
    move_onto(s, bound, along->direction, slope);
    if (along->form != SIMPLEX_NONE)
        s->forms.items[along->form].edge = SIMPLEX_NONE;
    along->form = bound->form;
    s->forms.items[bound->form].edge = edge;

    for (size_t i = 0; i < n; i++) {
        simplex_edge *other = &s->edges.items[i];
        if (i == edge || fmpz_is_zero(s->slopes + i))
            continue;
        widen(&other->direction, along->direction);
        shear(other->direction, slope, s->slopes + i, along->direction);
        tidy_edge(other);
        env_spend(env, 2 + other->direction.length * (size_t)(1 + other->bits / 6) / 8);
    }
    env_spend(env, 4 + n / 4);
}

/* The product of the row, less its constant, with the vector. */
static void apply_row(fmpz_t product, const simplex *s, simplex_row row, simplex_vector vector)
{
    const simplex_reading *reading = &s->rows.items[row];
    simplex_apply(product, &s->forms.items[reading->form], vector);
    fmpz_mul(product, product, &reading->scale);
}

void simplex_row_value(const simplex *s, simplex_row row, fmpz_t numerator)
{
    apply_row(numerator, s, row, whole(s, s->standard));
    fmpz_addmul(numerator, &s->rows.items[row].constant, &s->denominator);
}

void simplex_value(simplex *s, const poly *p, fmpq_t standard, fmpq_t infinitesimal)
{
    simplex_row row = simplex_row_of(s, p);
    fmpz_t product;
    fmpz_init(product);
    simplex_row_value(s, row, product);
    fmpq_set_fmpz_frac(standard, product, &s->denominator);
    if (infinitesimal) {
        apply_row(product, s, row, whole(s, s->infinitesimal));
        fmpq_set_fmpz_frac(infinitesimal, product, &s->denominator);
    }
    fmpz_clear(product);
}

int simplex_sign(simplex *s, const poly *p)
{
    simplex_row row = simplex_row_of(s, p);
    fmpz_t value;
    fmpz_init(value);
    simplex_row_value(s, row, value);
    if (fmpz_is_zero(value))
        apply_row(value, s, row, whole(s, s->infinitesimal));
    int sign = integer_sign(value);
    fmpz_clear(value);
    return sign;
}

void simplex_settle(simplex *s)
{
    size_t n = s->edges.count;
    if (_fmpz_vec_is_zero(s->infinitesimal, n))
        return;
    fmpz_t inverse, slack, fine; /* d = 1/inverse */
    fmpz_init_set_ui(inverse, 1);
    fmpz_init(slack);
    fmpz_init(fine);
    for (size_t i = 0; i < s->bounds.count; i++) {
        const simplex_bound *bound = &s->bounds.items[i];
        simplex_fine_slack(fine, s, bound);
        if (integer_sign(fine) >= 0)
            continue;
        simplex_slack(slack, s, bound);
        fmpz_mul(fine, fine, fmpq_denref(&bound->value));
        for (fmpz_mul(slack, slack, inverse);
             integer_sign(slack) > 0 && fmpz_cmpabs(slack, fine) < 0;
             fmpz_mul_2exp(slack, slack, 1))
            fmpz_mul_2exp(inverse, inverse, 1);
    }
    _fmpz_vec_scalar_mul_fmpz(s->standard, s->standard, n, inverse);
    _fmpz_vec_add(s->standard, s->standard, s->infinitesimal, n);
    _fmpz_vec_zero(s->infinitesimal, n);
    fmpz_mul(&s->denominator, &s->denominator, inverse);
    fmpz_clear(inverse);
    fmpz_clear(slack);
    fmpz_clear(fine);
}

void simplex_row_slope(const simplex *s, simplex_row row, fmpz_t slope)
{
    apply_row(slope, s, row, s->edges.items[s->ray_edge].direction);
    fmpz_mul_si(slope, slope, s->ray_sign);
}

void simplex_slope(simplex *s, const poly *p, fmpz_t slope)
{
    simplex_row_slope(s, simplex_row_of(s, p), slope);
}

const fmpz *simplex_numerators(const simplex *s)
{
    return s->standard;
}

const fmpz *simplex_denominator(const simplex *s)
{
    return &s->denominator;
}
