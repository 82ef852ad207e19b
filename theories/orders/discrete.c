/* A discrete order without ends. The theory is complete, so the integers serve as its model, and
 * s(x) is lowered to x + 1. */
#include "theories/orders/orders.h"

#include "core/logic/reduce.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/orders/language.h"
#include "theories/orders/pure.h"
#include "theories/orders/witnesses.h"

/* The x of a term s(...s(x)), whose successors are added to *count; else NULL. */
static const term *peel(const term *t, slong *count)
{
    for (; t && language_predecessor(t); ++*count)
        t = poly_as_term(language_predecessor(t));
    return t && language_is_variable(t) ? t : NULL;
}

static bool is_term(const theory *t, const poly *side)
{
    (void)t;
    slong count = 0;
    return peel(poly_as_term(side), &count) != NULL;
}

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    return language_admit_comparison(env, t, "discrete", atom, is_term);
}

static const formula *lower_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    poly_builder sum = {0};
    for (size_t i = 0; i < atom->poly->count; i++) {
        const summand *part = &atom->poly->summands[i];
        slong count = 0;
        const term *x = peel(part->monomial->powers[0].base, &count);
        poly_builder_add_scaled(&sum, &part->coefficient,
                                poly_add_si(env, poly_term(env, x), count));
    }
    return formula_sign(env, atom->relation, poly_builder_finish(env, &sum));
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return formula_map_atoms(env, f, lower_atom, NULL);
}

static const poly *successors(elim_env *env, const poly *x, slong count)
{
    const term *s = term_name(env, "s");
    for (; count > 0 && !env_should_stop(env); count--)
        x = poly_term(env, term_apply(env, s, &x, 1));
    return x;
}

/* x + c as s(...s(x)) for c > 0. */
static const poly *raise_side(elim_env *env, const poly *side)
{
    const fmpz *offset = poly_constant_term(side);
    if (poly_is_constant(side) || fmpz_sgn(offset) <= 0)
        return side;
    return successors(env, poly_without_constant(env, side), fmpz_get_si(offset));
}

static const formula *raise_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    const poly *sides[2];
    language_sides(env, atom, sides);
    return language_ascending(
        env, atom->relation,
        poly_subtract(env, raise_side(env, sides[0]), raise_side(env, sides[1])));
}

static const formula *raise_formula(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return formula_map_atoms(env, f, raise_atom, NULL);
}

static bool is_bound(const formula *atom)
{
    return atom->kind == FORMULA_ATOM && atom->relation != RELATION_EQ &&
           atom->relation != RELATION_NE;
}

/* p < 0 is p + 1 <= 0, and the other way round. */
static const formula *other_form(elim_env *env, const formula *bound)
{
    bool is_upper = bound->relation & RELATION_LT, is_weak = bound->relation & RELATION_EQ;
    return formula_atom(env, (relation)(bound->relation ^ RELATION_EQ),
                        poly_add_si(env, bound->poly, is_upper == is_weak ? -1 : 1));
}

/* The form with fewer successors. */
static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    atom = simplify_order_atom(env, atom);
    if (!atom || !is_bound(atom))
        return atom;
    const formula *other = other_form(env, atom);
    return fmpz_cmpabs(poly_constant_term(other->poly), poly_constant_term(atom->poly)) < 0 ? other
                                                                                            : atom;
}

/* Makes the bounds weak, and tells whether one was strict. */
static bool weaken(elim_env *env, formula_list *atoms)
{
    bool changed = false;
    for (size_t i = 0; i < atoms->count; i++)
        if (is_bound(atoms->items[i]) && !(atoms->items[i]->relation & RELATION_EQ)) {
            atoms->items[i] = other_form(env, atoms->items[i]);
            changed = true;
        }
    return changed;
}

/* Weak bounds combine as in a dense order, but one that meets a <> moves on by a whole step. */
static bool combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms)
{
    formula_list weak = {0};
    for (size_t i = 0; i < known->count; i++)
        vector_push(&weak, known->items[i]);
    weaken(env, &weak);
    weaken(env, atoms);
    bool possible = simplify_combine_dense(env, &weak, atoms);
    while (possible && weaken(env, atoms) && !env_should_stop(env))
        possible = simplify_combine_dense(env, &weak, atoms);
    vector_clear(&weak);
    for (size_t i = 0; possible && i < atoms->count; i++)
        atoms->items[i] = simplify_atom(env, t, atoms->items[i]);
    return possible;
}

/* A witness below all parameters has no term in the language, and stays b - 1. */
static bool answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    size_t first = found->count;
    if (!order_answers(env, t, block, body, assumption, found))
        return false;
    for (size_t i = first; i < found->count; i++)
        for (size_t j = 0; j < block->count; j++) {
            fraction *witness = &found->items[i].values[j];
            witness->numerator = raise_side(env, witness->numerator);
        }
    return !env_failed(env);
}

static const theory_ops discrete_ops = {
    .name = "discrete",
    .admit = admit,
    .lower = lower,
    .raise = raise_formula,
    .simplify_atom = simplify_atom,
    .combine = combine,
    .methods = order_methods,
    .answers = answers,
    .reduce = reduce_linear_with_gaps,
    .new_solver = order_new_solver,
};

static theory *open_discrete(elim_env *env, const value *arguments)
{
    if (arguments->count > 0)
        return env_fail(env, "the context discrete takes no arguments");
    return order_open(&discrete_ops, (linear_domain){.differences = true, .discrete = true});
}

static const symbol symbols[] = {{.name = "s"}, {0}};

const context_declaration discrete_context = {
    .name = "discrete",
    .summary = "a discrete linear order without ends",
    .details = "Atoms: = <> < <= > >= between terms x, s(x), s(s(x)), ..., where s(x) is the "
               "element right after x.",
    .ops = &discrete_ops,
    .notation = {.two_sided = true, .symbols = symbols},
    .smt_sort = "Int",
    .open = open_discrete,
    .close = order_close,
};
