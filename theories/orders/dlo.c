/* Dense linear orders. The theory is complete for each choice of ends, so the rationals serve as
 * its model: all of them, or those from 0 on, or up to 1, or both. */
#include "theories/orders/cases.h"
#include "theories/orders/language.h"
#include "theories/orders/orders.h"

#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

static bool admit_side(elim_env *env, linear_domain domain, const poly *side)
{
    static const char *const names[] = {"dlo", "(dlo, first)", "(dlo, last)", "(dlo, first, last)"};
    const term *t = poly_as_term(side);
    if (t ? language_is_variable(t)
          : (poly_is_zero(side) && domain.from_zero) || (poly_is_si(side, 1) && domain.up_to_one))
        return true;
    return language_refuse(env, names[domain.from_zero + 2 * domain.up_to_one], side);
}

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    if (!language_admit_relation(env, "dlo", atom))
        return false;
    if (poly_is_zero(atom->poly))
        return true;
    const poly *sides[2];
    language_sides(env, atom, sides);
    /* In a + b > 0, the sum is the stranger. */
    bool swap = poly_is_constant(sides[0]) && !poly_is_constant(sides[1]);
    return admit_side(env, order_domain(t), sides[swap]) &&
           admit_side(env, order_domain(t), sides[!swap]);
}

static const formula *raise_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return language_ascending(env, atom->relation, atom->poly);
}

static const formula *raise_formula(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return formula_map_atoms(env, f, raise_atom, NULL);
}

/* Nothing is below 0 or above 1: x <= 0 is x = 0, and x <> 1 is x < 1. */
static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    atom = simplify_order_atom(env, atom);
    if (!atom || atom->kind != FORMULA_ATOM || poly_without_constant(env, atom->poly)->count > 1)
        return atom;
    relation possible = atom->poly->count == 1 ? RELATION_GE : RELATION_LE;
    relation r = (relation)(atom->relation & possible);
    if (r == RELATION_NEVER || r == possible)
        return formula_truth(env, r == possible);
    return formula_atom(env, r, atom->poly);
}

static bool combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms)
{
    const poly *subject = atoms->count > 0 ? simplify_subject(env, atoms->items[0]) : NULL;
    if (!subject || subject->count > 1)
        return simplify_combine_dense(env, known, atoms);
    formula_list bounded = {0};
    for (size_t i = 0; i < known->count; i++)
        vector_push(&bounded, known->items[i]);
    if (order_domain(t).from_zero)
        vector_push(&bounded, formula_atom(env, RELATION_GE, subject));
    if (order_domain(t).up_to_one)
        vector_push(&bounded, formula_atom(env, RELATION_LE, poly_add_si(env, subject, -1)));
    bool possible = simplify_combine_dense(env, &bounded, atoms);
    vector_clear(&bounded);
    for (size_t i = 0; possible && i < atoms->count; i++)
        atoms->items[i] = simplify_atom(env, t, atoms->items[i]);
    return possible;
}

static const theory_ops dlo_ops = {
    .name = "dlo",
    .admit = admit,
    .raise = raise_formula,
    .simplify_atom = simplify_atom,
    .combine = combine,
    .eliminate = order_eliminate,
    .methods = order_methods,
    .new_solver = order_new_solver,
};

static theory *open_dlo(elim_env *env, const value *arguments)
{
    order_theory order = {{&dlo_ops}, {.differences = true}};
    for (size_t i = 0; i < arguments->count; i++) {
        const term *end = value_as_term(arguments->items[i]);
        if (end == term_name(env, "first"))
            order.domain.from_zero = true;
        else if (end == term_name(env, "last"))
            order.domain.up_to_one = true;
        else
            return env_fail(env, "the ends of dlo are first and last, as in rlset(dlo, first)");
    }
    return memory_copy(&order, 1, sizeof order);
}

static void close_dlo(theory *t)
{
    free(t);
}

const context_declaration dlo_context = {
    .name = "dlo",
    .summary = "a dense linear order",
    .details = "Atoms: = <> < <= > >= between variables. rlset(dlo, first) adds a least element 0, "
               "rlset(dlo, last) a greatest element 1, and rlset(dlo, first, last) both.",
    .ops = &dlo_ops,
    .notation = {.two_sided = true},
    .open = open_dlo,
    .close = close_dlo,
};
