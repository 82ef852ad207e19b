#include "core/session/programme.h"

#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/context.h"
#include "core/session/session.h"

/* An integer z can bound only the numerator. */
static void bound_objective(programme *p, const formula *constraints, fraction objective,
                            bool integral)
{
    elim_env *env = p->env;
    if (!poly_is_constant(objective.denominator)) {
        const poly *parts[] = {objective.numerator, objective.denominator};
        objective = fraction_poly(
            env, poly_apply(env, term_name(env, "quotient"), parts, ARRAY_LENGTH(parts)));
    }
    const poly *z = poly_term(env, p->z);
    p->scale = integral ? objective.denominator : poly_si(env, 1);
    const poly *bound = integral ? z : poly_multiply(env, objective.denominator, z);
    const formula *at_most =
        formula_atom(env, RELATION_LE, poly_subtract(env, objective.numerator, bound));
    p->bounded = formula_binary(env, FORMULA_AND, constraints, at_most);
}

static void list_variables(programme *p, const value *argument)
{
    term_list all = {0}, parameters = {0};
    formula_free_variables(p->bounded, &all);
    command_variables(argument, &parameters);
    vector_push(&p->block, p->z);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i] != p->z && !term_list_has(&parameters, all.items[i])) {
            vector_push(&p->variables, all.items[i]);
            vector_push(&p->block, all.items[i]);
        }
    vector_clear(&all);
    vector_clear(&parameters);
}

const value *programme_run(const invocation *call, const value *(*solve)(programme *p))
{
    elim_env *env = call->env;
    programme p = {.env = env,
                   .theory = call->theory,
                   .z = term_scratch(env),
                   .has_parameters = call->arguments[2] != NULL};
    const formula *constraints = call->arguments[0]->formula;
    if (call->domain)
        constraints = formula_binary(env, FORMULA_AND, constraints, call->domain);
    bound_objective(&p, constraints, call->arguments[1]->scalar,
                    session_context(call->session)->carrier == CARRIER_INTEGERS);
    p.lowered = service_lower(env, p.theory, p.bounded);
    if (!p.lowered)
        return NULL;
    list_variables(&p, call->arguments[2]);
    const value *result = solve(&p);
    vector_clear(&p.variables);
    vector_clear(&p.block);
    vector_clear(&p.cases);
    return env_failed(env) ? NULL : result;
}

const value *programme_minimum(const programme *p, fraction z)
{
    const poly *denominator = poly_multiply(p->env, z.denominator, p->scale);
    return value_fraction(p->env, fraction_make(p->env, z.numerator, denominator));
}

const value *programme_unbounded(elim_env *env)
{
    return value_poly(env, poly_negate(env, poly_term(env, term_name(env, "infinity"))));
}

const value *programme_infeasible(elim_env *env)
{
    return value_name(env, "infeasible");
}

const value *programme_optimum(elim_env *env, const value *minimum, const value *point)
{
    return value_pair(env, minimum, value_items(env, &point, point != NULL));
}

static void add_case(programme *p, const formula *condition, const value *minimum,
                     const value *point)
{
    if (condition && condition->kind != FORMULA_FALSE) {
        const value *row[] = {value_formula(p->env, condition), minimum, point};
        vector_push(&p->cases, value_items(p->env, row, ARRAY_LENGTH(row)));
    }
}

void programme_add_answer(programme *p, const answer *found, const term_list *variables)
{
    add_case(p, found->condition, programme_minimum(p, found->values[0]),
             value_point(p->env, variables, found->values + 1));
}

void programme_add_verdict(programme *p, const formula *condition, const value *word)
{
    add_case(p, condition, word, value_items(p->env, NULL, 0));
}
