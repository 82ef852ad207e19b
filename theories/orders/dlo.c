/* Dense linear orders. The theory is complete for each choice of ends, so the rationals serve as
 * its model: all of them, or those from 0 on, or up to 1, or both. */
#include "theories/orders/orders.h"

#include "core/logic/reduce.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/orders/language.h"
#include "theories/orders/pure.h"
#include "theories/orders/witnesses.h"

static bool is_term(const theory *t, const poly *side)
{
    if (poly_as_term(side))
        return language_is_variable(poly_as_term(side));
    return (poly_is_zero(side) && order_domain(t).from_zero) ||
           (poly_is_si(side, 1) && order_domain(t).up_to_one);
}

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    static const char *const names[] = {"dlo", "(dlo, first)", "(dlo, last)", "(dlo, first, last)"};
    const char *name = names[order_domain(t).from_zero + 2 * order_domain(t).up_to_one];
    return language_admit_comparison(env, t, name, atom, is_term);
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

/* Nothing is below 0 or above 1: x <= 0 is x = 0, and x <> 1 is x < 1. The search compares
 * variables with other numbers too, and those are no ends. */
static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    atom = simplify_order_atom(env, atom);
    if (!atom || atom->kind != FORMULA_ATOM)
        return atom;
    bool at_first = order_domain(t).from_zero && poly_as_term(atom->poly);
    bool at_last = order_domain(t).up_to_one && poly_as_term(poly_add_si(env, atom->poly, 1));
    if (!at_first && !at_last)
        return atom;
    relation possible = at_first ? RELATION_GE : RELATION_LE;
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

static const formula *between_the_ends(elim_env *env, const theory *t, const poly *x)
{
    const formula *range = formula_truth(env, true);
    if (order_domain(t).from_zero)
        range = formula_atom(env, RELATION_GE, x);
    if (order_domain(t).up_to_one)
        range = formula_and(env, range, formula_atom(env, RELATION_LE, poly_add_si(env, x, -1)));
    return range;
}

static const theory_ops dlo_ops = {
    .name = "dlo",
    .admit = admit,
    .raise = raise_formula,
    .simplify_atom = simplify_atom,
    .combine = combine,
    .methods = order_methods,
    .answers = order_answers,
    .reduce = reduce_linear_with_gaps,
    .new_solver = order_new_solver,
};

static theory *open_dlo(elim_env *env, const value *arguments)
{
    linear_domain domain = {.differences = true};
    for (size_t i = 0; i < arguments->count; i++) {
        const term *end = value_as_term(arguments->items[i]);
        if (end == term_name(env, "first"))
            domain.from_zero = true;
        else if (end == term_name(env, "last"))
            domain.up_to_one = true;
        else
            return env_fail(env, "the ends of dlo are first and last, as in rlset(dlo, first)");
    }
    return order_open(&dlo_ops, domain);
}

const context_declaration dlo_context = {
    .name = "dlo",
    .summary = "a dense linear order",
    .details = "Atoms: = <> < <= > >= between variables. rlset(dlo, first) adds a least element 0, "
               "rlset(dlo, last) a greatest element 1, and rlset(dlo, first, last) both.",
    .ops = &dlo_ops,
    .notation = {.two_sided = true},
    .smt_sort = "Real",
    .smt_range = between_the_ends,
    .open = open_dlo,
    .close = order_close,
};
