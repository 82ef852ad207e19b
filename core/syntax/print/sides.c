/* Which summands of an atom go to which side. */
#include "core/syntax/print.h"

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

atom_sides print_shown_sides(elim_env *env, const formula *atom, const notation *n,
                             const term *innermost)
{
    if (!n->two_sided || n->propositions || !poly_is_zero(atom->poly) ||
        !relation_is_order(atom->relation))
        return print_sides(env, atom, n);
    const poly *x = poly_term(env, innermost ? innermost : term_name(env, "x"));
    return (atom_sides){x, x, atom->relation};
}
