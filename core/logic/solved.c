#include "core/logic/solved.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

/* A quotient by a variable is a term, with a minus outside if all of its numerator has one. */
const formula *solved_atom(elim_env *env, const term *x, relation r, fraction bound)
{
    if (!poly_is_constant(bound.denominator)) {
        slong sign = -1;
        for (size_t i = 0; i < bound.numerator->count; i++)
            sign = MAX(sign, fmpz_sgn(&bound.numerator->summands[i].coefficient));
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

fraction solved_substitute(elim_env *env, fraction bound, const term *x, fraction value)
{
    size_t degree = MAX(poly_degree(bound.numerator, x), poly_degree(bound.denominator, x));
    const poly *parts[] = {bound.numerator, bound.denominator};
    for (size_t i = 0; i < 2; i++)
        parts[i] = poly_at_fraction(env, parts[i], x, value.numerator, value.denominator, degree);
    return poly_is_zero(parts[1]) ? bound : fraction_make(env, parts[0], parts[1]);
}

size_t solved_level(const formula *f, const term_list *unknowns)
{
    size_t level = unknowns->count;
    while (level > 0 && !formula_mentions(f, unknowns->items[level - 1]))
        level--;
    return level;
}

/* Returns the leading conjuncts of one level, and leaves the others in *f. */
static const formula *take_head(elim_env *env, const formula **f, const term_list *unknowns)
{
    const formula *whole = *f;
    *f = formula_truth(env, true);
    if (whole->kind != FORMULA_AND)
        return whole;
    size_t level = solved_level(whole->parts[0], unknowns), count = 1;
    while (count < whole->count && solved_level(whole->parts[count], unknowns) == level)
        count++;
    *f = formula_connect(env, FORMULA_AND, whole->parts + count, whole->count - count);
    return formula_connect(env, FORMULA_AND, whole->parts, count);
}

const formula *solved_join(elim_env *env, formula_list *cases, const term_list *unknowns)
{
    formula_list heads = {0}, joined = {0}, tails = {0};
    for (size_t i = 0; i < cases->count && !env_should_stop(env); i++)
        vector_push(&heads, take_head(env, &cases->items[i], unknowns));
    for (size_t i = 0; i < heads.count && !env_should_stop(env); i++) {
        const formula *head = heads.items[i];
        for (size_t j = i; head && j < heads.count; j++)
            if (heads.items[j] == head) {
                vector_push(&tails, cases->items[j]);
                heads.items[j] = NULL;
            }
        if (head && tails.count > 1 && head->kind != FORMULA_TRUE)
            vector_push(&joined, formula_and(env, head, solved_join(env, &tails, unknowns)));
        else if (head)
            vector_push(&joined,
                        formula_and(env, head, formula_list_finish(env, FORMULA_OR, &tails)));
    }
    vector_clear(&heads);
    vector_clear(cases);
    const formula *result = formula_list_finish(env, FORMULA_OR, &joined);
    return env_failed(env) ? NULL : result;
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
    formula_list parts = {0}, assumed = {0};
    vector_push(&parts, f);
    if (assumption) /* what is assumed of the unknowns narrows down their solutions */
        block_partition(unknowns, assumption, &parts, &assumed);
    f = formula_list_finish(env, FORMULA_AND, &parts);
    assumption = service_lower_assumption(env, t, formula_list_finish(env, FORMULA_AND, &assumed));
    f = assumption ? formula_rename_away(env, service_lower(env, t, f), assumption) : NULL;
    if (!f || !check_unknowns(env, f, unknowns))
        return NULL;
    const formula *solved = t->ops->reduce(env, t, f, unknowns, assumption);
    if (env_failed(env))
        return NULL;
    explain_rewrite(env, "solved form", NULL, f, solved,
                    "each unknown is bounded by those before it");
    return solved;
}
