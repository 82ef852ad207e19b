/* Simplifying an atom by what is known of its single variables: values, bounds and signs. */
#include "core/algebra/poly_divide.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/interval.h"
#include "theories/pasf/simplifier/simplifier.h"
#include "theories/pasf/tuning.def"

/* p with the value of one variable put in, or p if none is known. */
static const poly *insert_a_value(elim_env *env, const poly *p, const facts *known)
{
    for (size_t i = 0; i < p->count && p->degree <= tuned(env, integer_evaluated_degree); i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            const poly *x = poly_term(env, m->powers[j].base);
            const formula_list *about = facts_about(known, x);
            for (size_t k = 0; k < about->count; k++)
                if (about->items[k]->relation == RELATION_EQ)
                    return poly_substitute(env, p, m->powers[j].base,
                                           poly_subtract(env, x, about->items[k]->poly));
        }
    }
    return p;
}

static const formula *insert_values(elim_env *env, const formula *atom, const facts *known)
{
    const poly *p = insert_a_value(env, atom->poly, known);
    const poly *modulus = atom->modulus ? insert_a_value(env, atom->modulus, known) : NULL;
    if (p == atom->poly && modulus == atom->modulus)
        return atom;
    return pasf_normal_atom(env, formula_with_polys(env, atom, p, modulus));
}

static relation signs_of_term(elim_env *env, const term *x, const facts *known)
{
    const poly *p = poly_term(env, x);
    const formula_list *about = facts_about(known, p);
    relation signs = interval_signs_of(env, p, known);
    for (size_t i = 0; i < about->count; i++)
        if (about->items[i]->relation == RELATION_NE && about->items[i]->poly == p)
            signs &= RELATION_NE;
    return signs;
}

/* The exponent of the highest power of x that divides p. */
static size_t multiplicity(const poly *p, const term *x)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < p->count && least > 0; i++)
        least = MIN(least, monomial_exponent(p->summands[i].monomial, x));
    return least;
}

/* Divides by a variable that is not zero, or by its square if its sign would matter. */
static const formula *cancel_a_variable(elim_env *env, const formula *atom, const facts *known)
{
    const monomial *last = atom->poly->summands[atom->poly->count - 1].monomial;
    for (size_t i = 0; i < last->count; i++) {
        const term *x = last->powers[i].base;
        size_t exponent = multiplicity(atom->poly, x);
        if (atom->modulus)
            exponent = MIN(exponent, multiplicity(atom->modulus, x));
        relation signs = exponent > 0 ? signs_of_term(env, x, known) : RELATION_ALWAYS;
        if (signs == RELATION_NE && relation_is_bound(atom->relation))
            exponent -= exponent % 2;
        if (signs & RELATION_EQ || exponent == 0)
            continue;
        const poly *divisor = poly_term(env, x);
        if (signs == RELATION_LT)
            divisor = poly_negate(env, divisor);
        divisor = poly_power(env, divisor, exponent);
        const poly *p = poly_exact_quotient(env, atom->poly, divisor);
        const poly *modulus =
            atom->modulus ? poly_exact_quotient(env, atom->modulus, divisor) : NULL;
        if (env_failed(env))
            return NULL;
        return pasf_normal_atom(env, formula_with_polys(env, atom, p, modulus));
    }
    return atom;
}

/* The signs of a sum: by the bounds on its variables, by what is known of it, and by its content.
 */
static relation signs_of_sum(elim_env *env, const poly *p, const facts *known)
{
    relation signs = interval_signs_of(env, p, known);
    if (pasf_normal_order(env, RELATION_EQ, p)->kind == FORMULA_FALSE)
        signs &= RELATION_NE;
    if (!known)
        return signs;
    const formula_list *about =
        facts_about(known, poly_primitive(env, poly_without_constant(env, p)));
    for (size_t i = 0; i < about->count; i++)
        if (about->items[i]->poly == p && relation_is_order(about->items[i]->relation))
            signs &= about->items[i]->relation;
    return signs;
}

const formula *pasf_cancel_factor(elim_env *env, const formula *atom, const facts *known)
{
    const poly *p = atom->poly, *m = atom->modulus;
    if (p->degree < 2 || p->count < 2 || p->count > tuned(env, integer_factored_summands) ||
        (m && m->count < 2))
        return atom;
    factorization parts = poly_factorize(env, m ? poly_gcd(env, p, m) : p);
    const formula *result = atom;
    for (size_t i = 0; i < parts.factors.count && result == atom && !env_failed(env); i++) {
        const poly *factor = parts.factors.items[i].base;
        relation signs = factor->count > 1 && (m || factor->degree < p->degree)
                             ? signs_of_sum(env, factor, known)
                             : RELATION_ALWAYS;
        if (signs & RELATION_EQ || (signs == RELATION_NE && relation_is_bound(atom->relation)))
            continue;
        factor = signs == RELATION_LT ? poly_negate(env, factor) : factor;
        const poly *rest = poly_exact_quotient(env, p, factor);
        const poly *modulus = m ? poly_exact_quotient(env, m, factor) : NULL;
        if (!env_failed(env))
            result = pasf_normal_atom(env, formula_with_polys(env, atom, rest, modulus));
    }
    factorization_clear(&parts);
    return result;
}

static const formula *decide_by_bounds(elim_env *env, const formula *atom, const facts *known)
{
    if (!relation_is_order(atom->relation))
        return atom;
    relation signs = interval_signs_of(env, atom->poly, known);
    relation allowed = signs & atom->relation;
    if (allowed != RELATION_NEVER && allowed != signs)
        return atom;
    return formula_truth(env, allowed != RELATION_NEVER);
}

/* Such atoms are the facts that this file uses, so it leaves them to pasf_combine. */
static bool speaks_of_one_variable(const formula *atom)
{
    const poly *p = atom->poly;
    return p->degree == 1 && (p->count == 1 || p->summands[1].monomial->count == 0) &&
           (!atom->modulus || poly_is_constant(atom->modulus));
}

const formula *pasf_refine_atom(elim_env *env, const theory *t, const formula *atom,
                                const facts *known)
{
    (void)t;
    while (atom && atom->kind == FORMULA_ATOM && !speaks_of_one_variable(atom)) {
        if (env_should_stop(env))
            return NULL;
        const formula *next = insert_values(env, atom, known);
        if (next == atom)
            next = decide_by_bounds(env, atom, known);
        if (next == atom && atom->poly->degree > 1)
            next = cancel_a_variable(env, atom, known);
        if (next == atom)
            next = pasf_cancel_factor(env, atom, known);
        if (next == atom)
            break;
        atom = next;
    }
    return atom;
}
