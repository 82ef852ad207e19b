#include "theories/pasf/weak/setting.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

setting setting_assume(setting s, const formula *f)
{
    if (!f)
        return s;
    formula_list parts = {0}, atoms = {0};
    formula_list_add_parts(&atoms, FORMULA_AND, s.known);
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->kind == FORMULA_ATOM)
            vector_push(&atoms, parts.items[i]);
    vector_clear(&parts);
    const formula *known = formula_list_finish(s.env, FORMULA_AND, &atoms);
    s.known = known ? known : s.known;
    return s;
}

const formula *setting_simplify(setting s, const formula *f)
{
    return !f || formula_is_truth(f) ? f : simplify(s.env, s.theory, f, s.known);
}

static const formula *evaluate_if_ground(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    bool ground = poly_is_constant(atom->poly) && (!atom->modulus || atom->modulus->degree == 0);
    return ground ? pasf_normal_atom(env, atom) : atom;
}

const formula *setting_tidy(setting s, const formula *f)
{
    if (!f || s.use.simplify)
        return setting_simplify(s, f);
    return formula_map_atoms(s.env, f, evaluate_if_ground, NULL);
}

static relation signs_by_simplifying(setting s, const poly *p)
{
    relation signs = RELATION_NEVER;
    for (int sign = -1; sign <= 1; sign++) {
        relation r = relation_of_sign(sign);
        const formula *f = setting_simplify(s, pasf_normal_order(s.env, r, p));
        if (!f || f->kind != FORMULA_FALSE)
            signs |= r;
    }
    return signs;
}

static relation signs_by_factors(setting s, const poly *p)
{
    factorization parts = poly_factorize(s.env, p);
    relation signs = env_failed(s.env) ? RELATION_ALWAYS : setting_signs(s, parts.unit);
    for (size_t i = 0; i < parts.factors.count; i++) {
        relation factor = signs_by_simplifying(s, parts.factors.items[i].base);
        factor = relation_of_power(factor, parts.factors.items[i].multiplicity);
        signs = relation_of_product(signs, factor);
    }
    factorization_clear(&parts);
    return signs;
}

relation setting_signs(setting s, const poly *p)
{
    if (poly_is_constant(p))
        return relation_of_sign(poly_leading_sign(p));
    relation signs = signs_by_simplifying(s, p);
    if (p->degree > 1 && signs != RELATION_LT && signs != RELATION_GT)
        signs &= signs_by_factors(s, p);
    return signs;
}

const poly *setting_size_bound(setting s, const poly *p)
{
    relation signs = setting_signs(s, p);
    if (!(signs & RELATION_LT))
        return p;
    return signs & RELATION_GT ? poly_multiply(s.env, p, p) : poly_negate(s.env, p);
}

const term *setting_new_variable(setting s, map *taken)
{
    for (;;) {
        const term *k = term_name_apart(s.env, "k", 1, taken);
        map_add(taken, k);
        if (!map_has(s.reserved, k) && !formula_mentions(s.known, k))
            return k;
    }
}
