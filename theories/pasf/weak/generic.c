/* Generic and local elimination (Dolzmann, Sturm and Weispfenning 1998; Dolzmann and Weispfenning
 * 2000). Over the integers the degenerate cases are those in which a coefficient of a quantified
 * variable, or a modulus, vanishes. */
#include "theories/pasf/weak/commands.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/strategy.h"
#include "theories/pasf/weak/methods.h"

typedef struct assuming {
    elim_env *env;
    const theory *theory;
    const formula *formula, *given; /* lowered */
    term_list parameters;           /* about which something may be assumed */
    map point;                      /* those -> their values, for local elimination */
    const formula *assumed;
} assuming;

static assuming begin(const invocation *call)
{
    elim_env *env = call->env;
    assuming a = {env, call->theory, .assumed = formula_truth(env, true)};
    a.given = service_lower_assumption(env, a.theory, call->arguments[1]->formula);
    a.formula = formula_rename_apart(
        env, formula_rename_away(env, service_lower(env, a.theory, call->arguments[0]->formula),
                                 a.given));
    return a;
}

static const formula *eliminate(const assuming *a)
{
    const formula *known = formula_and(a->env, a->given, a->assumed);
    return known && a->formula ? nonlinear_eliminate(a->env, a->theory, a->formula, known) : NULL;
}

/* {assumptions, result}, with the user's own first. */
static const value *finish(const invocation *call, assuming *a, const formula *result)
{
    elim_env *env = a->env;
    formula_list atoms = {0};
    value_list listed = {0};
    const formula *assumed =
        service_raise(env, a->theory, simplify(env, a->theory, a->assumed, a->given));
    formula_list_add_parts(&atoms, FORMULA_AND, call->arguments[1]->formula);
    if (assumed)
        formula_list_add_parts(&atoms, FORMULA_AND, assumed);
    for (size_t i = 0; i < atoms.count; i++)
        vector_push(&listed, value_formula(env, atoms.items[i]));
    vector_clear(&atoms);
    vector_clear(&a->parameters);
    map_clear(&a->point);
    const value *assumptions = value_list_finish(env, &listed);
    result = service_raise(env, a->theory, notice_of_ranges(env, result));
    return result ? value_pair(env, assumptions, value_formula(env, result))
                  : pasf_refuse_finally(env);
}

static void offer(const assuming *a, map *critical, const poly *p)
{
    if (!poly_is_constant(p) &&
        block_is_closed(&a->parameters, formula_atom(a->env, RELATION_EQ, p)))
        map_add(critical, poly_primitive(a->env, p));
}

/* Adds those coefficients of f's bound variables, and moduli, that are in the parameters alone. */
static void gather_critical(const assuming *a, const formula *f, map *critical)
{
    formula_list atoms = {0};
    term_list bound = {0};
    if (f) {
        formula_atoms(f, &atoms);
        formula_bound_variables(f, &bound);
    }
    for (size_t i = 0; i < atoms.count && !env_should_stop(a->env); i++) {
        const formula *atom = atoms.items[i];
        if (atom->modulus)
            offer(a, critical, atom->modulus);
        for (size_t k = 0; k < bound.count; k++)
            if (poly_degree(atom->poly, bound.items[k]) > 0)
                offer(a, critical, poly_leading_coefficient(a->env, atom->poly, bound.items[k]));
    }
    vector_clear(&atoms);
    vector_clear(&bound);
}

/* Assumes "p <> 0" if that is possible and shortens the result. */
static const formula *try_assuming(assuming *a, const formula *result, const poly *p)
{
    elim_env *env = a->env;
    const formula *before = a->assumed;
    a->assumed = formula_and(env, before, pasf_normal_order(env, RELATION_NE, p));
    const formula *known = simplify(env, a->theory, formula_and(env, a->given, a->assumed), NULL);
    if (known && known->kind != FORMULA_FALSE) {
        const formula *shorter =
            formula_shorter(simplify(env, a->theory, result, known), eliminate(a));
        if (shorter && shorter->atom_count < result->atom_count &&
            service_satisfy_lowered(env, a->theory, known, NULL, NULL) == VERDICT_SAT)
            return shorter;
    }
    a->assumed = before;
    return result;
}

