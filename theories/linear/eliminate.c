/* Complete elimination for linear formulas: a quantified polytope is projected onto its facets, and
 * all else goes to the search engine. */
#include "theories/linear/linear.h"
#include "theories/linear/polytope/polytope.h"

#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "theories/linear/tuning.def"

/* Gathers a conjunction of equations and inequalities under "ex", whose variables are distinct. */
static bool read_polytope(elim_env *env, const formula *f, term_list *variables,
                          constraint_list *system)
{
    if (f->kind == FORMULA_ATOM) {
        constraint_add(env, system, f->relation, f->poly);
        return f->relation != RELATION_NE;
    }
    if (f->kind == FORMULA_EX)
        vector_push(variables, f->variable);
    else if (f->kind != FORMULA_AND)
        return false;
    for (size_t i = 0; i < f->count; i++)
        if (env_should_stop(env) || !read_polytope(env, f->parts[i], variables, system))
            return false;
    return true;
}

/* The facets of f, or NULL if it is no polytope or after a failure. */
static const formula *facets(elim_env *env, const formula *f)
{
    term_list variables = {0};
    constraint_list system = {0};
    const formula *result = NULL;
    f = formula_rename_apart(env, f);
    if (f && read_polytope(env, f, &variables, &system)) {
        account_turn turn = account_begin(env, "polytope");
        env_report_progress(env, "projecting a polytope", NULL, system.count);
        if (polytope_find_equations(env, &system) &&
            polytope_project(env, &system, &variables, false))
            result = constraints_formula(env, &system);
        account_end(env, turn);
    }
    vector_clear(&variables);
    vector_clear(&system);
    return result;
}

static const formula *project_polytope(elim_env *env, const formula *f)
{
    const formula *result = facets(env, f);
    if (!result && !env_failed(env))
        result = formula_negate(env, facets(env, formula_negate(env, f)));
    if (result)
        explain_rewrite(env, "project the polytope", f, f, result,
                        "onto its facets, by linear programming");
    return result;
}

/* Projects the polytopes that are under no other quantifier. */
static const formula *project_outermost(elim_env *env, const formula *f)
{
    if (!f->has_quantifier)
        return f;
    const formula *projected = project_polytope(env, f);
    if (env_should_stop(env))
        return NULL;
    if (projected || !formula_is_junction(f))
        return projected ? projected : f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, project_outermost(env, f->parts[i]));
    return formula_list_finish(env, f->kind, &parts);
}

const formula *linear_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = simplify(env, t, f, assumption);
    if (!f)
        return NULL;
    const formula *projected = f->has_quantifier ? project_polytope(env, f) : NULL;
    if (projected && assumption->kind == FORMULA_TRUE)
        return simplify(env, t, projected, assumption);
    f = projected ? projected : project_outermost(env, f);
    if (f && f->has_quantifier)
        f = search_eliminate(env, t, f, assumption);
    return f ? minimise(env, t, f, assumption, tuned(env, linear_minimising_steps)) : NULL;
}
