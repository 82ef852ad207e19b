#include "core/session/programme.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/algebra/calculus.h"
#include "core/session/context.h"
#include "core/session/session.h"

/* The session refuses terms such as log(2), which a theory would take for variables. */
static bool list_variables(const invocation *call, programme *p)
{
    elim_env *env = call->env;
    const formula *whole = p->constraints;
    for (size_t i = 0; i < p->objectives.count; i++) {
        fraction cost = p->objectives.items[i];
        whole =
            formula_binary(env, FORMULA_AND, whole, formula_atom(env, RELATION_EQ, cost.numerator));
        whole = formula_binary(env, FORMULA_AND, whole,
                               formula_atom(env, RELATION_EQ, cost.denominator));
    }
    if (!whole || !calculus_admits(call->session, whole))
        return false;
    term_list all = {0}, parameters = {0};
    formula_free_variables(whole, &all);
    command_variables(call->arguments[2], &parameters);
    for (size_t i = 0; i < all.count; i++)
        if (!term_list_has(&parameters, all.items[i]))
            vector_push(&p->variables, all.items[i]);
    vector_clear(&all);
    vector_clear(&parameters);
    return true;
}

/* For a list of objectives it is a list, which ends with the first that has no minimum. */
static const value *minimum_of(elim_env *env, const optimum *o, bool is_list)
{
    if (o->kind == OPTIMUM_INFEASIBLE)
        return value_name(env, "infeasible");
    value_list minima = {0};
    for (size_t i = 0; i < o->settled; i++)
        vector_push(&minima, value_fraction(env, o->values.items[i]));
    if (o->kind == OPTIMUM_UNBOUNDED)
        vector_push(&minima,
                    value_poly(env, poly_negate(env, poly_term(env, term_name(env, "infinity")))));
    const value *list = value_list_finish(env, &minima);
    return is_list || !list ? list : list->items[0];
}

static const value *point_of(elim_env *env, const programme *p, const optimum *o)
{
    return o->kind == OPTIMUM_ATTAINED
               ? value_point(env, &p->variables, o->values.items + o->settled)
               : value_items(env, NULL, 0);
}

static const value *by_cases(elim_env *env, const programme *p, const optimum_list *cases,
                             bool is_list)
{
    value_list rows = {0};
    bool has_infimum = false;
    for (size_t i = 0; i < cases->count; i++) {
        const optimum *o = &cases->items[i];
        const value *row[] = {value_formula(env, o->condition), minimum_of(env, o, is_list),
                              point_of(env, p, o)};
        vector_push(&rows, value_items(env, row, ARRAY_LENGTH(row)));
        has_infimum |= o->kind == OPTIMUM_APPROACHED;
    }
    if (has_infimum)
        env_notice(env, "a case with a value and no point gives an infimum that is not attained");
    return value_list_finish(env, &rows);
}

static const value *single(elim_env *env, const programme *p, const optimum_list *cases,
                           bool is_list)
{
    const optimum *o = cases->items;
    if (cases->count == 0 || o->condition->kind != FORMULA_TRUE)
        return env_fail(env, "the minimum depends on a term that is no variable; name its "
                             "variables as parameters");
    const value *minimum = minimum_of(env, o, is_list), *point = point_of(env, p, o);
    if (o->kind == OPTIMUM_INFEASIBLE || (o->kind == OPTIMUM_UNBOUNDED && !is_list))
        return minimum;
    if (o->kind == OPTIMUM_APPROACHED)
        env_notice(env, "the infimum %s is not attained",
                   fraction_text(env, vector_last(&o->values)));
    return value_pair(env, minimum, value_items(env, &point, o->kind == OPTIMUM_ATTAINED));
}

const value *programme_run(const invocation *call, projector project)
{
    elim_env *env = call->env;
    const value *objective = call->arguments[1];
    bool is_list = value_is_list(objective);
    if (is_list && objective->count == 0)
        return env_fail(env, "the list of objectives is empty");
    programme p = {.theory = call->theory,
                   .constraints = call->arguments[0]->formula,
                   .has_parameters = call->arguments[2] != NULL,
                   .is_integral = session_context(call->session)->carrier == CARRIER_INTEGERS,
                   .project = project};
    if (call->domain)
        p.constraints = formula_binary(env, FORMULA_AND, p.constraints, call->domain);
    for (size_t i = 0; i < (is_list ? objective->count : 1); i++)
        vector_push(&p.objectives, (is_list ? objective->items[i] : objective)->scalar);
    optimum_list cases = {0};
    const value *result = NULL;
    if (list_variables(call, &p) && service_optimise(env, &p, &cases))
        result = (p.has_parameters ? by_cases : single)(env, &p, &cases, is_list);
    optimum_list_clear(&cases);
    vector_clear(&p.objectives);
    vector_clear(&p.variables);
    return env_failed(env) ? NULL : result;
}
