/* The normal form of order atoms: content, rounding, solvability and definiteness. */
#include "theories/pasf/simplifier/atom.h"

#include "core/algebra/poly_divide.h"
#include "theories/pasf/simplifier/interval.h"
#include "theories/pasf/tuning.def"

/* What "p r 0" gains on its left side when r changes between strict and weak. */
static int restating_shift(relation r)
{
    return r == RELATION_GE || r == RELATION_LT ? 1 : -1;
}

/* The same bound, weak if it is strict and strict if it is weak: x > 2 and x >= 3. */
static const formula *restate_bound(elim_env *env, const formula *bound)
{
    return formula_atom(env, bound->relation ^ RELATION_EQ,
                        poly_add_si(env, bound->poly, restating_shift(bound->relation)));
}

const formula *pasf_readable_atom(elim_env *env, const formula *atom)
{
    if (atom->relation != RELATION_LT && atom->relation != RELATION_GT)
        return atom;
    const fmpz *constant = poly_constant_term(atom->poly);
    return fmpz_is_zero(constant) || fmpz_is_pm1(constant) ? atom : restate_bound(env, atom);
}

const poly *pasf_bound_slack(elim_env *env, const formula *bound)
{
    const poly *p = bound->relation & RELATION_GT ? bound->poly : poly_negate(env, bound->poly);
    return bound->relation & RELATION_EQ ? p : poly_add_si(env, p, -1);
}

int pasf_unit_coefficient(elim_env *env, const formula *f, const term *k)
{
    if (f->kind != FORMULA_ATOM || poly_degree(f->poly, k) != 1 ||
        (f->modulus && poly_mentions(f->modulus, k)))
        return 0;
    const poly *c = poly_coefficient(env, f->poly, k, 1);
    return poly_is_si(c, 1) - poly_is_si(c, -1);
}

const poly *pasf_tight_point(elim_env *env, const formula *atom, const term *k)
{
    if (atom->relation == RELATION_LT || atom->relation == RELATION_GT)
        atom = restate_bound(env, atom);
    return poly_scale_si(env, poly_reductum(env, atom->poly, k),
                         -pasf_unit_coefficient(env, atom, k));
}

/* g*s + c >= 0 <=> s + floor(c/g) >= 0, and likewise for the other relations. NULL for an equation
 * or disequality in which g does not divide c. */
static const poly *divide_by_content(elim_env *env, relation r, const poly *p)
{
    fmpz_t content, constant;
    fmpz_init(content);
    fmpz_init(constant);
    for (size_t i = 0; i < p->count && !fmpz_is_one(content); i++)
        if (p->summands[i].monomial->count > 0)
            fmpz_gcd(content, content, &p->summands[i].coefficient);
    if (!fmpz_is_one(content)) {
        const fmpz *c = poly_constant_term(p);
        if (r == RELATION_GE || r == RELATION_LT)
            fmpz_fdiv_q(constant, c, content);
        else
            fmpz_cdiv_q(constant, c, content);
        const poly *s = poly_divide_integer(env, poly_without_constant(env, p), content);
        bool solvable = relation_is_bound(r) || fmpz_divisible(c, content);
        p = solvable ? poly_add_integer(env, s, constant) : NULL;
    }
    fmpz_clear(content);
    fmpz_clear(constant);
    return p;
}

static bool may_have_definite_factor(const elim_env *env, const poly *p)
{
    if (p->degree < 3 || p->degree > 16 || p->count < 2 ||
        p->count > tuned(env, integer_factored_summands))
        return false;
    for (size_t i = 0; i < p->count; i++)
        if (p->summands[i].monomial->degree > p->summands[i].monomial->count)
            return true;
    return false;
}

/* p without the factors that are evidently positive, such as a^2 + 1. */
static const poly *drop_definite_factors(elim_env *env, const poly *p)
{
    if (!may_have_definite_factor(env, p))
        return p;
    factorization parts = poly_factorize(env, p);
    const poly *rest = parts.unit;
    for (size_t i = 0; i < parts.factors.count; i++) {
        poly_factor factor = parts.factors.items[i];
        if (interval_signs_of(env, factor.base, NULL) != RELATION_GT)
            rest = poly_multiply(env, rest, poly_power(env, factor.base, factor.multiplicity));
    }
    factorization_clear(&parts);
    return env_failed(env) ? p : rest;
}

/* The product of the monomial's variables, which has the same zeros. */
static const poly *monomial_radical(elim_env *env, const monomial *m)
{
    const poly *product = poly_si(env, 1);
    for (size_t i = 0; i < m->count; i++)
        product = poly_multiply(env, product, poly_term(env, m->powers[i].base));
    return product;
}

/* Uses that a sum of even powers is not negative. The atom is returned if that says nothing. */
static const formula *use_definiteness(elim_env *env, const formula *atom)
{
    relation r = atom->relation;
    const poly *p = atom->poly;
    relation signs = interval_signs_of(env, p, NULL);
    if ((signs & r) == RELATION_NEVER || (signs & r) == signs)
        return formula_truth(env, (signs & r) == signs);
    if (signs != RELATION_ALWAYS && relation_is_bound(r))
        return pasf_normal_order(env, r & RELATION_EQ ? RELATION_EQ : RELATION_NE, p);

    const poly *simpler = drop_definite_factors(env, p);
    if (p->count == 1 && !relation_is_bound(r))
        simpler = monomial_radical(env, p->summands[0].monomial);
    if (simpler != p)
        return pasf_normal_order(env, r, simpler);
    return atom;
}

static const formula *simplify_nonlinear(elim_env *env, const formula *atom)
{
    const formula *result = use_definiteness(env, atom);
    if (result != atom || !relation_is_bound(atom->relation))
        return result;
    const formula *restated = restate_bound(env, atom);
    result = use_definiteness(env, restated);
    return result == restated ? atom : result;
}

const formula *pasf_normal_order(elim_env *env, relation r, const poly *p)
{
    if (r == RELATION_NEVER || r == RELATION_ALWAYS)
        return formula_truth(env, r == RELATION_ALWAYS);
    if (poly_is_constant(p))
        return formula_sign(env, r, p);
    if (poly_leading_sign(p) < 0) {
        p = poly_negate(env, p);
        r = relation_mirror(r);
    }
    p = divide_by_content(env, r, p);
    if (!p)
        return formula_truth(env, r == RELATION_NE);
    const formula *atom = formula_atom(env, r, p);
    if (relation_is_bound(r) && fmpz_sgn(poly_constant_term(p)) == -restating_shift(r))
        atom = restate_bound(env, atom);
    return p->degree > 1 && !env_failed(env) ? simplify_nonlinear(env, atom) : atom;
}

const formula *pasf_normal_atom(elim_env *env, const formula *atom)
{
    if (relation_is_congruence(atom->relation))
        return pasf_normal_congruence(env, atom->relation, atom->poly, atom->modulus);
    return pasf_normal_order(env, atom->relation, atom->poly);
}
