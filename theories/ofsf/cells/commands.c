#include "theories/ofsf/cells/commands.h"

#include "core/logic/services.h"
#include "theories/ofsf/cells/verifier.h"

/* The problem as rlcad poses it; `porder` may be NULL. */
static bool pose(const invocation *call, const value *porder, cell_problem *problem)
{
    elim_env *env = call->env;
    const formula *f = service_lower(env, call->theory, call->arguments[0]->formula);
    term_list projected = {0}, lifted = {0};
    if (porder)
        command_variables(porder, &projected);
    while (projected.count)
        vector_push(&lifted, vector_pop(&projected));
    bool posed =
        f && cell_problem_init(env, problem, f, formula_truth(env, true), ORDER_BY_DEGREE, &lifted);
    vector_clear(&projected);
    vector_clear(&lifted);
    return posed;
}

static const value *run_projection_order(const invocation *call)
{
    cell_problem problem;
    if (!pose(call, NULL, &problem))
        return NULL;
    value_list order = {0};
    for (size_t level = problem.polys.ring.variables.count; level; level--)
        if (!projector_variable(&problem.polys, level)->occurs.scratch)
            vector_push(&order, value_term(call->env, projector_variable(&problem.polys, level)));
    cell_problem_clear(&problem);
    return value_list_finish(call->env, &order);
}

const command projection_order_command = {
    .name = "rlcadporder",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "The variables in the order in which rlcad projects them.",
    .details =
        "The innermost block of quantifiers comes first and the free variables last; within "
        "each, low degrees come first. The list can be changed and given to rlcad as porder.",
    .example = "rlset ofsf$ rlcadporder ex({x, y}, x^3 + a*y = 1 and x*y > b^2);",
    .run = run_projection_order,
};

static const value *run_projection(const invocation *call)
{
    elim_env *env = call->env;
    verifier cells = {0};
    if (!pose(call, call->arguments[1], &cells.problem))
        return NULL;
    const term_list *variables = &cells.problem.polys.ring.variables;
    for (size_t i = 0; i < variables->count; i++)
        if (variables->items[i]->occurs.scratch)
            env_fail(env, "a function such as sqrt needs a variable of its own here; write it with "
                          "a quantifier");
    map *levels = decomposition_project(env, &cells);
    value_list all = {0};
    for (size_t level = variables->count; level; level--) {
        value_list own = {0};
        for (size_t i = 0; i < levels[level].count; i++)
            vector_push(&own, value_poly(env, levels[level].entries[i].key));
        vector_push(&all, value_list_finish(env, &own));
        map_clear(&levels[level]);
    }
    free(levels);
    verifier_clear(&cells);
    return value_list_finish(env, &all);
}

const command projection_command = {
    .name = "rlcadproj",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"porder", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "The irreducible projection polynomials of rlcad, as a list for each variable.",
    .details =
        "The lists are in the order of rlcadporder, or of porder as rlcad takes it. The "
        "projection is Lazard's, reduced by an equation in the first variable if there is one.",
    .example = "rlset ofsf$ rlcadproj ex(y, x^2 + y^2 < 4 and y > x);",
    .run = run_projection,
};
