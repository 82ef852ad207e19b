#include "theories/pasf/weak/test_point.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"

/* c * (u/v) = factor * u / scale, in lowest terms where that helps. */
typedef struct reduced {
    const poly *factor, *scale;
    relation signs; /* of the scale */
} reduced;

typedef struct substitution {
    setting setting;
    const test_point *point;
    const term *x;
    relation denominator_signs;
    map positions; /* coefficient -> 1 + its index in `known` */
    VECTOR(reduced) known;
} substitution;

static bool is_one_sign(relation signs)
{
    return signs == RELATION_LT || signs == RELATION_GT;
}

static reduced reduce(substitution *sub, const poly *c)
{
    elim_env *env = sub->setting.env;
    const poly *v = sub->point->denominator;
    reduced plain = {c, v, sub->denominator_signs};
    if (poly_is_constant(c) || poly_is_constant(v))
        return plain;
    map_entry *entry = map_enter(&sub->positions, c);
    if (entry->number == 0) {
        const poly *common = poly_gcd(env, c, v);
        reduced lowest = {poly_exact_quotient(env, c, common), poly_exact_quotient(env, v, common),
                          RELATION_NE};
        if (env_failed(env))
            return plain;
        lowest.signs &= setting_signs(sub->setting, lowest.scale);
        vector_push(&sub->known, lowest);
        entry->number = sub->known.count;
    }
    return sub->known.items[entry->number - 1];
}

/* c*x + d becomes (factor*u + d*scale)/scale. The atom is multiplied by the scale, and an
 * inequality by its square if its sign is not known. */
static const formula *substitute_in_atom(elim_env *env, const formula *atom, void *context)
{
    substitution *sub = context;
    if (poly_degree(atom->poly, sub->x) == 0)
        return atom;
    const poly *c = poly_coefficient(env, atom->poly, sub->x, 1);
    bool signed_atom = !atom->modulus && atom->relation != relation_mirror(atom->relation);
    reduced r = reduce(sub, c);
    if (signed_atom && !is_one_sign(r.signs) && is_one_sign(sub->denominator_signs))
        r = (reduced){c, sub->point->denominator, sub->denominator_signs};
    const poly *p = poly_add(env, poly_multiply(env, r.factor, sub->point->numerator),
                             poly_multiply(env, poly_reductum(env, atom->poly, sub->x), r.scale));
    if (atom->modulus)
        return formula_congruence(env, atom->relation, p,
                                  poly_multiply(env, atom->modulus, r.scale));
    if (signed_atom && !is_one_sign(r.signs))
        p = poly_multiply(env, p, r.scale);
    return formula_sign(
        env, r.signs == RELATION_LT ? relation_mirror(atom->relation) : atom->relation, p);
}

const formula *test_point_substitute(setting s, const test_point *point, const term *x)
{
    elim_env *env = s.env;
    const poly *v = point->denominator;
    if (!point->body || !point->guard)
        return NULL;
    substitution sub = {.setting = setting_assume(s, point->guard), .point = point, .x = x};
    sub.denominator_signs = setting_signs(sub.setting, v) & RELATION_NE;
    const formula *f = formula_map_atoms(env, point->body, substitute_in_atom, &sub);
    map_clear(&sub.positions);
    vector_clear(&sub.known);
    if (!poly_is_si(v, 1) && !poly_is_si(v, -1))
        f = formula_and(env, formula_congruence(env, RELATION_CONG, point->numerator, v), f);
    return formula_and(env, point->guard, f);
}

const formula *ranges_quantify(elim_env *env, const range_list *ranges, const formula *f)
{
    for (size_t i = ranges->count; i-- > 0 && f && f->kind != FORMULA_FALSE;)
        f = formula_bounded(env, FORMULA_BEX, ranges->items[i].variable, ranges->items[i].bound, f);
    return f;
}

void test_point_explain(elim_env *env, const test_point *point, const term *x, const formula *whole,
                        const formula *result)
{
    if (!result || !trace_begin(env))
        return;
    text detail = {0};
    text_printf(&detail, "%s = %s", term_text(env, x),
                fraction_text(env, fraction_make(env, point->numerator, point->denominator)));
    for (size_t i = 0; i < point->ranges.count; i++)
        text_printf(&detail, " with %s", formula_text(env, point->ranges.items[i].bound));
    if (point->guard->kind != FORMULA_TRUE)
        text_printf(&detail, " if %s", formula_text(env, point->guard));
    if (point->origin)
        text_printf(&detail, ", from %s", formula_text(env, point->origin));
    size_t dropped = whole->atom_count - point->body->atom_count;
    if (dropped > 0)
        explain(env, "condensing", point->body,
                "the next test point does without %zu atom%s of other alternatives", dropped,
                dropped == 1 ? "" : "s");
    explain(env, point->rule, result, "%s", text_string(&detail));
    text_clear(&detail);
    trace_end(env);
}
