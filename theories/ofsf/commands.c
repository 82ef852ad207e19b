#include "theories/ofsf/commands.h"

#include "core/logic/services.h"
#include "theories/ofsf/strategy.h"

static const value *run_decomposition(const invocation *call)
{
    elim_env *env = call->env;
    const formula *assumption =
        service_lower_assumption(env, call->theory, call->arguments[2]->formula);
    const formula *f = service_lower(env, call->theory, call->arguments[0]->formula);
    if (!f || !assumption)
        return NULL;
    term_list projected = {0}, lifted = {0};
    command_variables(call->arguments[1], &projected);
    while (projected.count)
        vector_push(&lifted, vector_pop(&projected));
    f = strategy_ordered_decomposition(env, call->theory, f, assumption, &lifted);
    vector_clear(&projected);
    vector_clear(&lifted);
    return value_formula(env, f);
}

const command decomposition_command = {
    .name = "rlcad",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"porder", PARAMETER_VARIABLES, true},
                   {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "Eliminates quantifiers by cylindrical algebraic decomposition.",
    .details =
        "porder lists variables in the order of their projection, which is followed within "
        "each block of quantifiers and among the free variables. With rlexplain on, it shows "
        "the projection sets and the cells. rlqe is usually faster.",
    .example = "rlset ofsf$ rlcad ex(y, x^2 + y^2 = 4 and y > x);",
    .run = run_decomposition,
};

static const value *run_other_method(const invocation *call)
{
    return value_formula(call->env,
                         service_eliminate(call->env, call->theory, call->arguments[0]->formula,
                                           call->arguments[1]->formula, NULL));
}

const command other_methods_command = {
    .name = "rlqeipo",
    .aliases = "rlqews",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "The same as rlqe.",
    .details = "In Redlog, rlqeipo and rlqews name other methods of elimination. Here they "
               "share those of rlqe.",
    .example = "rlset ofsf$ rlqeipo ex(x, x^3 = a and x > 1);",
    .run = run_other_method,
};
