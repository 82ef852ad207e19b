/* Normal forms and estimates of floor terms. */
#include "theories/pasf/numeric/constraints/floors.h"

#include "core/logic/traverse.h"

bool poly_has_floor(const poly *p)
{
    for (size_t i = 0; p->occurs.application && i < linear_term_count(p); i++)
        if (term_is_floor(linear_term(p, i)))
            return true;
    return false;
}

bool formula_has_floor(const formula *f)
{
    formula_list atoms = {0};
    if (f->occurs.application)
        formula_atoms(f, &atoms);
    bool found = false;
    for (size_t i = 0; i < atoms.count && !found; i++)
        found = poly_has_floor(atoms.items[i]->poly);
    vector_clear(&atoms);
    return found;
}

/* Divides p and the number by the gcd of that number and the coefficients of p's terms, rounding
 * p's constant down. */
static const poly *cancel(elim_env *env, const poly *p, fmpz_t number)
{
    fmpz_t common, constant;
    fmpz_init_set(common, number);
    fmpz_init(constant);
    for (size_t i = 0; i < linear_term_count(p); i++)
        fmpz_gcd(common, common, &p->summands[i].coefficient);
    if (fmpz_cmp_ui(common, 1) > 0) {
        fmpz_divexact(number, number, common);
        fmpz_fdiv_q(constant, poly_constant_term(p), common);
        p = poly_add_integer(env, poly_divide_integer(env, poly_without_constant(env, p), common),
                             constant);
    }
    fmpz_clear(common);
    fmpz_clear(constant);
    return p;
}

/* If p is +-div(e, d) + rest, returns n with p = floor(n/d), and sets d; otherwise NULL. */
static const poly *as_one_floor(elim_env *env, const poly *p, const fmpz **d)
{
    for (size_t i = 0; i < linear_term_count(p); i++) {
        const term *t = linear_term(p, i);
        const fmpz *sign = &p->summands[i].coefficient;
        if (!term_is_floor(t) || !fmpz_is_pm1(sign))
            continue;
        *d = floor_divisor(t);
        const poly *rest = poly_subtract(env, p, poly_scale(env, poly_term(env, t), sign));
        const poly *n = poly_combine(env, *d, rest, sign, t->arguments[0]);
        return fmpz_is_one(sign) ? n : poly_add_si(env, poly_add_integer(env, n, *d), -1);
    }
    return NULL;
}

/* e less the multiple of d that leaves the smallest coefficients and a constant from 0 to d - 1.
 * Nested floor terms stay whole, since each split would double them. */
static const poly *reduce_modulo(elim_env *env, const poly *e, const fmpz_t d)
{
    poly_builder sum = {0};
    fmpz_t rest;
    fmpz_init(rest);
    for (size_t i = 0; i < e->count; i++) {
        const fmpz *coefficient = &e->summands[i].coefficient;
        if (i == linear_term_count(e))
            fmpz_mod(rest, coefficient, d);
        else if (linear_term(e, i)->depth <= 1)
            fmpz_smod(rest, coefficient, d);
        else
            fmpz_set(rest, coefficient);
        poly_builder_add_summand(&sum, rest, e->summands[i].monomial);
    }
    fmpz_clear(rest);
    return poly_builder_finish(env, &sum);
}

static const poly *reduced_floor(elim_env *env, const poly *e, fmpz_t d)
{
    if (poly_is_constant(e) || env_should_stop(env))
        return poly_si(env, 0);
    const fmpz *inner = NULL;
    const poly *n = as_one_floor(env, e, &inner);
    if (n) {
        fmpz_mul(d, d, inner);
        return floor_make(env, n, d);
    }
    const poly *arguments[] = {e, poly_integer(env, d)};
    if (poly_leading_sign(e) > 0)
        return poly_term(env, term_apply(env, term_name(env, "div"), arguments, 2));
    n = poly_add_si(env, poly_subtract(env, arguments[1], e), -1);
    return poly_negate(env, floor_make(env, n, d));
}

