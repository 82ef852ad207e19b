#include "theories/ofsf/substitution/split.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/substitution/plan.h"

/* Light parts come first, and each case denies the atoms before it, so that little is done twice.
 */
const formula *split_by(elim_env *env, const formula *disjunction, const formula *f)
{
    formula_list parts = {0};
    if (disjunction)
        formula_list_add_parts(&parts, FORMULA_OR, disjunction);
    vector_sort(&parts, plan_compare_weights, NULL);
    for (size_t i = 0; i < parts.count; i++) {
        const formula *part = parts.items[i];
        parts.items[i] = formula_and(env, part, f);
        if (part->kind == FORMULA_ATOM)
            f = formula_and(env, formula_opposite(env, part), f);
    }
    const formula *cases = formula_list_finish(env, FORMULA_OR, &parts);
    return env_failed(env) ? NULL : cases;
}

static const formula *without_conjunct(elim_env *env, const formula *f, const formula *conjunct)
{
    formula_list others = {0};
    for (size_t i = 0; f != conjunct && i < f->count; i++)
        if (f->parts[i] != conjunct)
            vector_push(&others, f->parts[i]);
    return formula_list_finish(env, FORMULA_AND, &others);
}

const formula *split_by_factors(elim_env *env, const term_list *variables, const formula *f)
{
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count && !env_should_stop(env); i++) {
        const formula *atom = f->parts[i];
        if (atom->kind != FORMULA_ATOM || atom->relation != RELATION_EQ ||
            !poly_mentions_any(atom->poly, variables))
            continue;
        factorization all = poly_factorize(env, atom->poly);
        formula_list zeros = {0};
        for (size_t j = 0; all.factors.count > 1 && j < all.factors.count; j++)
            vector_push(&zeros, formula_sign(env, RELATION_EQ, all.factors.items[j].base));
        factorization_clear(&all);
        if (zeros.count > 0)
            return split_by(env, formula_list_finish(env, FORMULA_OR, &zeros),
                            without_conjunct(env, f, atom));
    }
    return NULL;
}

static bool has_equation(const formula *f, const term_list *variables)
{
    if (f->kind == FORMULA_ATOM)
        return f->relation == RELATION_EQ && poly_mentions_any(f->poly, variables);
    for (size_t i = 0; formula_is_junction(f) && i < f->count; i++)
        if (has_equation(f->parts[i], variables))
            return true;
    return false;
}

const formula *split_by_disjunction(elim_env *env, const term_list *variables, const formula *f,
                                    bool any)
{
    const formula *best = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++) {
        const formula *part = f->parts[i];
        if (part->kind != FORMULA_OR ||
            !(any ? formula_mentions_any(part, variables) : has_equation(part, variables)))
            continue;
        size_t lightest = SIZE_MAX, open = 0;
        for (size_t j = 0; j < part->count; j++) {
            lightest = MIN(lightest, plan_weight(part->parts[j]));
            open += !has_equation(part->parts[j], variables);
        }
        size_t cost = (part->count + 2 * open) * 1000 + MIN(lightest, 999);
        if (cost < least) {
            best = part;
            least = cost;
        }
    }
    return best ? split_by(env, best, without_conjunct(env, f, best)) : NULL;
}
