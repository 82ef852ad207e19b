/* Values of linear polynomials with floor terms at a point. */
#include "theories/pasf/numeric/point.h"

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

void term_value_at(fmpz_t value, const integer_point *point, const term *t)
{
    if (term_is_floor(t)) {
        linear_value_at(value, point, t->arguments[0]);
        fmpz_fdiv_q(value, value, floor_divisor(t));
        return;
    }
    const map_entry *entry = map_find(&point->index, t);
    if (entry)
        fmpz_set(value, &point->values.items[entry->number]);
    else
        fmpz_zero(value);
}

void linear_value_at(fmpz_t value, const integer_point *point, const poly *p)
{
    fmpz_t part;
    fmpz_init(part);
    fmpz_set(value, poly_constant_term(p));
    for (size_t i = 0, count = linear_term_count(p); i < count; i++) {
        term_value_at(part, point, linear_term(p, i));
        fmpz_addmul(value, part, &p->summands[i].coefficient);
    }
    fmpz_clear(part);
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
