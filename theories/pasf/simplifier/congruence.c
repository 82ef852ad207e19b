/* The normal form of congruences: modulo reduction, content and solvability. */
#include "theories/pasf/simplifier/atom.h"

#include "core/algebra/poly_divide.h"

/* factor * p, with its coefficients reduced into (-m/2, m/2]. */
static const poly *scale_modulo(elim_env *env, const poly *p, const fmpz_t factor, const fmpz_t m)
{
    poly_builder sum = {0};
    fmpz_t c;
    fmpz_init(c);
    for (size_t i = 0; i < p->count; i++) {
        fmpz_mul(c, factor, &p->summands[i].coefficient);
        fmpz_smod(c, c, m);
        if (!fmpz_is_zero(c))
            poly_builder_add_summand(&sum, c, p->summands[i].monomial);
    }
    fmpz_clear(c);
    return poly_builder_finish(env, &sum);
}

static const poly *reduce_modulo(elim_env *env, const poly *p, const fmpz_t m)
{
    const fmpz one = 1;
    return scale_modulo(env, p, &one, m);
}

/* The sum of the magnitudes of the coefficients of the variables. */
static void weigh(fmpz_t weight, const poly *p)
{
    fmpz_zero(weight);
    for (size_t i = 0; i < p->count; i++) {
        const fmpz *c = &p->summands[i].coefficient;
        if (p->summands[i].monomial->count > 0)
            fmpz_addmul_si(weight, c, fmpz_sgn(c));
    }
}

typedef struct lightest {
    const poly *best;
    fmpz_t weight;
} lightest;

/* Offers unit * p and its negative. */
static void offer_multiple(elim_env *env, lightest *choice, const poly *p, const fmpz_t unit,
                           const fmpz_t m)
{
    const fmpz minus_one = -1;
    fmpz_t weight;
    fmpz_init(weight);
    const poly *multiple = scale_modulo(env, p, unit, m);
    const poly *both[] = {multiple, scale_modulo(env, multiple, &minus_one, m)};
    weigh(weight, multiple);
    for (size_t i = 0; i < ARRAY_LENGTH(both); i++) {
        if (poly_leading_sign(both[i]) < 0)
            continue;
        int order = choice->best ? fmpz_cmp(weight, choice->weight) : -1;
        if (order < 0 || (order == 0 && poly_compare(both[i], choice->best) < 0)) {
            choice->best = both[i];
            fmpz_set(choice->weight, weight);
        }
    }
    fmpz_clear(weight);
}

/* Of the multiples of p by a unit that give some variable the coefficient 1 or -1, the lightest;
 * every unit multiple of p leads to the same one. Without such a multiple, p or -p. */
static const poly *lightest_multiple(elim_env *env, const poly *p, const fmpz_t m)
{
    lightest choice = {0};
    fmpz_t unit;
    fmpz_init(unit);
    bool offered_itself = false;
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        const summand *s = &p->summands[i];
        if (s->monomial->count == 0 || (offered_itself && fmpz_is_pm1(&s->coefficient)))
            continue;
        offered_itself |= fmpz_is_pm1(&s->coefficient);
        fmpz_mod(unit, &s->coefficient, m);
        if (fmpz_invmod(unit, unit, m))
            offer_multiple(env, &choice, p, unit, m);
    }
    if (!choice.best) {
        fmpz_one(unit);
        offer_multiple(env, &choice, p, unit, m);
    }
    fmpz_clear(unit);
    fmpz_clear(choice.weight);
    return choice.best;
}

/* Divides the non-constant part of p by its content, which is a unit modulo m. */
static const poly *cancel_unit_content(elim_env *env, const poly *p, const fmpz_t m)
{
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, poly_without_constant(env, p));
    if (!fmpz_is_one(content) && fmpz_invmod(content, content, m))
        p = scale_modulo(env, p, content, m);
    fmpz_clear(content);
    return p;
}

