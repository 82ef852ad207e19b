/* The method of Fourier and Motzkin, step by step. */
#include "theories/linear/linear.h"
#include "theories/linear/polytope/polytope.h"

#include "core/algebra/poly_text.h"
#include "core/logic/eliminate.h"

static const formula *eliminate_from(elim_env *env, const term *x, constraint_list system);

/* For the trace: what a rule starts from. */
static const formula *question(elim_env *env, const term *x, const constraint_list *system)
{
    const formula *f = NULL;
    if (trace_begin(env)) {
        f = formula_quantifier(env, FORMULA_EX, x, constraints_formula(env, system));
        trace_end(env);
    }
    return f;
}

static const formula *use_equation(elim_env *env, const term *x, constraint_list *system,
                                   const poly *equation)
{
    const formula *before = question(env, x, system);
    constraints_substitute(env, system, equation, x);
    const formula *result = constraints_formula(env, system);
    explain_rewrite(
        env, "use an equation", formula_atom(env, RELATION_EQ, equation), before, result, "%s = %s",
        term_text(env, x),
        fraction_text(env, fraction_make(env, poly_coefficient(env, equation, x, 0),
                                         poly_negate(env, poly_coefficient(env, equation, x, 1)))));
    return result;
}

static const formula *split_disequation(elim_env *env, const term *x, const constraint_list *system,
                                        size_t index)
{
    static const relation sides[] = {RELATION_LT, RELATION_GT};
    const poly *p = system->items[index].poly;
    formula_list cases = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++) {
        constraint_list branch = constraints_copy(system);
        branch.items[index] = vector_last(&branch);
        branch.count--;
        constraint_add(env, &branch, sides[i], p);
        explain(env, "one side of <>", formula_atom(env, sides[i], p), "");
        explain_indent(env);
        vector_push(&cases, eliminate_from(env, x, branch));
        explain_outdent(env);
    }
    return formula_list_finish(env, FORMULA_OR, &cases);
}

static const formula *combine_bounds(elim_env *env, const term *x, constraint_list *system)
{
    const formula *before = question(env, x, system);
    bound_split split = constraints_split(system, x);
    constraints_add_resolvents(env, system, &split, x);
    if (split.lower.count > 0 && split.upper.count > 0)
        explain_rewrite(env, "combine the bounds", NULL, before, constraints_formula(env, system),
                        "%zu below %s, %zu above", split.lower.count, term_text(env, x),
                        split.upper.count);
    else
        explain_rewrite(env, "no bound on one side", NULL, before, constraints_formula(env, system),
                        "%s can be as %s as it needs", term_text(env, x),
                        split.lower.count > 0 ? "large" : "small");
    bound_split_clear(&split);

    size_t count = system->count;
    const formula *result = polytope_prune(env, system) ? constraints_formula(env, system) : NULL;
    if (system->count < count)
        explain_rewrite(env, "drop what follows", NULL, before, result, "%zu redundant",
                        count - system->count);
    return result;
}

static size_t find_relation(const constraint_list *system, relation r)
{
    size_t i = 0;
    while (i < system->count && system->items[i].relation != r)
        i++;
    return i;
}

/* Takes over the system, all of whose constraints have x. */
static const formula *eliminate_from(elim_env *env, const term *x, constraint_list system)
{
    size_t equation = find_relation(&system, RELATION_EQ);
    size_t disequation = find_relation(&system, RELATION_NE);
    const formula *result = NULL;
    if (env_should_stop(env))
        result = NULL;
    else if (equation < system.count)
        result = use_equation(env, x, &system, system.items[equation].poly);
    else if (disequation < system.count)
        result = split_disequation(env, x, &system, disequation);
    else
        result = combine_bounds(env, x, &system);
    vector_clear(&system);
    return result;
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)t;
    (void)context;
    formula_list atoms = {0};
    constraint_list system = {0};
    formula_list_add_parts(&atoms, FORMULA_AND, f);
    for (size_t i = 0; i < atoms.count; i++)
        constraint_add(env, &system, atoms.items[i]->relation, atoms.items[i]->poly);
    vector_clear(&atoms);
    return eliminate_from(env, x, system);
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const elimination_step step = {.eliminate = eliminate_step, .needs_conjunction = true};
    if (!linear_accepts(f))
        return env_unsupported(env, "the method of Fourier and Motzkin takes linear formulas only");
    return eliminate_by_steps(env, t, &step, f, assumption);
}

static bool applies(elim_env *env, const task *job)
{
    (void)env;
    return linear_accepts(job->formula);
}

const method linear_fourier_method = {
    .name = "fourier",
    .summary = "the method of Fourier and Motzkin, for linear formulas",
    .applies = applies,
    .needs = "a linear formula",
    .eliminate = eliminate,
    .teaches = true,
};