const poly *floor_make(elim_env *env, const poly *e, const fmpz_t d)
{
    fmpz_t divisor;
    fmpz_init_set(divisor, d);
    e = cancel(env, e, divisor);
    const poly *rest = fmpz_is_one(divisor) ? poly_si(env, 0) : reduce_modulo(env, e, divisor);
    const poly *whole = poly_divide_integer(env, poly_subtract(env, e, rest), divisor);
    const poly *result = poly_add(env, whole, reduced_floor(env, rest, divisor));
    fmpz_clear(divisor);
    return result;
}

const poly *floor_remainder(elim_env *env, const term *floor)
{
    return poly_subtract(env, floor->arguments[0],
                         poly_scale(env, poly_term(env, floor), floor_divisor(floor)));
}

residue_range floor_residue_range(elim_env *env, const poly *p)
{
    residue_range range = {0};
    for (size_t i = 0; i < linear_term_count(p) && !range.floor; i++) {
        const term *t = linear_term(p, i);
        const fmpz *coefficient = &p->summands[i].coefficient;
        if (!term_is_floor(t) || fmpz_cmpabs(coefficient, floor_divisor(t)) != 0)
            continue;
        bool upper = fmpz_sgn(coefficient) > 0;
        const poly *k = (upper ? poly_add : poly_subtract)(env, p, floor_remainder(env, t));
        if (!poly_is_constant(k))
            continue;
        range.floor = t;
        fmpz_sub_ui(&range.high, floor_divisor(t), 1);
        if (upper && fmpz_cmp(poly_constant_term(k), &range.high) < 0)
            fmpz_set(&range.high, poly_constant_term(k));
        if (!upper && poly_leading_sign(k) < 0)
            fmpz_neg(&range.low, poly_constant_term(k));
    }
    return range;
}

void residue_range_clear(residue_range *range)
{
    fmpz_clear(&range->low);
    fmpz_clear(&range->high);
}

const formula *residue_range_list(elim_env *env, const residue_range *range, size_t most)
{
    const poly *e = range->floor->arguments[0], *d = range->floor->arguments[1];
    fmpz_t inside, outside;
    fmpz_init(inside);
    fmpz_init(outside);
    fmpz_sub(inside, &range->high, &range->low);
    fmpz_add_ui(inside, inside, 1);
    fmpz_sub(outside, poly_constant_term(d), inside);
    bool listed = fmpz_cmp(inside, outside) <= 0;
    const fmpz *count = listed ? inside : outside;
    const formula *result = NULL;
    if (fmpz_cmp_ui(count, most) <= 0) {
        const poly *start =
            poly_subtract(env, e, poly_integer(env, listed ? &range->low : &range->high));
        formula_list atoms = {0};
        for (slong k = 0; fmpz_cmp_si(count, k) > 0 && !env_should_stop(env); k++)
            vector_push(&atoms,
                        formula_congruence(env, listed ? RELATION_CONG : RELATION_NCONG,
                                           poly_add_si(env, start, listed ? -k : -k - 1), d));
        result = formula_list_finish(env, listed ? FORMULA_OR : FORMULA_AND, &atoms);
    }
    fmpz_clear(inside);
    fmpz_clear(outside);
    return result;
}

static const poly *primitive_inequality(elim_env *env, const poly *p)
{
    fmpz_t zero = {0};
    return cancel(env, p, zero);
}

static const formula *normal_inequality(elim_env *env, const poly *p, void *context)
{
    (void)context;
    const fmpz *d = NULL;
    /* floor(n/d) >= 0 says n >= 0. */
    for (const poly *n = p; n && !env_should_stop(env); n = as_one_floor(env, p, &d))
        p = primitive_inequality(env, n);
    residue_range range = floor_residue_range(env, p);
    const formula *listed = range.floor ? residue_range_list(env, &range, 1) : NULL;
    residue_range_clear(&range);
    return listed ? listed : formula_sign(env, RELATION_GE, p);
}

