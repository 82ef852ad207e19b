/* rlopt. The formula "constraints and objective <= z" holds for some values of the variables just
 * if z is an upper bound of the minimum. Without parameters and nonlinear atoms, the simplex finds
 * the least such z; otherwise it is defined by a formula, which the context solves. */
#include "theories/linear/constraint.h"
#include "theories/linear/linear.h"

#include "core/algebra/poly_text.h"
#include "core/logic/prover.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/programme.h"

/* Without a point, the least value is an infimum only. */
static const value *optimum(elim_env *env, const value *least, const value *point)
{
    if (!point && !env_failed(env))
        env_notice(env, "the infimum %s is not attained", fraction_text(env, least->scalar));
    return programme_optimum(env, least, point);
}

static const formula *compare_z(elim_env *env, const programme *p, relation r, const fmpq_t bound)
{
    const poly *scaled = poly_scale(env, poly_term(env, p->z), fmpq_denref(bound));
    return formula_atom(env, r, poly_subtract(env, scaled, poly_integer(env, fmpq_numref(bound))));
}

/* The infimum of z on a convex part of f around the prover's solution. */
static simplex_status minimise_nearby(elim_env *env, const programme *p, prover *search,
                                      const formula *f, fmpq_t least, bool *attained)
{
    formula_list literals = {0};
    simplex *s = simplex_new();
    prover_implicant(env, search, f, &literals);
    for (size_t i = 0; i < literals.count && !env_should_stop(env); i++) {
        constraint c = {literals.items[i]->poly, literals.items[i]->relation};
        if (c.relation == RELATION_NE) {
            model *here = prover_model(env, search);
            bool above =
                here && here->ops->holds(env, here, formula_atom(env, RELATION_GT, c.poly));
            c.relation = above ? RELATION_GT : RELATION_LT;
        }
        constraint_assert(s, c, i);
    }
    simplex_status status = simplex_minimise(env, s, poly_term(env, p->z), least, attained);
    simplex_free(s);
    vector_clear(&literals);
    return status;
}

/* Improves on the best part so far until no solution is better. */
static simplex_status minimise_linear(elim_env *env, const programme *p, const formula *f,
                                      fmpq_t least, bool *attained)
{
    prover *search = prover_new(env, p->theory, f);
    simplex_status status = SIMPLEX_INFEASIBLE;
    const formula *wanted = f;
    while (search && status != SIMPLEX_UNBOUNDED && prover_assert(env, search, wanted) &&
           prover_check(env, search, NULL, NULL) == VERDICT_SAT) {
        status = minimise_nearby(env, p, search, f, least, attained);
        wanted = compare_z(env, p, *attained ? RELATION_LT : RELATION_LE, least);
    }
    prover_free(search);
    return env_failed(env) ? SIMPLEX_FAILED : status;
}

static const value *point_at(elim_env *env, const programme *p, const formula *f,
                             const fmpq_t least)
{
    fraction *values = memory_new(p->variables.count + 1, sizeof *values);
    const value *point = NULL;
    f = formula_and(env, f, compare_z(env, p, RELATION_EQ, least));
    if (f && search_satisfy(env, p->theory, f, &p->variables, values) == VERDICT_SAT)
        point = value_point(env, &p->variables, values);
    free(values);
    return point;
}

static const value *solve_linear(elim_env *env, const programme *p, const formula *f)
{
    if (f->has_quantifier)
        f = linear_eliminate(env, p->theory, f, formula_truth(env, true));
    fmpq_t least;
    fmpq_init(least);
    bool attained = false;
    simplex_status status = f ? minimise_linear(env, p, f, least, &attained) : SIMPLEX_FAILED;
    const value *result = NULL;
    if (status == SIMPLEX_INFEASIBLE)
        result = programme_infeasible(env);
    else if (status == SIMPLEX_UNBOUNDED)
        result = programme_unbounded(env);
    else if (status == SIMPLEX_FEASIBLE)
        result = optimum(env, programme_minimum(p, fraction_rational(env, least)),
                         attained ? point_at(env, p, f, least) : NULL);
    fmpq_clear(least);
    return result;
}

static const formula *eliminate(elim_env *env, const programme *p, const formula *f)
{
    return f ? service_eliminate(env, p->theory, f, NULL, NULL) : NULL;
}

