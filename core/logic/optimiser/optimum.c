/* The choice of a way to the minimum, and what the ways share. */
#include "core/logic/optimiser/ways.h"

#include "core/logic/optimiser/tuning.def"
#include "core/logic/portfolio.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

upper_bound optimum_bound(elim_env *env, const programme *p, size_t objective)
{
    fraction cost = p->objectives.items[objective];
    if (!poly_is_constant(cost.denominator)) {
        const poly *parts[] = {cost.numerator, cost.denominator};
        cost = fraction_poly(
            env, poly_apply(env, term_name(env, "quotient"), parts, ARRAY_LENGTH(parts)));
    }
    const term *z = term_scratch(env);
    const poly *bound = poly_term(env, z);
    if (!p->is_integral)
        bound = poly_multiply(env, cost.denominator, bound);
    return (upper_bound){z, p->is_integral ? cost.denominator : poly_si(env, 1),
                         formula_atom(env, RELATION_LE, poly_subtract(env, cost.numerator, bound))};
}

optimum *optimum_add(optimum_list *cases, const formula *condition, optimum_kind kind,
                     size_t settled)
{
    if (!condition || condition->kind == FORMULA_FALSE)
        return NULL;
    vector_push(cases, (optimum){.condition = condition, .kind = kind, .settled = settled});
    return &vector_last(cases);
}

bool optimum_is_polynomial(const programme *p)
{
    for (size_t i = 0; i < p->objectives.count; i++) {
        fraction cost = p->objectives.items[i];
        if (!poly_is_constant(cost.denominator) || cost.numerator->occurs.partial)
            return false;
        for (size_t j = 0; j < p->variables.count; j++)
            if (poly_term_around(cost.numerator, p->variables.items[j]))
                return false;
    }
    return true;
}

static fraction value_at(elim_env *env, fraction cost, const term_list *variables,
                         const fraction *point)
{
    for (size_t i = 0; i < variables->count && !env_should_stop(env); i++) {
        size_t degree = poly_degree(cost.numerator, variables->items[i]);
        const poly *numerator = poly_at_fraction(env, cost.numerator, variables->items[i],
                                                 point[i].numerator, point[i].denominator, degree);
        cost = fraction_make(
            env, numerator,
            poly_multiply(env, cost.denominator, poly_power(env, point[i].denominator, degree)));
    }
    return cost;
}

void optimum_add_point(elim_env *env, const programme *p, optimum_list *cases, const answer *found)
{
    optimum *added = optimum_add(cases, found->condition, OPTIMUM_ATTAINED, p->objectives.count);
    for (size_t i = 0; added && i < p->objectives.count; i++)
        vector_push(&added->values,
                    value_at(env, p->objectives.items[i], &p->variables, found->values));
    for (size_t i = 0; added && i < p->variables.count; i++)
        vector_push(&added->values, found->values[i]);
}

void optimum_list_clear(optimum_list *cases)
{
    for (size_t i = 0; i < cases->count; i++)
        vector_clear(&cases->items[i].values);
    vector_clear(cases);
}

bool optimum_is_linear(const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool is_linear = true;
    for (size_t i = 0; i < atoms.count; i++) {
        const formula *atom = atoms.items[i];
        is_linear &= atom->relation <= RELATION_NCONG && atom->poly->degree <= 1 &&
                     (!atom->modulus || poly_is_constant(atom->modulus));
    }
    vector_clear(&atoms);
    return is_linear;
}

/* The theory refuses an unknown function of a variable once that is quantified. */
static bool is_admitted(elim_env *env, const programme *p)
{
    const formula *whole = p->constraints;
    for (size_t i = 0; i < p->objectives.count; i++) {
        if (p->is_integral && !poly_is_constant(p->objectives.items[i].denominator))
            return env_fail(env, "over the integers, the objective cannot divide by a variable");
        whole = formula_binary(env, FORMULA_AND, whole, optimum_bound(env, p, i).atom);
    }
    if (whole && whole->occurs.application)
        whole = formula_quantify(env, FORMULA_EX, &p->variables, whole);
    whole = service_lower(env, p->theory, whole);
    if (whole && p->is_integral && !optimum_is_linear(whole))
        env_unsupported(env, "rlopt over the integers needs linear constraints and a linear "
                             "objective, with numbers as coefficients and moduli");
    return !env_failed(env);
}

/* What the methods share: a run that does not end leaves no cases. */
typedef struct contest {
    const programme *programme;
    optimum_list cases;
} contest;

static const formula *end_turn(elim_env *env, contest *c)
{
    if (env_failed(env))
        optimum_list_clear(&c->cases);
    return NULL;
}

static const formula *run_search(elim_env *env, const task *job, void *state)
{
    (void)job;
    contest *c = state;
    if (!optimise_linear(env, c->programme, &c->cases))
        env_unsupported(env, "this optimum cannot be searched for");
    return end_turn(env, c);
}

static const formula *run_elimination(elim_env *env, const task *job, void *state)
{
    (void)job;
    contest *c = state;
    optimise_by_elimination(env, c->programme, &c->cases);
    return end_turn(env, c);
}

/* Over the integers the search suits many disjunctions, and elimination a hard polyhedron. */
static void optimise_over_integers(elim_env *env, const programme *p, optimum_list *cases)
{
    static const method searching = {.name = "search for better solutions",
                                     .first_turn = &tuning_optimum_first_turn,
                                     .resume = run_search};
    static const method eliminating = {.name = "projection on the objective",
                                       .first_turn = &tuning_optimum_first_turn,
                                       .resume = run_elimination};
    contest c = {.programme = p};
    portfolio_solve(env, (const method *const[]){&searching, &eliminating, NULL},
                    (task){p->theory, p->constraints, NULL, &c});
    *cases = c.cases;
}

bool service_optimise(elim_env *env, const programme *p, optimum_list *cases)
{
    if (!is_admitted(env, p))
        return false;
    bool is_mixed = p->theory->ops->is_integer != NULL;
    if (p->is_integral && !p->has_parameters)
        optimise_over_integers(env, p, cases);
    else if (is_mixed || (!optimise_linear(env, p, cases) && !env_failed(env) &&
                          !optimise_convex(env, p, cases) && !env_failed(env)))
        optimise_by_elimination(env, p, cases);
    optimum_tidy(env, p, cases);
    return !env_failed(env);
}