/* Here m > 1 is coprime to the content of the non-constant part of p. */
static const formula *numeric_congruence(elim_env *env, relation r, const poly *p,
                                         const poly *modulus)
{
    const fmpz *m = poly_constant_term(modulus);
    p = reduce_modulo(env, p, m);
    for (const poly *before = NULL; p != before && !env_should_stop(env);) {
        before = p;
        p = lightest_multiple(env, cancel_unit_content(env, p, m), m);
    }
    if (fmpz_equal_si(m, 2) && !fmpz_is_zero(poly_constant_term(p)))
        return formula_congruence(env, relation_negate(r), poly_without_constant(env, p), modulus);
    return formula_congruence(env, r, p, modulus);
}

/* a/b, or NULL if b does not divide a. */
static const poly *summand_quotient(elim_env *env, const summand *a, const summand *b)
{
    if (!fmpz_divisible(&a->coefficient, &b->coefficient))
        return NULL;
    for (size_t i = 0; i < b->monomial->count; i++) {
        power factor = b->monomial->powers[i];
        if (monomial_exponent(a->monomial, factor.base) < factor.exponent)
            return NULL;
    }
    return poly_exact_quotient(env, poly_summand(env, &a->coefficient, a->monomial),
                               poly_summand(env, &b->coefficient, b->monomial));
}

static size_t degree_sum(const poly *p)
{
    size_t sum = 0;
    for (size_t i = 0; i < p->count; i++)
        sum += p->summands[i].monomial->degree;
    return sum;
}

/* p minus a multiple of the modulus, if that has fewer summands, or as many of lower degrees;
 * otherwise p. */
static const poly *shorten_modulo(elim_env *env, const poly *p, const poly *modulus)
{
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        const poly *quotient = summand_quotient(env, &p->summands[i], &modulus->summands[0]);
        if (!quotient)
            continue;
        const poly *rest = poly_subtract(env, p, poly_multiply(env, quotient, modulus));
        if (rest->count < p->count || (rest->count == p->count && degree_sum(rest) < degree_sum(p)))
            return rest;
    }
    return p;
}

static const formula *parametric_congruence(elim_env *env, relation r, const poly *p,
                                            const poly *modulus)
{
    const poly *shorter = shorten_modulo(env, p, modulus);
    if (shorter != p && !env_failed(env))
        return pasf_normal_congruence(env, r, shorter, modulus);
    if (p->degree > modulus->degree && modulus->count > 1 && poly_exact_quotient(env, p, modulus))
        return formula_truth(env, r == RELATION_CONG);
    return formula_congruence(env, r, poly_leading_sign(p) < 0 ? poly_negate(env, p) : p, modulus);
}

/* Cancels what the modulus and the variables' coefficients have in common. If that does not divide
 * the constant, the congruence has no solution and the result is false. */
static bool cancel_common_content(elim_env *env, const poly **p, const poly **modulus)
{
    fmpz_t common;
    fmpz_init(common);
    poly_content(common, *modulus);
    for (size_t i = 0; i < (*p)->count && !fmpz_is_one(common); i++)
        if ((*p)->summands[i].monomial->count > 0)
            fmpz_gcd(common, common, &(*p)->summands[i].coefficient);
    bool solvable = fmpz_divisible(poly_constant_term(*p), common);
    if (solvable && !fmpz_is_one(common)) {
        *p = poly_divide_integer(env, *p, common);
        *modulus = poly_divide_integer(env, *modulus, common);
    }
    fmpz_clear(common);
    return solvable;
}

const formula *pasf_normal_congruence(elim_env *env, relation r, const poly *p, const poly *modulus)
{
    if (poly_is_zero(modulus))
        return pasf_normal_order(env, r == RELATION_CONG ? RELATION_EQ : RELATION_NE, p);
    if (poly_leading_sign(modulus) < 0)
        modulus = poly_negate(env, modulus);
    if (!cancel_common_content(env, &p, &modulus))
        return formula_truth(env, r == RELATION_NCONG);
    if (poly_is_zero(p) || poly_is_si(modulus, 1))
        return formula_truth(env, r == RELATION_CONG);
    return poly_is_constant(modulus) ? numeric_congruence(env, r, p, modulus)
                                     : parametric_congruence(env, r, p, modulus);
}
