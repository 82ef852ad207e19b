#include "theories/ofsf/services/positive.h"

#include "core/logic/block.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/services/services.h"

const value *answers_value(const invocation *call, const formula *f, const formula *assumption)
{
    elim_env *env = call->env;
    term_list block = {0};
    answer_list answers = {0};
    const value *result = NULL;
    if (f && service_answers(env, call->theory, f, assumption, &block, &answers))
        result = command_answers(env, &block, &answers, false);
    vector_clear(&block);
    answer_list_clear(&answers);
    return result;
}

static const formula *all_positive(elim_env *env, const term_list *variables)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&atoms, formula_sign(env, RELATION_GT, poly_term(env, variables->items[i])));
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

const formula *positive_restrict(elim_env *env, const formula *f)
{
    if (env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL) {
        term_list block = {0};
        const formula *body = block_take(f, f->kind, &block);
        body = positive_restrict(env, body);
        body = formula_binary(env, f->kind == FORMULA_EX ? FORMULA_AND : FORMULA_IMPL,
                              all_positive(env, &block), body);
        f = formula_quantify(env, f->kind, &block, body);
        vector_clear(&block);
        return f;
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, positive_restrict(env, f->parts[i]));
    f = env_failed(env) ? NULL : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

const formula *positive_parameters(elim_env *env, const formula *f)
{
    term_list parameters = {0};
    formula_free_variables(f, &parameters);
    const formula *positive = all_positive(env, &parameters);
    vector_clear(&parameters);
    return positive;
}

static const formula *positive_assumption(const invocation *call)
{
    return formula_and(call->env, call->arguments[1]->formula,
                       positive_parameters(call->env, call->arguments[0]->formula));
}

static const value *run_positive_elimination(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = positive_restrict(env, call->arguments[0]->formula);
    if (f)
        f = service_eliminate(env, call->theory, f, positive_assumption(call), NULL);
    return value_formula(env, f);
}

static const value *run_positive_answers(const invocation *call)
{
    return answers_value(call, positive_restrict(call->env, call->arguments[0]->formula),
                         positive_assumption(call));
}

const command rlposqe_command = {
    .name = "rlposqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "As rlqe, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposqe ex(x, x + a = b);",
    .run = run_positive_elimination,
};

const command rlposqea_command = {
    .name = "rlposqea",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "As rlqea, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposqea ex(x, x^2 = a);",
    .run = run_positive_answers,
};
