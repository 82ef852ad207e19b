#include "theories/pasf/simplifier/range.h"

#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

const formula *range_between(elim_env *env, const poly *low, const term *k, const poly *high)
{
    const poly *p = poly_term(env, k);
    return formula_and(env, pasf_normal_order(env, RELATION_GE, poly_subtract(env, p, low)),
                       pasf_normal_order(env, RELATION_LE, poly_subtract(env, p, high)));
}

static void restrict_by_atom(elim_env *env, interval *hull, const formula *atom, const term *k)
{
    if (!relation_is_order(atom->relation) || atom->poly->degree != 1 || atom->poly->count > 2)
        return;
    atom = pasf_normal_atom(env, atom);
    if (atom->kind == FORMULA_ATOM && atom->relation != RELATION_NE &&
        poly_as_term(poly_without_constant(env, atom->poly)) == k)
        interval_restrict(hull, atom->relation, poly_constant_term(atom->poly));
}

static void restrict_by(elim_env *env, interval *hull, const formula *f, const term *k)
{
    if (env_should_stop(env) || !(f->occurs.signature & term_bit(k)))
        return;
    if (f->kind == FORMULA_ATOM) {
        restrict_by_atom(env, hull, f, k);
    } else if (f->kind == FORMULA_AND) {
        for (size_t i = 0; i < f->count; i++)
            restrict_by(env, hull, f->parts[i], k);
    } else if (f->kind == FORMULA_OR) {
        interval before, part;
        interval_init(&before);
        interval_init(&part);
        interval_set(&before, hull);
        restrict_by(env, hull, f->parts[0], k);
        for (size_t i = 1; i < f->count; i++) {
            interval_set(&part, &before);
            restrict_by(env, &part, f->parts[i], k);
            interval_join(hull, &part);
        }
        interval_clear(&before);
        interval_clear(&part);
    }
}

void range_hull(elim_env *env, interval *hull, const formula *f, const term *k)
{
    hull->has_low = hull->has_high = false;
    restrict_by(env, hull, f, k);
}

const term *range_parameter(const formula *f, const term *k)
{
    term_list variables = {0};
    formula_free_variables(f, &variables);
    const term *found = NULL;
    for (size_t i = 0; i < variables.count && !found; i++)
        if (variables.items[i] != k)
            found = variables.items[i];
    vector_clear(&variables);
    return found;
}

/* No root of p exceeds the sum of the magnitudes of its coefficients. */
static void reach_roots(fmpz_t radius, const poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        fmpz_addmul_si(radius, &p->summands[i].coefficient, fmpz_sgn(&p->summands[i].coefficient));
}

/* Beyond all roots a bound is periodic, and so it is false there if it is finite. */
bool range_enclose(elim_env *env, interval *hull, const formula *bound, const term *k)
{
    if (range_parameter(bound, k))
        return false;
    range_hull(env, hull, bound, k);
    if (interval_is_finite(hull))
        return true;
    formula_list atoms = {0};
    formula_atoms(bound, &atoms);
    fmpz_t radius;
    fmpz_init(radius);
    for (size_t i = 0; i < atoms.count; i++)
        reach_roots(radius, atoms.items[i]->poly);
    interval_drop_high(hull, radius);
    fmpz_neg(radius, radius);
    interval_raise_low(hull, radius);
    fmpz_clear(radius);
    vector_clear(&atoms);
    return true;
}

typedef struct far_end {
    const term *x;
    int direction;
} far_end;

/* Far out, the highest coefficient that is not zero decides the sign. */
static const formula *order_at_infinity(elim_env *env, relation r, const poly *p, far_end end)
{
    const poly *leading = poly_leading_coefficient(env, p, end.x);
    size_t degree = poly_degree(p, end.x);
    if (degree == 0 || env_should_stop(env))
        return pasf_normal_order(env, r, p);
    relation strict = r & RELATION_NE;
    if (end.direction < 0 && degree % 2 == 1)
        strict = relation_mirror(strict);
    const formula *decided = pasf_normal_order(env, strict, leading);
    if (poly_is_constant(leading))
        return decided;
    const formula *lower = order_at_infinity(env, r, poly_reductum(env, p, end.x), end);
    const formula *possible = pasf_normal_order(env, strict | RELATION_EQ, leading);
    return formula_and(env, possible, formula_or(env, decided, lower));
}

static const formula *atom_at_infinity(elim_env *env, const formula *atom, void *context)
{
    far_end end = *(const far_end *)context;
    size_t degree = poly_degree(atom->poly, end.x);
    if (!atom->modulus)
        return degree == 0 ? atom : order_at_infinity(env, atom->relation, atom->poly, end);
    bool vanishes = !poly_is_constant(atom->modulus) || poly_is_zero(atom->modulus);
    if (poly_mentions(atom->modulus, end.x) || (vanishes && degree > 1))
        return formula_truth(env, true);
    if (degree == 0 || !vanishes)
        return atom;
    /* With the modulus 0 the congruence is an equation, which fails far out unless it lacks x. */
    const poly *coefficient = poly_coefficient(env, atom->poly, end.x, 1);
    if (atom->relation == RELATION_CONG)
        return formula_and(env, atom,
                           formula_or(env, pasf_normal_order(env, RELATION_NE, atom->modulus),
                                      pasf_normal_order(env, RELATION_EQ, coefficient)));
    return formula_or(env, atom,
                      formula_and(env, pasf_normal_order(env, RELATION_EQ, atom->modulus),
                                  pasf_normal_order(env, RELATION_NE, coefficient)));
}

const formula *range_at_infinity(elim_env *env, const formula *f, const term *x, int direction)
{
    far_end end = {x, direction};
    return formula_map_atoms(env, f, atom_at_infinity, &end);
}
