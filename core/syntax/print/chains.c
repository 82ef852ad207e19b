/* Inequalities that follow each other, as chains. A chain reads back as the same atoms, of which at
 * most two neighbours have changed places. */
#include "core/algebra/poly_text.h"
#include "core/logic/rewrite.h"
#include "core/syntax/print/layout.h"

#define MOST_ATOMS_FOR_READING 10000

const term *print_chain(const formula *atom)
{
    const term *t = atom->relation == RELATION_HOLDS ? poly_as_term(atom->poly) : NULL;
    return layout_kind_of(t) == LAYOUT_CHAIN ? t : NULL;
}

relation print_chain_relation(const term *chain, size_t i)
{
    return (relation)fmpz_get_si(poly_constant_term(chain->arguments[i - 1]));
}

static void start_chain(elim_env *env, poly_list *chain, atom_sides sides)
{
    vector_push(chain, sides.left);
    vector_push(chain, poly_si(env, sides.relation));
    vector_push(chain, sides.right);
}

/* Clears the list. */
static const formula *finish_chain(elim_env *env, poly_list *chain)
{
    const poly *held = layout_term(env, LAYOUT_CHAIN, chain->items, chain->count);
    vector_clear(chain);
    return formula_atom(env, RELATION_HOLDS, held);
}

static bool is_inequality(const formula *f)
{
    return f->kind == FORMULA_ATOM && relation_is_order(f->relation) &&
           relation_mirror(f->relation) != f->relation && !poly_is_constant(f->poly);
}

static atom_sides ascending_sides(elim_env *env, const formula *atom, const print_style *style)
{
    atom_sides sides = print_shown_sides(env, atom, style, NULL);
    return sides.relation & RELATION_GT
               ? (atom_sides){sides.right, sides.left, relation_mirror(sides.relation)}
               : sides;
}

/* x, if the atom compares it with a number and can be solved for it without a loss. */
static const term *bounded_variable(elim_env *env, const formula *atom)
{
    const poly *p = atom->poly, *part = poly_without_constant(env, p);
    if (part->count != 1 || part->degree != 1 ||
        poly_scale_si(env, poly_primitive(env, p), poly_leading_sign(p)) != p)
        return NULL;
    return part->occurs.application ? NULL : part->summands[0].monomial->powers[0].base;
}

/* Whether the greater side of a is the lesser one of b. Then the sides are set. Bounds on one
 * variable are solved for it, and a solved atom is joined only at its variable. */
static bool links(elim_env *env, const formula *a, const formula *b, const print_style *style,
                  atom_sides sides[2])
{
    if (!is_inequality(a) || !is_inequality(b) || a->solved_for != b->solved_for ||
        (!a->solved_for && !style->shortens))
        return false;
    const term *x = style->notation.two_sided ? NULL : bounded_variable(env, a);
    if (x && x == bounded_variable(env, b)) {
        a = formula_solved_for(env, a, x);
        b = formula_solved_for(env, b, x);
    }
    sides[0] = ascending_sides(env, a, style);
    sides[1] = ascending_sides(env, b, style);
    return sides[0].right == sides[1].left && !poly_is_constant(sides[0].right) &&
           (!a->solved_for || poly_as_term(sides[0].right) == a->solved_for);
}

static void add_link(elim_env *env, poly_list *chain, const atom_sides sides[2])
{
    if (!chain->count)
        start_chain(env, chain, sides[0]);
    vector_push(chain, poly_si(env, sides[1].relation));
    vector_push(chain, sides[1].right);
}

/* The chain that starts at part *at of the conjunction, which moves to its last part; or NULL. */
static const formula *take_chain(elim_env *env, const formula *f, size_t *at,
                                 const print_style *style)
{
    poly_list chain = {0};
    atom_sides sides[2];
    for (; *at + 1 < f->count && links(env, f->parts[*at], f->parts[*at + 1], style, sides) &&
           (!chain.count || vector_last(&chain) == sides[0].right);
         ++*at)
        add_link(env, &chain, sides);
    if (!chain.count && *at + 1 < f->count &&
        links(env, f->parts[*at + 1], f->parts[*at], style, sides)) {
        add_link(env, &chain, sides);
        ++*at;
    }
    return chain.count ? finish_chain(env, &chain) : NULL;
}

/* A chain of two sides, so that the atom is factored only once. */
static const formula *shortened_atom(elim_env *env, const formula *atom, const print_style *style)
{
    if (atom->poly->degree < 2 || !relation_is_order(atom->relation) || style->notation.two_sided ||
        atom->relation == RELATION_NEVER || atom->relation == RELATION_ALWAYS)
        return atom;
    poly_list chain = {0};
    start_chain(env, &chain, print_shown_sides(env, atom, style, NULL));
    return finish_chain(env, &chain);
}

static const formula *with_chains(rewriter *r, const formula *f)
{
    if (f->kind == FORMULA_ATOM)
        return shortened_atom(r->env, f, r->context);
    if (f->kind != FORMULA_AND)
        return f->count ? rewrite_parts(r, f) : f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count && !env_should_stop(r->env); i++) {
        const formula *chain = take_chain(r->env, f, &i, r->context);
        const formula *part = chain ? chain : rewrite(r, f->parts[i]);
        vector_push(&parts, part);
    }
    f = env_failed(r->env) ? NULL : formula_connect(r->env, FORMULA_AND, parts.items, parts.count);
    vector_clear(&parts);
    return f;
}

const formula *print_with_chains(elim_env *env, const formula *f, const print_style *style)
{
    if (!style->natural || f->atom_count > MOST_ATOMS_FOR_READING)
        return f;
    print_style reading = *style;
    reading.shortens = style->notation.layout.digits != 0;
    const formula *joined = rewrite_with(env, with_chains, &reading, f);
    return joined ? joined : f;
}