static const value *run_generic(const invocation *call)
{
    elim_env *env = call->env;
    assuming a = begin(call);
    term_list variables = {0}, excepted = {0};
    formula_free_variables(call->arguments[0]->formula, &variables);
    command_variables(call->arguments[2], &excepted);
    for (size_t i = 0; i < variables.count; i++)
        if (!term_list_has(&excepted, variables.items[i]))
            vector_push(&a.parameters, variables.items[i]);
    vector_clear(&variables);
    vector_clear(&excepted);
    bool paused = explain_pause(env);
    const formula *result = eliminate(&a);
    map critical = {0};
    gather_critical(&a, a.formula, &critical);
    gather_critical(&a, result, &critical);
    for (size_t i = 0; i < critical.count && result && !env_should_stop(env); i++)
        result = try_assuming(&a, result, critical.entries[i].key);
    map_clear(&critical);
    explain_resume(env, paused);
    return finish(call, &a, result);
}

const command pasf_generic_command = {
    .name = "rlgqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, true},
                   {"except", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Eliminates integer quantifiers, assuming that coefficients and moduli are not 0.",
    .details = "The result is {assumptions, formula}; the formula is equivalent to the input where "
               "the assumptions hold. One is made only if it shortens the formula, and none about "
               "the variables in except.",
    .example = "rlset pasf$ rlgqe ex(x, a*x = b and x > 0);",
    .run = run_generic,
};

/* An atom in the point's variables is assumed to be as it is there. */
static const formula *fix_at_point(elim_env *env, const formula *atom, void *context)
{
    assuming *a = context;
    if (!block_is_closed(&a->parameters, atom))
        return atom;
    const formula *truth =
        simplify(env, a->theory, formula_substitute_all(env, atom, &a->point), NULL);
    if (!truth || !formula_is_truth(truth))
        return atom;
    a->assumed = formula_and(env, a->assumed,
                             truth->kind == FORMULA_TRUE ? atom : formula_negate(env, atom));
    return truth;
}

static void read_point(assuming *a, const value *equations)
{
    for (size_t i = 0; i < equations->count && !env_failed(a->env); i++) {
        const value *e = equations->items[i];
        const term *x = e->kind == VALUE_EQUATION ? value_as_term(e->items[0]) : NULL;
        if (!x || !value_as_integer(e->items[1]))
            env_fail(a->env,
                     "item %zu of the point does not give a variable an integer, as a = 1 does",
                     i + 1);
        else if (map_has(&a->point, x))
            env_fail(a->env, "the point gives %s two values", term_text(a->env, x));
        else if (formula_mentions(a->formula, x) || formula_mentions(a->given, x))
            map_put(&a->point, x, e->items[1]->scalar.numerator);
    }
    term_list_add_keys(&a->parameters, &a->point);
}

static const value *run_local(const invocation *call)
{
    elim_env *env = call->env;
    assuming a = begin(call);
    if (!a.formula)
        return NULL;
    read_point(&a, call->arguments[2]);
    const formula *there =
        simplify(env, a.theory, formula_substitute_all(env, a.given, &a.point), NULL);
    if (there && there->kind == FORMULA_FALSE)
        env_fail(env, "the assumptions do not hold at the point");
    map critical = {0};
    gather_critical(&a, a.formula, &critical);
    for (size_t i = 0; i < critical.count && !env_should_stop(env); i++) {
        const poly *p = critical.entries[i].key;
        relation sign = relation_of_sign(poly_leading_sign(poly_substitute_all(env, p, &a.point)));
        a.assumed = formula_and(env, a.assumed, pasf_normal_order(env, sign, p));
    }
    map_clear(&critical);
    const formula *result = formula_map_atoms(env, eliminate(&a), fix_at_point, &a);
    return finish(call, &a, simplify(env, a.theory, result, formula_and(env, a.given, a.assumed)));
}

const command pasf_local_command = {
    .name = "rllqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, false},
                   {"point", PARAMETER_LIST, false}},
    .needs_context = true,
    .summary = "Eliminates integer quantifiers around a point, and gives {assumptions, formula}.",
    .details =
        "The point gives integers to some free variables. The assumptions are atoms in those "
        "that hold at the point, and the formula is equivalent to the input where they hold.",
    .example = "rlset pasf$ rllqe(ex(x, a*x = b and x > 0), {}, {a = 3});",
    .run = run_local,
};
