/* A relation serves as the set of signs that a polynomial may have. */
#include "theories/ofsf/signs.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/tuning.def"

static relation signs_of_sum(relation a, relation b)
{
    relation strict = (a | b) & RELATION_NE;
    return strict == RELATION_NE ? RELATION_ALWAYS : strict | (a & b & RELATION_EQ);
}

/* The signs that the bounds on its subject leave to p, whose leading coefficient is positive. */
static relation signs_from_bounds(elim_env *env, const poly *p, const facts *known)
{
    const poly *subject = poly_primitive(env, poly_without_constant(env, p));
    const formula_list *bounds = facts_about(known, subject);
    relation signs = RELATION_ALWAYS;
    fmpz_t gap;
    fmpz_init(gap);
    for (size_t i = 0; i < bounds->count; i++) {
        /* p is a positive multiple of q, plus a number with the sign of the gap. */
        const poly *q = bounds->items[i]->poly;
        fmpz_mul(gap, poly_constant_term(p), &q->summands[0].coefficient);
        fmpz_submul(gap, poly_constant_term(q), &p->summands[0].coefficient);
        signs &= signs_of_sum(bounds->items[i]->relation, relation_of_sign(fmpz_sgn(gap)));
    }
    fmpz_clear(gap);
    return signs ? signs : RELATION_ALWAYS;
}

/* `known` may be NULL. */
static relation signs_from_summands(elim_env *env, const poly *p, const facts *known)
{
    relation sum = RELATION_EQ;
    for (size_t i = 0; i < p->count && sum != RELATION_ALWAYS; i++) {
        const monomial *m = p->summands[i].monomial;
        relation product = relation_of_sign(fmpz_sgn(&p->summands[i].coefficient));
        for (size_t j = 0; j < m->count; j++) {
            relation base = known ? signs_from_bounds(env, poly_term(env, m->powers[j].base), known)
                                  : RELATION_ALWAYS;
            product = relation_of_product(product, relation_of_power(base, m->powers[j].exponent));
        }
        sum = signs_of_sum(sum, product);
    }
    return sum;
}

/* For p = a*x^2 + b*x + c with a number a > 0, 4*a*p = (2*a*x + b)^2 - (b^2 - 4*a*c): completing
 * squares in turn shows whether a polynomial of total degree 2 is never negative. */
static relation signs_from_squares(elim_env *env, const poly *p)
{
    while (p->degree == 2 && !env_should_stop(env)) {
        const monomial *first = p->summands[0].monomial;
        if (first->count != 1 || first->degree != 2 || poly_leading_sign(p) < 0)
            return RELATION_ALWAYS;
        const term *x = first->powers[0].base;
        const poly *b = poly_coefficient(env, p, x, 1);
        const poly *ac =
            poly_scale(env, poly_coefficient(env, p, x, 0), &p->summands[0].coefficient);
        p = poly_subtract(env, poly_scale_si(env, ac, 4), poly_multiply(env, b, b));
        p = poly_scale_si(env, poly_primitive(env, p), poly_leading_sign(p));
    }
    if (!poly_is_constant(p) || poly_leading_sign(p) < 0)
        return RELATION_ALWAYS;
    return poly_is_zero(p) ? RELATION_GE : RELATION_GT;
}

static relation signs_of_factor(elim_env *env, const poly *p, const facts *known)
{
    if (known)
        return signs_from_bounds(env, p, known) & signs_from_summands(env, p, known);
    relation signs = signs_from_summands(env, p, NULL);
    return signs == RELATION_ALWAYS && p->degree == 2 ? signs_from_squares(env, p) : signs;
}

/* "p r 0" for a p that has one of these signs. */
static const formula *restrict_atom(elim_env *env, relation r, const poly *p, relation signs)
{
    relation allowed = r & signs, forbidden = signs & ~r;
    if (!allowed || !forbidden)
        return formula_truth(env, allowed);
    if (allowed == RELATION_EQ)
        r = RELATION_EQ;
    else if (forbidden == RELATION_EQ)
        r = RELATION_NE;
    return simplify_order_atom(env, formula_atom(env, r, p));
}

