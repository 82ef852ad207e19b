/* Why there is no solution: rlcore and rlinterpolant. */
#include "core/logic/reasons.h"

#include "core/logic/services.h"
#include "core/session/algebra/calculus.h"
#include "core/session/commands/commands.h"
#include "core/session/state.h"

/* Fails with the claim that f has a solution, and names one where the context can. */
static void *fail_as_solvable(const invocation *call, const formula *f, const char *claim)
{
    elim_env *env = call->env;
    if (!f || !calculus_trusts_model(call->session, f))
        return NULL;
    term_list variables = {0};
    session_free_variables(call->session, f, &variables);
    fraction *values = memory_new(variables.count + 1, sizeof *values);
    text example = {0};
    if (service_satisfy(env, call->theory, f, &variables, values) == VERDICT_SAT &&
        values[0].numerator) {
        text_add(&example, ", such as ");
        const value *point = value_point(env, &variables, values);
        if (point)
            session_print(call->session, &example, point);
    }
    env_fail(env, "%s%s", claim, text_string(&example));
    text_clear(&example);
    free(values);
    vector_clear(&variables);
    return NULL;
}

/* The items of a list, or the conjuncts of a formula. */
static const value *as_constraints(const invocation *call, const value *v)
{
    const formula *f = value_is_list(v) ? NULL : session_formula(call->session, v);
    if (!f || f->kind != FORMULA_AND)
        return f ? value_items(call->env, &v, 1) : v;
    value_list items = {0};
    for (size_t i = 0; i < f->count; i++) {
        const value *item = value_formula(call->env, f->parts[i]);
        vector_push(&items, item);
    }
    return value_list_finish(call->env, &items);
}

static const value *run_rlcore(const invocation *call)
{
    elim_env *env = call->env;
    const value *given = as_constraints(call, call->arguments[0]);
    const formula *assumption = call->arguments[1]->formula;
    if (env_failed(env))
        return NULL;
    formula_list constraints = {0};
    for (size_t i = 0; i < given->count && !env_failed(env); i++) {
        const formula *f = session_formula(call->session, given->items[i]);
        vector_push(&constraints, f);
    }
    bool *is_needed = memory_new(given->count + 1, sizeof *is_needed);
    verdict found = env_failed(env) ? VERDICT_FAILED
                                    : service_core(env, call->theory, assumption, &constraints,
                                                   CORE_MINIMAL, is_needed);
    value_list core = {0};
    for (size_t i = 0; found == VERDICT_UNSAT && i < given->count; i++)
        if (is_needed[i])
            vector_push(&core, value_formula(env, constraints.items[i]));
    if (found == VERDICT_UNSAT && core.count == 0)
        env_fail(env, "the assumptions contradict each other");
    vector_push(&constraints, assumption);
    if (found == VERDICT_SAT)
        fail_as_solvable(call, formula_list_finish(env, FORMULA_AND, &constraints),
                         "there is no core: the constraints have a solution");
    free(is_needed);
    vector_clear(&constraints);
    const value *result = value_list_finish(env, &core);
    return env_failed(env) ? NULL : result;
}

static const value *run_rlinterpolant(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = call->arguments[0]->formula, *g = call->arguments[1]->formula;
    const formula *both = formula_binary(env, FORMULA_AND, f, g), *interpolant = NULL;
    if (!both)
        return NULL;
    term_list variables = {0};
    session_free_variables(call->session, both, &variables);
    if (service_interpolate(env, call->theory, f, g, &variables, &interpolant) == VERDICT_SAT)
        fail_as_solvable(call, both,
                         "there is no interpolant: the formulas have a common solution");
    vector_clear(&variables);
    return env_failed(env) ? NULL : value_formula(env, interpolant);
}

const command reason_commands[] = {
    {.name = "rlcore",
     .parameters = {REQUIRED("constraints", ANY), OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "Gives a minimal sublist of the constraints that has no solution.",
     .details = "Without any one of its members the rest has a solution; a shorter such list may "
                "still exist. The assumptions hold throughout and are never listed. A conjunction "
                "counts as the list of its parts. Constraints that have a solution are an error.",
     .example = "rlset reals$ rlcore({x > 2, y > 0, x < y, z = x + y, y < 1});",
     .run = run_rlcore},
    {.name = "rlinterpolant",
     .parameters = {REQUIRED("f", CONJUNCTION), REQUIRED("g", CONJUNCTION)},
     .needs_context = true,
     .summary =
         "Gives a short formula in the common variables that follows from f and contradicts g.",
     .details = "Each of f and g is a formula or a list of them. It is an error if they have a "
                "common solution.",
     .example = "rlset integers$ rlinterpolant(y = 2*x and x > 0, y = 2*z + 1);",
     .run = run_rlinterpolant},
    {0},
};
