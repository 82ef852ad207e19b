/* rlopt over the integers. Eliminating the variables from "constraints and objective <= z" says
 * which z are upper bounds of the minimum; the minimum is the z that is one while z - 1 is not. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/programme.h"

static const formula *upper_bounds(const programme *p)
{
    return numeric_project(p->env, p->theory,
                           formula_quantify(p->env, FORMULA_EX, &p->variables, p->lowered));
}

static const formula *optimal_points(const programme *p, const formula *is_upper)
{
    elim_env *env = p->env;
    const formula *f =
        formula_substitute(env, is_upper, p->z, poly_add_si(env, poly_term(env, p->z), -1));
    f = formula_and(env, p->lowered, f ? formula_negate(env, f) : NULL);
    return f ? formula_unbound(env, f) : NULL;
}

static const value *single_optimum(const programme *p, const formula *is_upper,
                                   const formula *is_optimal)
{
    elim_env *env = p->env;
    fraction *values = memory_new(p->block.count, sizeof *values);
    const value *result = NULL;
    if (search_satisfy(env, p->theory, is_optimal, &p->block, values) == VERDICT_SAT) {
        result = programme_optimum(env, programme_minimum(p, values[0]),
                                   value_point(env, &p->variables, values + 1));
    } else if (!env_failed(env)) {
        bool feasible = search_satisfy(env, p->theory, is_upper, NULL, NULL) == VERDICT_SAT;
        result = feasible ? programme_unbounded(env) : programme_infeasible(env);
    }
    free(values);
    return result;
}

static const formula *for_every_z(const programme *p, const formula *f)
{
    elim_env *env = p->env;
    f = formula_quantifier(env, FORMULA_ALL, p->z, f);
    f = f ? numeric_eliminate(env, p->theory, f, formula_truth(env, true)) : NULL;
    return service_raise(env, p->theory, f);
}

static const value *optimum_by_cases(programme *p, const formula *is_upper,
                                     const formula *is_optimal)
{
    elim_env *env = p->env;
    answer_list answers = {0};
    if (numeric_answers(env, p->theory, &p->block, is_optimal, formula_truth(env, true),
                        &answers)) {
        for (size_t i = 0; i < answers.count; i++) {
            answers.items[i].condition = service_raise(env, p->theory, answers.items[i].condition);
            programme_add_answer(p, &answers.items[i], &p->variables);
        }
        programme_add_verdict(p, for_every_z(p, is_upper), programme_unbounded(env));
        programme_add_verdict(p, for_every_z(p, formula_negate(env, is_upper)),
                              programme_infeasible(env));
    }
    answer_list_clear(&answers);
    return value_list_finish(env, &p->cases);
}

static const value *solve(programme *p)
{
    if (!numeric_is_linear(p->lowered))
        return env_fail(p->env, "rlopt over the integers needs linear constraints and a linear "
                                "objective, with numbers as coefficients and moduli");
    const formula *is_upper = upper_bounds(p);
    const formula *is_optimal = is_upper ? optimal_points(p, is_upper) : NULL;
    if (!is_optimal)
        return NULL;
    return p->has_parameters ? optimum_by_cases(p, is_upper, is_optimal)
                             : single_optimum(p, is_upper, is_optimal);
}

static const value *run_optimise(const invocation *call)
{
    if (!poly_is_constant(call->arguments[1]->scalar.denominator))
        return env_fail(call->env, "over the integers, the objective cannot divide by a variable");
    return programme_run(call, solve);
}

const command numeric_optimise_command = {
    .name = "rlopt",
    .parameters = PROGRAMME_PARAMETERS,
    .needs_context = true,
    .summary = "Gives the objective's minimum at integer points, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. With a list "
               "of parameters it is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any linear formula. For a maximum, negate the objective.",
    .example = "rlset pasf$ rlopt({2x + 3y >= 7, x >= 0, y >= 0}, 3x + 4y);",
    .run = run_optimise,
};
