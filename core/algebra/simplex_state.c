/* The simplex's forms, bounds, point and basis; simplex.c decides how they move. */
#include "core/algebra/simplex_state.h"

#include <flint/fmpz_vec.h>
#include <string.h>

simplex *simplex_new(void)
{
    simplex *s = memory_new(1, sizeof *s);
    fmpz_one(&s->denominator);
    return s;
}

static void free_integers(fmpz *vector, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fmpz_clear(vector + i);
    free(vector);
}

void simplex_free(simplex *s)
{
    if (!s)
        return;
    simplex_backtrack(s, 0);
    for (size_t i = 0; i < s->read.count; i++) {
        fmpz_clear(&s->read.items[i].scale);
        fmpq_clear(&s->read.items[i].root);
    }
    for (size_t i = 0; i < s->forms.count; i++) {
        free(s->forms.items[i].unknowns);
        free_integers(s->forms.items[i].coefficients, s->forms.items[i].count);
    }
    for (size_t i = 0; i < s->edges.count; i++)
        free_integers(s->edges.items[i].direction.entries, s->edges.items[i].direction.length);
    free_integers(s->standard, s->capacity);
    free_integers(s->infinitesimal, s->capacity);
    free_integers(s->slopes, s->capacity);
    fmpz_clear(&s->denominator);
    map_clear(&s->unknowns);
    map_clear(&s->readings);
    map_clear(&s->by_hash);
    vector_clear(&s->read);
    vector_clear(&s->forms);
    vector_clear(&s->bounds);
    vector_clear(&s->edges);
    vector_clear(&s->conflict);
    free(s);
}

static void lengthen(fmpz **vector, size_t from, size_t to)
{
    *vector = memory_resize(*vector, to, sizeof **vector);
    memset(*vector + from, 0, (to - from) * sizeof **vector);
}

static size_t unknown_for(simplex *s, const monomial *m)
{
    map_entry *entry = map_enter(&s->unknowns, m);
    size_t index = (size_t)(entry - s->unknowns.entries);
    if (index < s->edges.count)
        return index;
    if (index == s->capacity) {
        size_t capacity = index + index / 2 + 8;
        lengthen(&s->standard, index, capacity);
        lengthen(&s->infinitesimal, index, capacity);
        lengthen(&s->slopes, index, capacity);
        s->capacity = capacity;
    }
    simplex_edge axis = {{memory_new(1, sizeof(fmpz)), index, 1}, 1, SIMPLEX_NONE};
    fmpz_one(axis.direction.entries);
    vector_push(&s->edges, axis);
    return index;
}

/* Takes over the form's arrays. */
static size_t intern_form(simplex *s, simplex_form form)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < form.count; i++)
        hash = hash_mix(hash_mix(hash, form.unknowns[i]), integer_hash(form.coefficients + i));
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the map compares its keys and never reads them */
    map_entry *chain = map_enter(&s->by_hash, (const void *)((uintptr_t)hash << 1 | 1));
    form.next_alike = chain->number - 1;
    for (size_t i = form.next_alike; i != SIMPLEX_NONE; i = s->forms.items[i].next_alike) {
        const simplex_form *old = &s->forms.items[i];
        if (old->count == form.count &&
            memcmp(old->unknowns, form.unknowns, form.count * sizeof *form.unknowns) == 0 &&
            _fmpz_vec_equal(old->coefficients, form.coefficients, form.count)) {
            free(form.unknowns);
            free_integers(form.coefficients, form.count);
            return i;
        }
    }
    form.bits = FLINT_ABS(_fmpz_vec_max_bits(form.coefficients, form.count));
    form.edge = form.bounds[0] = form.bounds[1] = SIMPLEX_NONE;
    vector_push(&s->forms, form);
    chain->number = s->forms.count;
    return s->forms.count - 1;
}

const simplex_reading *simplex_read(simplex *s, const poly *p)
{
    map_entry *entry = map_enter(&s->readings, p);
    size_t index = (size_t)(entry - s->readings.entries);
    if (index < s->read.count)
        return &s->read.items[index];

    const fmpz *constant = poly_constant_term(p);
    simplex_form form = {.count = p->count - !fmpz_is_zero(constant)};
    form.unknowns = memory_new(form.count + 1, sizeof *form.unknowns);
    form.coefficients = memory_new(form.count + 1, sizeof *form.coefficients);
    simplex_reading reading = {0};
    for (size_t i = 0; i < form.count; i++) {
        form.unknowns[i] = unknown_for(s, p->summands[i].monomial);
        if (!fmpz_is_one(&reading.scale))
            fmpz_gcd(&reading.scale, &reading.scale, &p->summands[i].coefficient);
    }
    if (form.count == 0)
        fmpz_one(&reading.scale);
    else if (poly_leading_sign(p) < 0)
        fmpz_neg(&reading.scale, &reading.scale);
    for (size_t i = 0; i < form.count; i++)
        fmpz_divexact(form.coefficients + i, &p->summands[i].coefficient, &reading.scale);
    fmpq_set_fmpz_frac(&reading.root, constant, &reading.scale);
    fmpq_neg(&reading.root, &reading.root);
    reading.form = intern_form(s, form);
    vector_push(&s->read, reading);
    return &vector_last(&s->read);
}

