/* rlopt. The formula "constraints and objective <= z" holds for some values of the variables just
 * if z is an upper bound of the minimum. Without parameters and nonlinear atoms, the simplex finds
 * the least such z; otherwise it is defined by a formula, which the context solves. */
#include "theories/linear/constraint.h"
#include "theories/linear/linear.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

typedef struct problem {
    const theory *theory;
    term_list variables;
    const term *z;
    const formula *bounded; /* constraints and objective <= z, as the user would write it */
} problem;

static const value *minus_infinity(elim_env *env)
{
    return value_poly(env, poly_negate(env, poly_term(env, term_name(env, "infinity"))));
}

static const value *no_point(elim_env *env)
{
    return value_items(env, NULL, 0);
}

/* {minimum, {point}}, or {infimum, {}} for a point that is NULL. */
static const value *optimum(elim_env *env, const value *least, const value *point)
{
    if (point)
        return value_pair(env, least, value_items(env, &point, 1));
    if (!env_failed(env))
        env_notice(env, "the infimum %s is not attained", fraction_text(env, least->scalar));
    return value_pair(env, least, no_point(env));
}

static const formula *compare_z(elim_env *env, const problem *p, relation r, const fmpq_t bound)
{
    const poly *scaled = poly_scale(env, poly_term(env, p->z), fmpq_denref(bound));
    return formula_atom(env, r, poly_subtract(env, scaled, poly_integer(env, fmpq_numref(bound))));
}

