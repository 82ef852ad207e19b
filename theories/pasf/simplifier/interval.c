#include "theories/pasf/simplifier/interval.h"
#include "theories/pasf/tuning.def"

void interval_init(interval *range)
{
    fmpz_init(range->low);
    fmpz_init(range->high);
    range->has_low = range->has_high = false;
}

void interval_clear(interval *range)
{
    fmpz_clear(range->low);
    fmpz_clear(range->high);
}

void interval_set(interval *range, const interval *other)
{
    fmpz_set(range->low, other->low);
    fmpz_set(range->high, other->high);
    range->has_low = other->has_low;
    range->has_high = other->has_high;
}

void interval_set_point(interval *range, const fmpz_t n)
{
    fmpz_set(range->low, n);
    fmpz_set(range->high, n);
    range->has_low = range->has_high = true;
}

void interval_raise_low(interval *range, const fmpz_t low)
{
    if (!range->has_low || fmpz_cmp(low, range->low) > 0)
        fmpz_set(range->low, low);
    range->has_low = true;
}

void interval_drop_high(interval *range, const fmpz_t high)
{
    if (!range->has_high || fmpz_cmp(high, range->high) < 0)
        fmpz_set(range->high, high);
    range->has_high = true;
}

bool interval_is_finite(const interval *range)
{
    return range->has_low && range->has_high;
}

bool interval_is_empty(const interval *range)
{
    return interval_is_finite(range) && fmpz_cmp(range->low, range->high) > 0;
}

bool interval_is_point(const interval *range)
{
    return interval_is_finite(range) && fmpz_equal(range->low, range->high);
}

bool interval_has(const interval *range, const fmpz_t n)
{
    return (!range->has_low || fmpz_cmp(range->low, n) <= 0) &&
           (!range->has_high || fmpz_cmp(n, range->high) <= 0);
}

/* The signs of its members, as an order relation. */
static relation interval_signs(const interval *range)
{
    int least = range->has_low ? fmpz_sgn(range->low) : -1;
    int greatest = range->has_high ? fmpz_sgn(range->high) : 1;
    relation signs = RELATION_NEVER;
    for (int sign = least; sign <= greatest; sign++)
        signs |= relation_of_sign(sign);
    return signs;
}

void interval_restrict(interval *range, relation r, const fmpz_t constant)
{
    fmpz_t end;
    fmpz_init(end);
    fmpz_neg(end, constant);
    if (r == RELATION_GT)
        fmpz_add_ui(end, end, 1);
    if (r == RELATION_LT)
        fmpz_sub_ui(end, end, 1);
    if (!(r & RELATION_LT))
        interval_raise_low(range, end);
    if (!(r & RELATION_GT))
        interval_drop_high(range, end);
    fmpz_clear(end);
}

void interval_join(interval *range, const interval *other)
{
    if (interval_is_empty(other))
        return;
    if (interval_is_empty(range)) {
        interval_set(range, other);
        return;
    }
    range->has_low &= other->has_low;
    range->has_high &= other->has_high;
    if (fmpz_cmp(other->low, range->low) < 0)
        fmpz_set(range->low, other->low);
    if (fmpz_cmp(other->high, range->high) > 0)
        fmpz_set(range->high, other->high);
}

void interval_add_scaled(interval *sum, const fmpz_t factor, const interval *range)
{
    if (fmpz_is_zero(factor))
        return;
    bool upright = fmpz_sgn(factor) > 0;
    sum->has_low &= upright ? range->has_low : range->has_high;
    sum->has_high &= upright ? range->has_high : range->has_low;
    fmpz_addmul(sum->low, factor, upright ? range->low : range->high);
    fmpz_addmul(sum->high, factor, upright ? range->high : range->low);
}

/* A product is linear in each factor, so its extremes lie at the ends of the left one. */
static void interval_multiply(interval *product, const interval *factor)
{
    interval result, part;
    interval_init(&result);
    interval_init(&part);
    const fmpz zero = 0;
    relation signs = interval_signs(factor);
    bool started = false;
    for (int side = 0; side < 2; side++) {
        if (!(side ? product->has_high : product->has_low))
            continue;
        interval_set_point(&part, &zero);
        interval_add_scaled(&part, side ? product->high : product->low, factor);
        if (started)
            interval_join(&result, &part);
        else
            interval_set(&result, &part);
        started = true;
    }
    relation unbounded =
        (product->has_high ? 0 : signs) | (product->has_low ? 0 : relation_mirror(signs));
    result.has_low &= !(unbounded & RELATION_LT);
    result.has_high &= !(unbounded & RELATION_GT);
    interval_set(product, &result);
    interval_clear(&result);
    interval_clear(&part);
}

static void interval_absolute(interval *range)
{
    interval mirrored;
    interval_init(&mirrored);
    const fmpz zero = 0, minus_one = -1;
    interval_set_point(&mirrored, &zero);
    interval_add_scaled(&mirrored, &minus_one, range);
    interval_raise_low(&mirrored, &zero);
    interval_raise_low(range, &zero);
    interval_join(range, &mirrored);
    interval_clear(&mirrored);
}

/* High powers are only bounded by their sign, so that the ends stay small. */
static void interval_power(const elim_env *env, interval *range, size_t exponent)
{
    if (exponent % 2 == 0)
        interval_absolute(range);
    if (exponent <= tuned(env, integer_evaluated_degree)) {
        fmpz_pow_ui(range->low, range->low, exponent);
        fmpz_pow_ui(range->high, range->high, exponent);
    } else {
        range->has_low &= fmpz_cmp_si(range->low, -1) >= 0;
        range->has_high &= fmpz_cmp_si(range->high, 1) <= 0;
    }
}

static void restrict_by_facts(elim_env *env, interval *range, const term *x, const void *known)
{
    if (!known)
        return;
    const formula_list *atoms = facts_about(known, poly_term(env, x));
    for (size_t i = 0; i < atoms->count; i++) {
        const formula *atom = atoms->items[i];
        if (relation_is_order(atom->relation) && atom->relation != RELATION_NE)
            interval_restrict(range, atom->relation, poly_constant_term(atom->poly));
    }
}

void interval_evaluate(elim_env *env, interval *range, const poly *p, term_bounds bounds,
                       const void *box)
{
    interval product, factor;
    interval_init(&product);
    interval_init(&factor);
    interval_set_point(range, poly_constant_term(p));
    for (size_t i = 0; i < p->count && (range->has_low || range->has_high); i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            interval *target = j == 0 ? &product : &factor;
            fmpz_zero(target->low);
            fmpz_zero(target->high);
            target->has_low = target->has_high = false;
            bounds(env, target, m->powers[j].base, box);
            interval_power(env, target, m->powers[j].exponent);
            if (j > 0)
                interval_multiply(&product, &factor);
        }
        if (m->count > 0)
            interval_add_scaled(range, &p->summands[i].coefficient, &product);
    }
    interval_clear(&product);
    interval_clear(&factor);
}

relation interval_signs_of(elim_env *env, const poly *p, const facts *known)
{
    interval range;
    interval_init(&range);
    interval_evaluate(env, &range, p, restrict_by_facts, known);
    relation signs = interval_signs(&range);
    interval_clear(&range);
    return signs;
}

const formula *interval_formula(elim_env *env, const interval *range, const term *x)
{
    const poly *p = poly_term(env, x);
    const poly *above = poly_subtract(env, p, poly_integer(env, range->low));
    const poly *below = poly_subtract(env, p, poly_integer(env, range->high));
    return formula_and(env, formula_sign(env, RELATION_GE, above),
                       formula_sign(env, RELATION_LE, below));
}
