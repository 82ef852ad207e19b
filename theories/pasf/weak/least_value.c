#include "theories/pasf/weak/least_value.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

static int unit_of(elim_env *env, const formula *f, const term *k)
{
    return f->occurs.application ? 0 : pasf_unit_coefficient(env, f, k);
}

static bool survives_descent(setting s, const formula *f, const term *k, const poly *step)
{
    elim_env *env = s.env;
    if (env_should_stop(env))
        return false;
    if (!formula_mentions(f, k))
        return true;
    if (formula_is_junction(f)) {
        for (size_t i = 0; i < f->count; i++)
            if (!survives_descent(s, f->parts[i], k, step))
                return false;
        return true;
    }
    if (f->kind != FORMULA_ATOM || f->occurs.application || poly_degree(f->poly, k) != 1)
        return false;
    const poly *c = poly_coefficient(env, f->poly, k, 1);
    if (f->modulus)
        return !poly_mentions(f->modulus, k) && !poly_is_zero(f->modulus) &&
               poly_exact_quotient(env, poly_multiply(env, c, step), f->modulus);
    return relation_is_bound(f->relation) && !(setting_signs(s, c) & f->relation & RELATION_NE);
}

static bool all_survive(setting s, const formula_list *parts, size_t except, const term *k,
                        const poly *step)
{
    for (size_t i = 0; i < parts->count; i++)
        if (i != except && !survives_descent(s, parts->items[i], k, step))
            return false;
    return true;
}

static bool find_from(setting s, const formula_list *parts, size_t lower, const term *k,
                      least_value *found)
{
    elim_env *env = s.env;
    const formula *bound = parts->items[lower];
    const poly *low = pasf_tight_point(env, bound, k);
    *found = (least_value){poly_si(env, 1), low, low};
    if (all_survive(s, parts, lower, k, found->modulus))
        return true;
    for (size_t i = 0; i < parts->count; i++) {
        const formula *f = parts->items[i];
        if (!unit_of(env, f, k) || f->relation != RELATION_CONG ||
            !all_survive(s, parts, lower, k, f->modulus))
            continue;
        const poly *root = pasf_tight_point(env, f, k);
        const poly *arguments[] = {poly_subtract(env, root, low), f->modulus};
        const poly *offset = poly_apply(env, term_name(env, "mod"), arguments, 2);
        *found = (least_value){f->modulus, poly_add(env, low, offset), root};
        return true;
    }
    return false;
}

bool least_value_find(setting s, const formula *f, const term *k, least_value *found)
{
    if (!f)
        return false;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        if (!formula_mentions(parts.items[i], k))
            s = setting_assume(s, parts.items[i]);
    bool known = false;
    for (size_t i = 0; i < parts.count && !known && !env_should_stop(s.env); i++) {
        const formula *part = parts.items[i];
        int unit = unit_of(s.env, part, k);
        known = unit && relation_is_bound(part->relation) &&
                relation_allows(part->relation, unit) && find_from(s, &parts, i, k, found);
    }
    vector_clear(&parts);
    return known && !env_failed(s.env);
}

/* If c*k + d is a multiple of the modulus at k = 0 and at k = 1, it always is. */
bool least_value_is_small(setting s, const formula *f, const term *k)
{
    elim_env *env = s.env;
    if (!f)
        return false;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    const formula *natural = formula_atom(env, RELATION_GE, poly_term(env, k));
    size_t incongruences = 0;
    bool bounded = false, falls = true;
    for (size_t i = 0; i < parts.count && falls; i++) {
        const formula *part = parts.items[i];
        if (part == natural)
            bounded = true;
        else if (part->kind == FORMULA_ATOM && part->relation == RELATION_NCONG &&
                 !part->occurs.application && poly_degree(part->poly, k) == 1 &&
                 !poly_mentions(part->modulus, k))
            incongruences++;
        else
            falls = survives_descent(s, part, k, poly_si(env, 1));
    }
    vector_clear(&parts);
    return bounded && falls && incongruences <= 1;
}
