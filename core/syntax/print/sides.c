/* Which summands of an atom go to which side. */
#include "core/algebra/poly_text.h"
#include "core/logic/solved.h"
#include "core/syntax/print/layout.h"

static size_t greatest_exponent(const poly *p)
{
    size_t greatest = 0;
    for (size_t i = 0; i < p->count; i++)
        for (size_t j = 0; j < p->summands[i].monomial->count; j++)
            greatest = MAX(greatest, p->summands[i].monomial->powers[j].exponent);
    return greatest;
}

static bool is_name(const poly *p)
{
    return poly_as_term(p) && !poly_as_term(p)->arity;
}

/* The higher power goes left, and so does the lone name of an equation. */
static bool reads_better_mirrored(atom_sides sides)
{
    size_t left = greatest_exponent(sides.left), right = greatest_exponent(sides.right);
    bool is_equation = sides.relation == RELATION_EQ || sides.relation == RELATION_NE;
    if (is_equation && left && right && is_name(sides.left) != is_name(sides.right))
        return is_name(sides.right);
    return right > left;
}

atom_sides print_sides(elim_env *env, const formula *atom, const notation *n)
{
    const poly *p = atom->poly;
    atom_sides whole = {p, poly_si(env, 0), atom->relation};
    if (atom->relation >= RELATION_HOLDS || (poly_is_constant(p) && !n->two_sided))
        return whole;
    poly_builder positive = {0};
    for (size_t i = 0; i < p->count; i++)
        if (fmpz_sgn(&p->summands[i].coefficient) > 0)
            poly_builder_add_summand(&positive, &p->summands[i].coefficient,
                                     p->summands[i].monomial);
    atom_sides sides = {.left = poly_builder_finish(env, &positive), .relation = atom->relation};
    sides.right = poly_subtract(env, sides.left, p);
    if (relation_is_congruence(atom->relation))
        return poly_is_constant(sides.left) ? whole : sides;
    if (!n->free_terms && reads_better_mirrored(sides))
        sides = (atom_sides){sides.right, sides.left, relation_mirror(sides.relation)};
    if (poly_is_constant(sides.right) && !poly_is_constant(sides.left)) {
        const poly *left = poly_without_constant(env, sides.left);
        sides.right = poly_subtract(env, sides.right, poly_subtract(env, sides.left, left));
        sides.left = left;
    }
    return sides;
}

/* The variable that the atom is to be solved for, or NULL. A rounded bound is one on a variable. */
static const term *shown_unknown(elim_env *env, const formula *atom, const print_style *style)
{
    if (atom->solved_for)
        return style->natural || style->notation.layout.digits ? atom->solved_for : NULL;
    if (!relation_is_order(atom->relation) || style->notation.two_sided ||
        !layout_asks(env, style, &rounded_switch))
        return NULL;
    const poly *part = poly_without_constant(env, atom->poly);
    return part->count == 1 && part->degree == 1 && !part->occurs.application
               ? part->summands[0].monomial->powers[0].base
               : NULL;
}

static atom_sides solved_sides(elim_env *env, const formula *atom, const term *x,
                               const print_style *style)
{
    fraction bound = solved_bound(env, formula_solved_for(env, atom, x));
    bool mirrors = poly_leading_sign(bound.denominator) < 0 && relation_is_order(atom->relation);
    bound = fraction_make(env, bound.numerator, bound.denominator);
    return (atom_sides){poly_term(env, x), layout_bound(env, bound, style),
                        mirrors ? relation_mirror(atom->relation) : atom->relation};
}

static atom_sides equal_sides(elim_env *env, const formula *atom, const term *innermost)
{
    const term *t = atom->solved_for ? atom->solved_for : innermost;
    const poly *side = t ? poly_term(env, t) : atom->poly;
    relation truth = relation_allows(atom->relation, 0) ? RELATION_ALWAYS : RELATION_NEVER;
    return (atom_sides){side, side, t ? atom->relation : truth};
}

atom_sides print_shown_sides(elim_env *env, const formula *atom, const print_style *style,
                             const term *innermost)
{
    const notation *n = &style->notation;
    atom_sides sides = {atom->poly, poly_si(env, 0), atom->relation};
    if (atom->relation >= RELATION_HOLDS)
        return sides;
    if (poly_is_zero(atom->poly) && n->two_sided && !n->propositions &&
        relation_is_order(atom->relation))
        return equal_sides(env, atom, innermost);
    const term *x = poly_is_zero(atom->poly) ? NULL : shown_unknown(env, atom, style);
    if (x)
        return solved_sides(env, atom, x, style);
    if (style->natural || n->two_sided)
        sides = print_sides(env, atom, n);
    sides = (atom_sides){layout_poly(env, sides.left, style), layout_poly(env, sides.right, style),
                         sides.relation};
    if (!relation_is_order(atom->relation) || n->two_sided || atom->poly->degree < 2)
        return sides;
    const poly *product = layout_asks(env, style, &factor_switch)
                              ? layout_factored(env, atom->poly, style)
                              : layout_if_shorter(env, atom->poly, style);
    if (product && style->natural && poly_leading_sign(product) < 0)
        return (atom_sides){poly_negate(env, product), poly_si(env, 0),
                            relation_mirror(atom->relation)};
    return product ? (atom_sides){product, poly_si(env, 0), atom->relation} : sides;
}