/* The infimum of z on a convex part of f around the prover's solution. */
static simplex_status minimise_nearby(elim_env *env, const problem *p, prover *search,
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
static simplex_status minimise_linear(elim_env *env, const problem *p, const formula *f,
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

static const value *point_at(elim_env *env, const problem *p, const formula *f, const fmpq_t least)
{
    fraction *values = memory_new(p->variables.count + 1, sizeof *values);
    const value *point = NULL;
    f = formula_and(env, f, compare_z(env, p, RELATION_EQ, least));
    if (f && search_satisfy(env, p->theory, f, &p->variables, values) == VERDICT_SAT)
        point = value_point(env, &p->variables, values);
    free(values);
    return point;
}

static const value *solve_linear(elim_env *env, const problem *p, const formula *f)
{
    if (f->has_quantifier)
        f = linear_eliminate(env, p->theory, f, formula_truth(env, true));
    fmpq_t least;
    fmpq_init(least);
    bool attained = false;
    simplex_status status = f ? minimise_linear(env, p, f, least, &attained) : SIMPLEX_FAILED;
    const value *result = NULL;
    if (status == SIMPLEX_INFEASIBLE)
        result = value_name(env, "infeasible");
    else if (status == SIMPLEX_UNBOUNDED)
        result = minus_infinity(env);
    else if (status == SIMPLEX_FEASIBLE)
        result = optimum(env, value_fraction(env, fraction_rational(env, least)),
                         attained ? point_at(env, p, f, least) : NULL);
    fmpq_clear(least);
    return result;
}

static const formula *eliminate(elim_env *env, const problem *p, const formula *f)
{
    return f ? service_eliminate(env, p->theory, f, NULL, NULL) : NULL;
}

static void add_case(elim_env *env, value_list *cases, const formula *condition, const value *least,
                     const value *point)
{
    if (condition && condition->kind != FORMULA_FALSE) {
        const value *row[] = {value_formula(env, condition), least, point};
        vector_push(cases, value_items(env, row, ARRAY_LENGTH(row)));
    }
}

/* Adds a case for each answer of "ex z ex variables f". Tells whether there was one. */
static bool add_answers(elim_env *env, const problem *p, const term_list *variables,
                        const formula *f, value_list *cases)
{
    size_t before = cases->count;
    term_list block = {0};
    answer_list answers = {0};
    f = formula_quantifier(env, FORMULA_EX, p->z, formula_quantify(env, FORMULA_EX, variables, f));
    if (f && service_answers(env, p->theory, f, NULL, &block, &answers))
        for (size_t i = 0; i < answers.count; i++) {
            const answer *row = &answers.items[i];
            add_case(env, cases, row->condition, value_fraction(env, row->values[0]),
                     value_point(env, variables, row->values + 1));
        }
    vector_clear(&block);
    answer_list_clear(&answers);
    return cases->count > before;
}

/* z is the infimum if the upper bounds include all that is above z and nothing below. */
static const formula *define_infimum(elim_env *env, const problem *p, const formula *is_upper)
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

/* Appends the rows {condition, minimum, point}, and tells whether one is an infimum only. */
static bool find_cases(elim_env *env, const problem *p, value_list *cases)
{
    const formula *is_upper =
        eliminate(env, p, formula_quantify(env, FORMULA_EX, &p->variables, p->bounded));
    const formula *is_infimum = is_upper ? define_infimum(env, p, is_upper) : NULL;
    if (!is_infimum)
        return false;
    add_answers(env, p, &p->variables, formula_and(env, is_infimum, p->bounded), cases);
    bool open = add_answers(env, p, &(term_list){0},
                            formula_and(env, is_infimum, formula_not(env, is_upper)), cases);
    add_case(env, cases, eliminate(env, p, formula_quantifier(env, FORMULA_ALL, p->z, is_upper)),
             minus_infinity(env), no_point(env));
    const formula *never = formula_quantifier(env, FORMULA_ALL, p->z, formula_not(env, is_upper));
    add_case(env, cases, eliminate(env, p, never), value_name(env, "infeasible"), no_point(env));
    return open;
}

static const value *solve_by_cases(elim_env *env, const problem *p, bool has_parameters)
{
    value_list cases = {0};
    bool open = find_cases(env, p, &cases);
    const value *all = value_list_finish(env, &cases);
    if (!all || env_failed(env))
        return NULL;
    if (has_parameters) {
        if (open)
            env_notice(env,
                       "a case with a value and no point gives an infimum that is not attained");
        return all;
    }
    if (all->count != 1 || all->items[0]->items[0]->formula->kind != FORMULA_TRUE)
        return env_fail(env, "the minimum depends on a term that is no variable; name its "
                             "variables as parameters");
    const value *least = all->items[0]->items[1], *point = all->items[0]->items[2];
    if (least->scalar.numerator == minus_infinity(env)->scalar.numerator ||
        value_as_term(least) == term_name(env, "infeasible"))
        return least;
    return optimum(env, least, open ? NULL : point);
}

static const formula *at_most(elim_env *env, fraction objective, const term *z)
{
    const poly *bound = poly_term(env, z);
    if (poly_is_constant(objective.denominator))
        return formula_atom(env, RELATION_LE,
                            poly_subtract(env, objective.numerator,
                                          poly_multiply(env, objective.denominator, bound)));
    const poly *parts[] = {objective.numerator, objective.denominator};
    const poly *quotient = poly_apply(env, term_name(env, "quotient"), parts, ARRAY_LENGTH(parts));
    return formula_atom(env, RELATION_LE, poly_subtract(env, quotient, bound));
}

static const value *run_optimise(const invocation *call)
{
    elim_env *env = call->env;
    problem p = {.theory = call->theory, .z = term_scratch(env)};
    p.bounded = formula_binary(env, FORMULA_AND, call->arguments[0]->formula,
                               at_most(env, call->arguments[1]->scalar, p.z));
    const formula *lowered = p.bounded ? service_lower(env, p.theory, p.bounded) : NULL;
    if (!lowered)
        return NULL;
    term_list all = {0}, parameters = {0};
    formula_free_variables(p.bounded, &all);
    command_variables(call->arguments[2], &parameters);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i] != p.z && !term_list_has(&parameters, all.items[i]))
            vector_push(&p.variables, all.items[i]);
    const value *result = NULL;
    /* The context refuses an unknown function of a variable once that is quantified. */
    if (!p.bounded->occurs.application ||
        service_lower(env, p.theory, formula_quantify(env, FORMULA_EX, &p.variables, p.bounded)))
        result = !call->arguments[2] && linear_accepts(lowered)
                     ? solve_linear(env, &p, lowered)
                     : solve_by_cases(env, &p, call->arguments[2] != NULL);
    vector_clear(&all);
    vector_clear(&parameters);
    vector_clear(&p.variables);
    return result;
}

const command linear_optimise_command = {
    .name = "rlopt",
    .parameters = {{"constraints", PARAMETER_CONJUNCTION, false},
                   {"objective", PARAMETER_SCALAR, false},
                   {"parameters", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Gives the objective's minimum under the constraints, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. An infimum "
               "that is not attained comes with a notice and no point. With a list of parameters, "
               "the result is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any formula. For a maximum, negate the objective.",
    .example = "rlset ofsf$ rlopt({x >= 1, y >= 2}, x + y);",
    .run = run_optimise,
};