static void add_bound(simplex *s, size_t form, int side, bool strict, const fmpq_t value,
                      size_t tag)
{
    size_t *tightest = simplex_bound_of(&s->forms.items[form], side);
    if (*tightest != SIMPLEX_NONE) {
        const simplex_bound *old = &s->bounds.items[*tightest];
        int order = side * fmpq_cmp(value, &old->value);
        if (order < 0 || (order == 0 && strict <= old->strict))
            return;
    }
    simplex_bound bound = {form, side, strict, {0, 1}, tag, *tightest};
    fmpq_set(&bound.value, value);
    *tightest = s->bounds.count;
    vector_push(&s->bounds, bound);
}

static void add_bounds(simplex *s, const simplex_reading *reading, const fmpq_t root,
                       simplex_relation r, size_t tag)
{
    int sign = fmpz_sgn(&reading->scale);
    bool strict = !(r & SIMPLEX_EQ);
    if (!(r & SIMPLEX_LT))
        add_bound(s, reading->form, sign, strict, root, tag);
    if (!(r & SIMPLEX_GT))
        add_bound(s, reading->form, -sign, strict, root, tag);
}

void simplex_assert(simplex *s, const poly *p, simplex_relation r, size_t tag)
{
    const simplex_reading *reading = simplex_read(s, p);
    add_bounds(s, reading, &reading->root, r, tag);
}

void simplex_assert_shifted(simplex *s, const poly *p, const fmpq_t offset, simplex_relation r,
                            size_t tag)
{
    const simplex_reading *reading = simplex_read(s, p);
    fmpq_t root;
    fmpq_init(root);
    fmpq_div_fmpz(root, offset, &reading->scale);
    fmpq_sub(root, &reading->root, root);
    add_bounds(s, reading, root, r, tag);
    fmpq_clear(root);
}

void simplex_assert_unknown(simplex *s, size_t index, simplex_relation r, slong value, size_t tag)
{
    simplex_form form = {.count = 1};
    form.unknowns = memory_copy(&index, 1, sizeof index);
    form.coefficients = memory_new(1, sizeof *form.coefficients);
    fmpz_one(form.coefficients);
    simplex_reading reading = {intern_form(s, form), 1, {0, 1}};
    fmpq_set_si(&reading.root, value, 1);
    add_bounds(s, &reading, &reading.root, r, tag);
    fmpq_clear(&reading.root);
}

size_t simplex_mark(const simplex *s)
{
    return s->bounds.count;
}

void simplex_backtrack(simplex *s, size_t mark)
{
    while (s->bounds.count > mark) {
        simplex_bound *bound = &vector_pop(&s->bounds);
        *simplex_bound_of(&s->forms.items[bound->form], bound->side) = bound->replaced;
        fmpq_clear(&bound->value);
    }
    s->satisfied = MIN(s->satisfied, mark);
}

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
    if (fmpz_sgn(slope) < 0) {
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

void simplex_value(simplex *s, const poly *p, fmpq_t standard, fmpq_t infinitesimal)
{
    const simplex_reading *reading = simplex_read(s, p);
    const simplex_form *form = &s->forms.items[reading->form];
    fmpz_t product;
    fmpz_init(product);
    simplex_apply(product, form, whole(s, s->standard));
    fmpz_mul(product, product, &reading->scale);
    fmpz_addmul(product, poly_constant_term(p), &s->denominator);
    fmpq_set_fmpz_frac(standard, product, &s->denominator);
    if (infinitesimal) {
        simplex_apply(product, form, whole(s, s->infinitesimal));
        fmpz_mul(product, product, &reading->scale);
        fmpq_set_fmpz_frac(infinitesimal, product, &s->denominator);
    }
    fmpz_clear(product);
}

int simplex_sign(simplex *s, const poly *p)
{
    const simplex_reading *reading = simplex_read(s, p);
    simplex_bound zero = {.form = reading->form, .side = 1, .value = reading->root};
    fmpz_t slack;
    fmpz_init(slack);
    simplex_slack(slack, s, &zero);
    if (fmpz_is_zero(slack))
        simplex_fine_slack(slack, s, &zero);
    int sign = fmpz_sgn(slack) * fmpz_sgn(&reading->scale);
    fmpz_clear(slack);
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
        if (fmpz_sgn(fine) >= 0)
            continue;
        simplex_slack(slack, s, bound);
        fmpz_mul(fine, fine, fmpq_denref(&bound->value));
        for (fmpz_mul(slack, slack, inverse); fmpz_sgn(slack) > 0 && fmpz_cmpabs(slack, fine) < 0;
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

void simplex_slope(simplex *s, const poly *p, fmpz_t slope)
{
    const simplex_reading *reading = simplex_read(s, p);
    simplex_apply(slope, &s->forms.items[reading->form], s->edges.items[s->ray_edge].direction);
    fmpz_mul(slope, slope, &reading->scale);
    fmpz_mul_si(slope, slope, s->ray_sign);
}

const simplex_tags *simplex_conflict(const simplex *s)
{
    return &s->conflict;
}

size_t simplex_unknown_count(const simplex *s)
{
    return s->edges.count;
}

const monomial *simplex_unknown(const simplex *s, size_t index)
{
    return s->unknowns.entries[index].key;
}

const fmpz *simplex_numerators(const simplex *s)
{
    return s->standard;
}

const fmpz *simplex_denominator(const simplex *s)
{
    return &s->denominator;
}