/* The normal atom without the factors whose sign is fixed, and with the least multiplicities. */
static const formula *reduce_factors(elim_env *env, const formula *atom, const facts *known)
{
    if (atom->poly->count > tuned(env, reals_factored_summands) ||
        atom->poly->degree > tuned(env, reals_factored_degree))
        return atom;
    factorization f = poly_factorize(env, atom->poly);
    if (f.factors.count == 1 && f.factors.items[0].multiplicity == 1) {
        factorization_clear(&f);
        return atom;
    }
    relation r = atom->relation, signs = RELATION_GT;
    const poly *once = poly_si(env, 1), *twice = once;
    for (size_t i = 0; i < f.factors.count; i++) {
        poly_factor factor = f.factors.items[i];
        relation base = signs_of_factor(env, factor.base, known);
        relation own = relation_of_power(base, factor.multiplicity);
        if (own == RELATION_LT) {
            r = relation_mirror(r);
        } else if (own != RELATION_GT) {
            signs = relation_of_product(signs, own);
            if (factor.multiplicity % 2)
                once = poly_multiply(env, once, factor.base);
            else
                twice = poly_multiply(env, twice, factor.base);
        }
    }
    factorization_clear(&f);
    const poly *radical = poly_multiply(env, once, twice);
    const formula *reduced = restrict_atom(env, r, radical, signs);
    if (!reduced || formula_is_truth(reduced) || reduced->relation == RELATION_EQ ||
        reduced->relation == RELATION_NE)
        return reduced;
    return restrict_atom(env, r, poly_multiply(env, radical, twice), signs);
}

const formula *signs_simplify_atom(elim_env *env, const theory *self, const formula *atom)
{
    atom = simplify_order_atom(env, atom);
    if (!atom || atom->kind != FORMULA_ATOM || atom->poly->degree < 2)
        return atom;
    const formula *reduced =
        restrict_atom(env, atom->relation, atom->poly, signs_of_factor(env, atom->poly, NULL));
    if (reduced && reduced->kind == FORMULA_ATOM)
        reduced = reduce_factors(env, reduced, NULL);
    if (env_should_stop(env))
        return NULL;
    return reduced == atom || formula_is_truth(reduced) ? reduced
                                                        : signs_simplify_atom(env, self, reduced);
}

/* A positive multiple of p with the known values of its variables put in. */
static const poly *insert_values(elim_env *env, const poly *p, const facts *known)
{
    map variables = {0};
    poly_gather_terms(&variables, p);
    for (size_t i = 0; i < variables.count; i++) {
        const term *x = variables.entries[i].key;
        const formula_list *bounds = facts_about(known, poly_term(env, x));
        for (size_t j = 0; j < bounds->count; j++) {
            const poly *q = bounds->items[j]->poly;
            if (bounds->items[j]->relation == RELATION_EQ)
                p = poly_at_fraction(env, p, x, poly_negate(env, poly_coefficient(env, q, x, 0)),
                                     poly_coefficient(env, q, x, 1), poly_degree(p, x));
        }
    }
    map_clear(&variables);
    return p;
}

const formula *signs_refine_atom(elim_env *env, const theory *self, const formula *atom,
                                 const facts *known)
{
    const poly *p = atom->poly;
    bool linear = p->degree == 1;
    if (linear && (p->count == 1 || p->summands[1].monomial->count == 0))
        return atom;
    relation signs = signs_from_summands(env, p, known);
    if (linear) {
        bool decided = !(atom->relation & signs) || !(signs & ~atom->relation);
        return decided ? formula_truth(env, atom->relation & signs) : atom;
    }
    const formula *refined =
        restrict_atom(env, atom->relation, insert_values(env, p, known), signs);
    if (refined == atom)
        refined = reduce_factors(env, atom, known);
    if (env_should_stop(env))
        return NULL;
    if (refined == atom || formula_is_truth(refined))
        return refined;
    refined = signs_simplify_atom(env, self, refined);
    if (!refined || formula_is_truth(refined) || refined->poly->degree >= p->degree)
        return refined;
    return signs_refine_atom(env, self, refined, known);
}
