/* Any polynomial in one quantified variable (Lasaruk and Sturm 2007). Within the Cauchy bound of an
 * atom, x is one of finitely many k, and beyond it the atom is what it is at infinity. In a
 * congruence only the residue of x matters. Either way the powers pass to a bounded variable. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/setting.h"

typedef struct linearising {
    setting setting;
    const term_list *block;
    map taken; /* names */
} linearising;

/* At least the size of each coefficient but the leading one. Whichever is the first that does not
 * vanish, it is at least 1 in size, and so outweighs the rest beyond that. */
static const poly *cauchy_bound(setting s, const poly *p, const term *x)
{
    elim_env *env = s.env;
    map sizes = {0};
    const poly *bound = poly_si(env, 0);
    for (p = poly_reductum(env, p, x); !poly_is_zero(p) && !env_should_stop(env);
         p = poly_reductum(env, p, x)) {
        const poly *size = setting_size_bound(s, poly_leading_coefficient(env, p, x));
        if (map_add(&sizes, size))
            bound = poly_add(env, bound, size);
    }
    map_clear(&sizes);
    return bound;
}

static const formula *order_atom(linearising *l, const formula *atom, const term *x)
{
    setting s = l->setting;
    elim_env *env = s.env;
    const term *k = setting_new_variable(s, &l->taken);
    const poly *bound = cauchy_bound(s, atom->poly, x), *value = poly_term(env, x);
    const formula *at_k = formula_and(
        env, formula_atom(env, RELATION_EQ, poly_subtract(env, value, poly_term(env, k))),
        formula_substitute(env, atom, x, poly_term(env, k)));
    const formula *cases[] = {
        formula_bounded(env, FORMULA_BEX, k, range_between(env, poly_negate(env, bound), k, bound),
                        at_k),
        formula_and(env, formula_atom(env, RELATION_GT, poly_subtract(env, value, bound)),
                    range_at_infinity(env, atom, x, 1)),
        formula_and(env, formula_atom(env, RELATION_LT, poly_add(env, value, bound)),
                    range_at_infinity(env, atom, x, -1))};
    return formula_junction(env, FORMULA_OR, cases, ARRAY_LENGTH(cases));
}

static const formula *congruence(linearising *l, const formula *atom, const term *x)
{
    setting s = l->setting;
    elim_env *env = s.env;
    const term *k = setting_new_variable(s, &l->taken);
    const poly *m = atom->modulus, *last = poly_add_si(env, setting_size_bound(s, m), -1);
    const formula *at_k =
        formula_and(env,
                    formula_congruence(env, RELATION_CONG,
                                       poly_subtract(env, poly_term(env, x), poly_term(env, k)), m),
                    formula_substitute(env, atom, x, poly_term(env, k)));
    const formula *equation =
        formula_atom(env, atom->relation == RELATION_CONG ? RELATION_EQ : RELATION_NE, atom->poly);
    return formula_or(
        env,
        formula_bounded(env, FORMULA_BEX, k, range_between(env, poly_si(env, 0), k, last), at_k),
        formula_and(env, formula_sign(env, RELATION_EQ, m), order_atom(l, equation, x)));
}

static const formula *linearise(rewriter *r, const formula *f)
{
    linearising *l = r->context;
    if (atoms_are_linear(f, l->block))
        return f;
    if (f->kind >= FORMULA_BEX && formula_mentions_any(f->parts[0], l->block))
        return NULL;
    if (f->kind != FORMULA_ATOM)
        return rewrite_parts(r, f);
    term_list own = {0};
    block_restrict(l->block, f, &own);
    const term *x = own.count == 1 ? own.items[0] : NULL;
    vector_clear(&own);
    if (!x || (f->modulus && poly_mentions(f->modulus, x)))
        return NULL;
    return (f->modulus ? congruence : order_atom)(l, f, x);
}

const formula *powers_linearise(elim_env *env, const theory *t, const term_list *block,
                                const formula *f)
{
    linearising l = {.setting = {env, t, .reserved = &(map){0}, .known = formula_truth(env, true)},
                     .block = block};
    formula_gather_all(&l.taken, f);
    f = rewrite_with(env, linearise, &l, f);
    map_clear(&l.taken);
    return f;
}
