/* The simplex's unknowns, rows and bounds. */
#include "core/algebra/simplex/state.h"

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

void simplex_keep(elim_env *env, const simplex *s)
{
    map_keep_keys(env, &s->unknowns);
    map_keep_keys(env, &s->readings);
}

void simplex_free(simplex *s)
{
    if (!s)
        return;
    simplex_backtrack(s, 0);
    for (size_t i = 0; i < s->rows.count; i++) {
        fmpz_clear(&s->rows.items[i].scale);
        fmpz_clear(&s->rows.items[i].constant);
    }
    for (size_t i = 0; i < s->forms.count; i++) {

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
    vector_clear(&s->rows);
    vector_clear(&s->axes);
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

static void reach_unknowns(simplex *s, size_t count)
{
    if (count > s->capacity) {
        size_t capacity = count + s->capacity / 2 + 4;
        lengthen(&s->standard, s->capacity, capacity);
        lengthen(&s->infinitesimal, s->capacity, capacity);
        lengthen(&s->slopes, s->capacity, capacity);
        s->capacity = capacity;
    }
    while (s->edges.count < count) {
        simplex_edge axis = {{memory_new(1, sizeof(fmpz)), s->edges.count, 1}, 1, SIMPLEX_NONE};
        fmpz_one(axis.direction.entries);
        vector_push(&s->edges, axis);
    }
}

/* An empty form with room for that many summands. Both arrays are in the block of the first. */
static simplex_form form_with_room(size_t count)
{
    fmpz *block = memory_new(count + 1, sizeof(fmpz) + sizeof(size_t));
    return (simplex_form){.coefficients = block, .unknowns = (size_t *)(block + count)};
}

static void add_summand(simplex_form *form, const fmpz_t coefficient, size_t unknown)
{
    fmpz_set(&form->coefficients[form->count], coefficient);
    form->unknowns[form->count++] = unknown;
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

/* Takes over the form, which need not be primitive. */
static simplex_row add_row(simplex *s, simplex_form form, const fmpz_t constant)
{
    simplex_reading reading = {.scale = form.count == 0};
    for (size_t i = 0; i < form.count && !fmpz_is_one(&reading.scale); i++)
        fmpz_gcd(&reading.scale, &reading.scale, &form.coefficients[i]);
    if (form.count > 0 && integer_sign(form.coefficients) < 0)
        fmpz_neg(&reading.scale, &reading.scale);
    _fmpz_vec_scalar_divexact_fmpz(form.coefficients, form.coefficients, form.count,
                                   &reading.scale);
    fmpz_set(&reading.constant, constant);
    reading.form = intern_form(s, form);
    vector_push(&s->rows, reading);
    return s->rows.count - 1;
}

simplex_row simplex_row_of(simplex *s, const poly *p)
{
    const map_entry *known = map_find(&s->readings, p);
    if (known)
        return known->number;
    const fmpz *constant = poly_constant_term(p);
    size_t count = p->count - !fmpz_is_zero(constant);
    simplex_form form = form_with_room(count);
    for (size_t i = 0; i < count; i++) {
        const map_entry *entry = map_enter(&s->unknowns, p->summands[i].monomial);
        add_summand(&form, &p->summands[i].coefficient, (size_t)(entry - s->unknowns.entries));
    }
    reach_unknowns(s, s->unknowns.count);
    simplex_row row = add_row(s, form, constant);
    map_enter(&s->readings, p)->number = row;
    return row;
}

simplex_row simplex_dense_row(simplex *s, const fmpz *entries, size_t width)
{
    simplex_form form = form_with_room(width - 1);
    for (size_t j = 1; j < width; j++)
        if (!fmpz_is_zero(&entries[j]))
            add_summand(&form, &entries[j], j - 1);
    reach_unknowns(s, width - 1);
    return add_row(s, form, entries);
}

simplex_row simplex_unknown_row(simplex *s, size_t index)
{
    while (s->axes.count <= index)
        vector_push(&s->axes, SIMPLEX_NONE);
    if (s->axes.items[index] != SIMPLEX_NONE)
        return s->axes.items[index];
    const fmpz zero = 0, one = 1;
    simplex_form form = form_with_room(1);
    add_summand(&form, &one, index);
    reach_unknowns(s, index + 1);
    return s->axes.items[index] = add_row(s, form, &zero);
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

/* Adds "row r numerator/denominator", for a positive denominator. */
static void add_bounds(simplex *s, simplex_row row, simplex_relation r, const fmpz_t numerator,
                       const fmpz_t denominator, size_t tag)
{
    const simplex_reading *reading = &s->rows.items[row];
    fmpq_t root;
    fmpq_init(root);
    fmpz_set(fmpq_numref(root), numerator);
    fmpz_submul(fmpq_numref(root), &reading->constant, denominator);
    fmpz_mul(fmpq_denref(root), &reading->scale, denominator);
    if (!fmpz_is_one(fmpq_denref(root)))
        fmpq_canonicalise(root);
    int sign = integer_sign(&reading->scale);
    bool strict = !(r & SIMPLEX_EQ);
    if (!(r & SIMPLEX_LT))
        add_bound(s, reading->form, sign, strict, root, tag);
    if (!(r & SIMPLEX_GT))
        add_bound(s, reading->form, -sign, strict, root, tag);
    fmpq_clear(root);
}

void simplex_assert_row(simplex *s, simplex_row row, simplex_relation r, const fmpz_t value,
                        size_t tag)
{
    const fmpz one = 1;
    add_bounds(s, row, r, value, &one, tag);
}

void simplex_assert(simplex *s, const poly *p, simplex_relation r, size_t tag)
{
    const fmpz zero = 0;
    simplex_assert_row(s, simplex_row_of(s, p), r, &zero, tag);
}

void simplex_assert_shifted(simplex *s, const poly *p, const fmpq_t offset, simplex_relation r,
                            size_t tag)
{
    fmpz_t numerator;
    fmpz_init(numerator);
    fmpz_neg(numerator, fmpq_numref(offset));
    add_bounds(s, simplex_row_of(s, p), r, numerator, fmpq_denref(offset), tag);
    fmpz_clear(numerator);
}

void simplex_assert_unknown(simplex *s, size_t index, simplex_relation r, slong value, size_t tag)
{
    fmpz_t limit;
    fmpz_init_set_si(limit, value);
    simplex_assert_row(s, simplex_unknown_row(s, index), r, limit, tag);
    fmpz_clear(limit);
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
