#include "core/logic/solved.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

/* A quotient by a variable is a term, with its sign outside, as in an atom that was typed. */
const formula *solved_atom(elim_env *env, const term *x, relation r, fraction bound)
{
    if (!poly_is_constant(bound.denominator)) {
        slong sign = poly_leading_sign(bound.numerator) < 0 ? -1 : 1;
        const poly *parts[] = {poly_scale_si(env, bound.numerator, sign), bound.denominator};
        const term *quotient = term_apply(env, term_name(env, "quotient"), parts, 2);
        bound = fraction_poly(env, poly_scale_si(env, poly_term(env, quotient), sign));
    }
    const poly *scaled = poly_multiply(env, bound.denominator, poly_term(env, x));
    const formula *atom = formula_atom(env, r, poly_subtract(env, scaled, bound.numerator));
    return atom->kind == FORMULA_ATOM ? formula_solved_for(env, atom, x) : atom;
}

const formula *solved_congruence(elim_env *env, const term *x, relation r, const poly *residue,
                                 const poly *modulus)
{
    const poly *difference = poly_subtract(env, poly_term(env, x), residue);
    return formula_solved_for(env, formula_congruence(env, r, difference, modulus), x);
}

fraction solved_bound(elim_env *env, const formula *atom)
{
    return (fraction){poly_negate(env, poly_coefficient(env, atom->poly, atom->solved_for, 0)),
                      poly_coefficient(env, atom->poly, atom->solved_for, 1)};
}

static bool check_unknowns(elim_env *env, const formula *f, const term_list *unknowns)
{
    map seen = {0}, terms = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < unknowns->count && !env_should_stop(env); i++) {
        const term *x = unknowns->items[i];
        if (x->function != FUNCTION_NONE)
            env_fail(env, "rlreduce solves for variables, and %s is none", term_text(env, x));
        if (!map_add(&seen, x))
            env_fail(env, "the variable %s is listed twice", term_text(env, x));
        for (size_t j = 0; f->occurs.application && j < terms.count; j++) {
            const term *t = terms.entries[j].key;
            if (t != x && t->function == FUNCTION_NONE && poly_mentions(poly_term(env, t), x))
                env_fail(env, "rlreduce cannot solve for %s inside %s", term_text(env, x),
                         term_text(env, t));
        }
    }
    map_clear(&seen);
    map_clear(&terms);
    return !env_failed(env);
}

const formula *service_reduce(elim_env *env, const theory *t, const formula *f,
                              const term_list *unknowns, const formula *assumption)
{
    if (!t->ops->reduce)
        return env_fail(env, "%s has no solved forms; rlqe and rlqea work there", t->ops->name);
    assumption = service_lower_assumption(env, t, assumption);
    f = assumption ? formula_rename_away(env, service_lower(env, t, f), assumption) : NULL;
    if (!f || !check_unknowns(env, f, unknowns))
        return NULL;
    f = t->ops->reduce(env, t, f, unknowns, assumption);
    return env_failed(env) ? NULL : f;
}