/* Adds a case for each answer of "ex z ex variables f". Tells whether there was one. */
static bool add_answers(elim_env *env, programme *p, const term_list *variables, const formula *f)
{
    size_t before = p->cases.count;
    term_list block = {0};
    answer_list answers = {0};
    f = formula_quantifier(env, FORMULA_EX, p->z, formula_quantify(env, FORMULA_EX, variables, f));
    if (f && service_answers(env, p->theory, f, NULL, &block, &answers))
        for (size_t i = 0; i < answers.count; i++)
            programme_add_answer(p, &answers.items[i], variables);
    vector_clear(&block);
    answer_list_clear(&answers);
    return p->cases.count > before;
}

/* z is the infimum if the upper bounds include all that is above z and nothing below. */
static const formula *define_infimum(elim_env *env, const programme *p, const formula *is_upper)
{
    const term *w = term_scratch(env);
    const poly *gap = poly_subtract(env, poly_term(env, w), poly_term(env, p->z));
    const formula *at_w = formula_substitute(env, is_upper, p->z, poly_term(env, w));
    const formula *none_below =
        formula_or(env, formula_atom(env, RELATION_GE, gap), formula_not(env, at_w));
    const formula *all_above = formula_or(env, formula_atom(env, RELATION_LE, gap), at_w);
    return eliminate(env, p,
                     formula_and(env, formula_quantifier(env, FORMULA_ALL, w, none_below),
                                 formula_quantifier(env, FORMULA_ALL, w, all_above)));
}

/* Adds the cases, and tells whether one is an infimum only. */
static bool find_cases(elim_env *env, programme *p)
{
    const formula *is_upper =
        eliminate(env, p, formula_quantify(env, FORMULA_EX, &p->variables, p->bounded));
    const formula *is_infimum = is_upper ? define_infimum(env, p, is_upper) : NULL;
    if (!is_infimum)
        return false;
    add_answers(env, p, &p->variables, formula_and(env, is_infimum, p->bounded));
    bool open = add_answers(env, p, &(term_list){0},
                            formula_and(env, is_infimum, formula_not(env, is_upper)));
    const formula *always = formula_quantifier(env, FORMULA_ALL, p->z, is_upper);
    const formula *never = formula_quantifier(env, FORMULA_ALL, p->z, formula_not(env, is_upper));
    programme_add_verdict(p, eliminate(env, p, always), programme_unbounded(env));
    programme_add_verdict(p, eliminate(env, p, never), programme_infeasible(env));
    return open;
}

static const value *solve_by_cases(elim_env *env, programme *p)
{
    bool open = find_cases(env, p);
    const value *all = value_list_finish(env, &p->cases);
    if (!all || env_failed(env))
        return NULL;
    if (p->has_parameters) {
        if (open)
            env_notice(env,
                       "a case with a value and no point gives an infimum that is not attained");
        return all;
    }
    if (all->count != 1 || all->items[0]->items[0]->formula->kind != FORMULA_TRUE)
        return env_fail(env, "the minimum depends on a term that is no variable; name its "
                             "variables as parameters");
    const value *least = all->items[0]->items[1], *point = all->items[0]->items[2];
    if (least->scalar.numerator == programme_unbounded(env)->scalar.numerator ||
        value_as_term(least) == term_name(env, "infeasible"))
        return least;
    return optimum(env, least, open ? NULL : point);
}

static const value *solve(programme *p)
{
    elim_env *env = p->env;
    /* The context refuses an unknown function of a variable once that is quantified. */
    if (p->bounded->occurs.application &&
        !service_lower(env, p->theory,
                       formula_quantify(env, FORMULA_EX, &p->variables, p->bounded)))
        return NULL;
    return !p->has_parameters && linear_accepts(p->lowered) ? solve_linear(env, p, p->lowered)
                                                            : solve_by_cases(env, p);
}

static const value *run_optimise(const invocation *call)
{
    return programme_run(call, solve);
}

const command linear_optimise_command = {
    .name = "rlopt",
    .parameters = PROGRAMME_PARAMETERS,
    .needs_context = true,
    .summary = "Gives the objective's minimum under the constraints, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. An infimum "
               "that is not attained comes with a notice and no point. With a list of parameters, "
               "the result is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any formula. For a maximum, negate the objective.",
    .example = "rlset ofsf$ rlopt({x >= 1, y >= 2}, x + y);",
    .run = run_optimise,
};
