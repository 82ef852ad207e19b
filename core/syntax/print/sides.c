/* Which summands of an atom go to which side. */
#include "core/algebra/poly_text.h"
#include "core/logic/rewrite.h"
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
    bool is_product = relation_is_order(atom->relation) && !n->two_sided &&
                      layout_asks(env, style, &factor_switch) && atom->poly->degree > 1;
    const poly *product = is_product ? layout_factored(env, atom->poly, style) : NULL;
    if (product && style->natural && poly_leading_sign(product) < 0)
        return (atom_sides){poly_negate(env, product), sides.right,
                            relation_mirror(sides.relation)};
    if (product)
        return (atom_sides){product, sides.right, sides.relation};
    if (style->natural || n->two_sided)
        sides = print_sides(env, atom, n);
    return (atom_sides){layout_poly(env, sides.left, style), layout_poly(env, sides.right, style),
                        sides.relation};
}

/* The sides of an inequality with the lesser on the left; false for any other formula. */
static bool ascending_sides(elim_env *env, const formula *f, const print_style *style,
                            atom_sides *sides)
{
    if (f->kind != FORMULA_ATOM || !relation_is_order(f->relation) || !f->solved_for ||
        relation_mirror(f->relation) == f->relation || poly_is_constant(f->poly))
        return false;
    *sides = print_shown_sides(env, f, style, NULL);
    if (sides->relation & RELATION_GT)
        *sides = (atom_sides){sides->right, sides->left, relation_mirror(sides->relation)};
    return true;
}

/* The chain of two atoms, or NULL. */
static const formula *chain_of(elim_env *env, const formula *a, const formula *b,
                               const print_style *style)
{
    atom_sides lower, upper;
    if (a->solved_for != b->solved_for || !ascending_sides(env, a, style, &lower) ||
        !ascending_sides(env, b, style, &upper) || lower.right != upper.left ||
        poly_as_term(lower.right) != a->solved_for)
        return NULL;
    const poly *parts[] = {lower.left, lower.right, upper.right, poly_si(env, lower.relation),
                           poly_si(env, upper.relation)};
    return formula_atom(env, RELATION_HOLDS,
                        layout_term(env, LAYOUT_CHAIN, parts, ARRAY_LENGTH(parts)));
}

static const formula *join_chains(rewriter *r, const formula *f)
{
    if (f->kind != FORMULA_AND)
        return f->count ? rewrite_parts(r, f) : f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count && !env_should_stop(r->env); i++) {
        const formula *chain =
            i + 1 < f->count ? chain_of(r->env, f->parts[i], f->parts[i + 1], r->context) : NULL;
        const formula *part = chain ? chain : rewrite(r, f->parts[i]);
        vector_push(&parts, part);
        i += chain != NULL;
    }
    f = env_failed(r->env) ? NULL : formula_connect(r->env, FORMULA_AND, parts.items, parts.count);
    vector_clear(&parts);
    return f;
}

const formula *print_join_chains(elim_env *env, const formula *f, const print_style *style)
{
    const formula *joined = style->natural ? rewrite_with(env, join_chains, (void *)style, f) : f;
    return joined ? joined : f;
}

const term *print_chain(const formula *atom)
{
    const term *t = atom->relation == RELATION_HOLDS ? poly_as_term(atom->poly) : NULL;
    return layout_kind_of(t) == LAYOUT_CHAIN ? t : NULL;
}

relation print_chain_relation(const term *chain, size_t i)
{
    return (relation)fmpz_get_si(poly_constant_term(chain->arguments[3 + i]));
}