static const formula *map_order(elim_env *env, relation r, const poly *p,
                                inequality_rewriter rewrite, void *context)
{
    if (r == RELATION_NEVER || r == RELATION_ALWAYS)
        return formula_truth(env, r == RELATION_ALWAYS);
    if (r == RELATION_EQ || r == RELATION_NE) {
        relation above = r == RELATION_EQ ? RELATION_GE : RELATION_GT;
        const formula *first = map_order(env, above, p, rewrite, context);
        const formula *second = map_order(env, relation_mirror(above), p, rewrite, context);
        return (r == RELATION_EQ ? formula_and : formula_or)(env, first, second);
    }
    if (r & RELATION_LT)
        p = poly_negate(env, p);
    p = primitive_inequality(env, r & RELATION_EQ ? p : poly_add_si(env, p, -1));
    return rewrite(env, p, context);
}

const formula *floor_map_inequalities(elim_env *env, const formula *atom,
                                      inequality_rewriter rewrite, void *context)
{
    relation r = atom->relation;
    if (relation_is_order(r))
        return map_order(env, r, atom->poly, rewrite, context);
    bool divides = r == RELATION_CONG;
    if (poly_is_zero(atom->modulus))
        return map_order(env, divides ? RELATION_EQ : RELATION_NE, atom->poly, rewrite, context);
    fmpz_t m;
    fmpz_init(m);
    fmpz_abs(m, poly_constant_term(atom->modulus));
    const poly *rest =
        poly_subtract(env, atom->poly, poly_scale(env, floor_make(env, atom->poly, m), m));
    fmpz_clear(m);
    return map_order(env, divides ? RELATION_LE : RELATION_GT, rest, rewrite, context);
}

const formula *floor_atom(elim_env *env, relation r, const poly *p)
{
    if (!poly_has_floor(p))
        return formula_sign(env, r, p);
    return map_order(env, r, p, normal_inequality, NULL);
}

/* Adds factor * part. */
static void estimate_add(elim_env *env, estimate *sum, const fmpz_t factor, const estimate *part)
{
    fmpz_t own, other;
    fmpz_init(own);
    fmpz_init(other);
    fmpz_gcd(other, &sum->denominator, &part->denominator);
    fmpz_divexact(own, &part->denominator, other);
    fmpz_divexact(other, &sum->denominator, other);
    fmpz_mul(other, other, factor);
    bool positive = fmpz_sgn(factor) > 0;
    sum->slope = poly_combine(env, own, sum->slope, other, part->slope);
    fmpz_mul(&sum->denominator, &sum->denominator, own);
    fmpz_mul(&sum->low, &sum->low, own);
    fmpz_mul(&sum->high, &sum->high, own);
    fmpz_addmul(&sum->low, other, positive ? &part->low : &part->high);
    fmpz_addmul(&sum->high, other, positive ? &part->high : &part->low);
    fmpz_clear(own);
    fmpz_clear(other);
}

/* e - d + 1 <= d div(e, d) <= e */
static estimate estimate_term(elim_env *env, const term *t)
{
    if (!term_is_floor(t))
        return (estimate){.slope = poly_term(env, t), .denominator = 1};
    estimate e = floor_estimate(env, t->arguments[0]);
    fmpz_add(&e.low, &e.low, &e.denominator);
    fmpz_mul(&e.denominator, &e.denominator, floor_divisor(t));
    fmpz_sub(&e.low, &e.low, &e.denominator);
    return e;
}

estimate floor_estimate(elim_env *env, const poly *p)
{
    estimate sum = {.slope = poly_si(env, 0), .denominator = 1};
    fmpz_set(&sum.low, poly_constant_term(p));
    fmpz_set(&sum.high, poly_constant_term(p));
    for (size_t i = 0; i < linear_term_count(p) && !env_should_stop(env); i++) {
        estimate part = estimate_term(env, linear_term(p, i));
        estimate_add(env, &sum, &p->summands[i].coefficient, &part);
        estimate_clear(&part);
    }
    return sum;
}

void estimate_clear(estimate *e)
{
    fmpz_clear(&e->denominator);
    fmpz_clear(&e->low);
    fmpz_clear(&e->high);
}
