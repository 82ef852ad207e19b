/* The tables of the context. */
#include "theories/dcfsf/dcfsf.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/resolve.h"
#include "core/logic/traverse.h"
#include "theories/dcfsf/derivative.h"
#include "theories/dcfsf/seidenberg.h"

#include <string.h>

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    if (atom->relation >= RELATION_HOLDS)
        env_fail(env, "%s is no atom of a differential field; compare it with = or <>",
                 poly_text(env, atom->poly));
    else if (atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
        env_fail(env, "%s is no relation of a differential field; use = and <>",
                 relation_symbol(atom->relation));
    return !env_failed(env);
}

static const poly *work_out(elim_env *env, const poly *p);

/* In a formula from another context, d may still be applied to a whole polynomial. */
static const poly *work_out_term(elim_env *env, const term *t)
{
    if (t->function == FUNCTION_QUOTIENT) {
        const poly *parts[] = {work_out(env, t->arguments[0]), work_out(env, t->arguments[1])};
        return poly_apply(env, t->head, parts, 2);
    }
    if (t->arity != 2 || strcmp(t->name, "d") != 0)
        return poly_term(env, t);
    fraction arguments[] = {fraction_poly(env, work_out(env, t->arguments[0])),
                            fraction_poly(env, t->arguments[1])};
    return derivative_apply(env, t->head, arguments).numerator;
}

static const poly *work_out(elim_env *env, const poly *p)
{
    map images = {0};
    poly_gather_terms(&images, p);
    for (size_t i = 0; i < images.count && !env_should_stop(env); i++)
        images.entries[i].value = work_out_term(env, images.entries[i].key);
    p = env_failed(env) ? p : poly_substitute_all(env, p, &images);
    map_clear(&images);
    return p;
}

static const formula *lower_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    atom = formula_atom(env, atom->relation, work_out(env, atom->poly));
    return resolve_functions(env, atom, FUNCTIONS_OF_FIELDS);
}

static bool check_bound_variables(elim_env *env, const formula *f)
{
    term_list bound = {0};
    map terms = {0};
    formula_bound_variables(f, &bound);
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++) {
        const term *t = derivative_read(terms.entries[i].key).of;
        for (size_t j = 0; j < bound.count; j++)
            if (poly_term_around(poly_term(env, t), bound.items[j]))
                env_fail(env, "the term %s is no polynomial in the quantified variable %s",
                         term_text(env, t), term_text(env, bound.items[j]));
    }
    vector_clear(&bound);
    map_clear(&terms);
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    f = formula_map_atoms(env, f, lower_atom, NULL);
    return f && check_bound_variables(env, f) ? f : NULL;
}

static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    return formula_sign(env, atom->relation, poly_squarefree_part(env, atom->poly));
}

static bool answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    (void)t, (void)block, (void)body, (void)assumption, (void)found;
    return env_fail(env, "dcfsf has no terms for the solutions of differential equations, so it "
                         "cannot name witnesses; rlqe gives the condition");
}

static const method *const methods[] = {&seidenberg_method, NULL};

static const theory_ops ops = {
    .name = "dcfsf",
    .admit = admit,
    .lower = lower,
    .simplify_atom = simplify_atom,
    .methods = methods,
    .answers = answers,
    .new_solver = differential_new_solver,
};

static const symbol symbols[] = {{"d", SYMBOL_FUNCTION, 2, .apply = derivative_apply}, {0}};

const context_declaration dcfsf_context = {
    .name = "dcfsf",
    .aliases = "differential",
    .summary = "a differentially closed field",
    .details =
        "Atoms compare polynomials with = or <>. d(f, n) is the n-th derivative of the term f, "
        "and numbers are constants. A system has a solution here if it has one in some "
        "field of functions with a derivation.",
    .ops = &ops,
    .notation = {.symbols = symbols},
};
