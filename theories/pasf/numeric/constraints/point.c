/* Values of linear polynomials with floor terms at a point. */
#include "theories/pasf/numeric/constraints/point.h"

enum {
    SHALLOW = 3
};

void linear_gather(map *set, const poly *p)
{
    for (size_t i = 0; i < linear_term_count(p); i++) {
        const term *t = linear_term(p, i);
        if (term_is_floor(t) && !map_has(set, t))
            linear_gather(set, t->arguments[0]);
        map_add(set, t);
    }
}

void integer_point_assign(integer_point *point, const term *x, const fmpz_t value)
{
    map_entry *entry = map_enter(&point->index, x);
    if (point->values.count < point->index.count) {
        entry->number = point->values.count;
        vector_push(&point->values, 0);
    }
    fmpz_set(&point->values.items[entry->number], value);
}

void integer_point_copy(integer_point *empty, const integer_point *point)
{
    for (size_t i = 0; i < point->values.count; i++)
        integer_point_assign(empty, point->index.entries[i].key, &point->values.items[i]);
}

void integer_point_clear(integer_point *point)
{
    for (size_t i = 0; i < point->values.count; i++)
        fmpz_clear(&point->values.items[i]);
    vector_clear(&point->values);
    map_clear(&point->index);
}

/* `deep` remembers the values of deeply nested floor terms, which may be much shared. */
static void poly_value(fmpz_t value, const integer_point *point, integer_point *deep,
                       const poly *p);

static void term_value(fmpz_t value, const integer_point *point, integer_point *deep, const term *t)
{
    const integer_point *source = term_is_floor(t) ? deep : point;
    const map_entry *entry = map_find(&source->index, t);
    if (entry) {
        fmpz_set(value, &source->values.items[entry->number]);
    } else if (term_is_floor(t)) {
        poly_value(value, point, deep, t->arguments[0]);
        fmpz_fdiv_q(value, value, floor_divisor(t));
        if (t->depth > SHALLOW)
            integer_point_assign(deep, t, value);
    } else {
        fmpz_zero(value);
    }
}

static void poly_value(fmpz_t value, const integer_point *point, integer_point *deep, const poly *p)
{
    fmpz_t part;
    fmpz_init(part);
    fmpz_set(value, poly_constant_term(p));
    for (size_t i = 0, count = linear_term_count(p); i < count; i++) {
        term_value(part, point, deep, linear_term(p, i));
        fmpz_addmul(value, part, &p->summands[i].coefficient);
    }
    fmpz_clear(part);
}

void term_value_at(fmpz_t value, const integer_point *point, const term *t)
{
    integer_point deep = {0};
    term_value(value, point, &deep, t);
    if (deep.values.count > 0)
        integer_point_clear(&deep);
}

void linear_value_at(fmpz_t value, const integer_point *point, const poly *p)
{
    integer_point deep = {0};
    poly_value(value, point, &deep, p);
    if (deep.values.count > 0)
        integer_point_clear(&deep);
}

bool integer_satisfies(const fmpz_t value, relation r, const fmpz_t modulus)
{
    if (relation_is_order(r))
        return relation_allows(r, fmpz_sgn(value));
    bool divides =
        fmpz_is_zero(value) || (!fmpz_is_zero(modulus) && fmpz_divisible(value, modulus));
    return divides == (r == RELATION_CONG);
}

bool integer_point_satisfies(const integer_point *point, const formula *atom)
{
    fmpz_t value;
    fmpz_init(value);
    linear_value_at(value, point, atom->poly);
    bool holds = integer_satisfies(value, atom->relation,
                                   atom->modulus ? poly_constant_term(atom->modulus) : NULL);
    fmpz_clear(value);
    return holds;
}
