/* rlopt over the integers. Eliminating the variables from "constraints and objective <= z" says
 * which z are upper bounds of the minimum; the minimum is the z that is one while z - 1 is not. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/problem.h"
#include "theories/pasf/numeric/projection/blocks.h"
#include "theories/pasf/numeric/shortening/shorten.h"

typedef struct programme {
    const theory *theory;
    term_list block; /* z, then the variables */
    const poly *denominator;
    const formula *is_upper, *is_optimal;
} programme;

static const value *minus_infinity(elim_env *env)
{
    return value_poly(env, poly_negate(env, poly_term(env, term_name(env, "infinity"))));
}

static term_list variables_of(const programme *p)
{
    return (term_list){.items = p->block.items + 1, .count = p->block.count - 1};
}

static const value *minimum_at(elim_env *env, const programme *p, const fraction *values)
{
    const poly *denominator = poly_multiply(env, values[0].denominator, p->denominator);
    return value_fraction(env, fraction_make(env, values[0].numerator, denominator));
}

static const value *point_at(elim_env *env, const programme *p, const fraction *values)
{
    term_list variables = variables_of(p);
    return value_point(env, &variables, values + 1);
}

static const value *single_optimum(elim_env *env, const programme *p)
{
    fraction *values = memory_new(p->block.count, sizeof *values);
    const value *result = NULL;
    if (search_satisfy(env, p->theory, p->is_optimal, &p->block, values) == VERDICT_SAT) {
        const value *point = point_at(env, p, values);
        result = value_pair(env, minimum_at(env, p, values), value_items(env, &point, 1));
    } else if (!env_failed(env)) {
        bool feasible = search_satisfy(env, p->theory, p->is_upper, NULL, NULL) == VERDICT_SAT;
        result = feasible ? minus_infinity(env) : value_name(env, "infeasible");
    }
    free(values);
    return env_failed(env) ? NULL : result;
}

static void add_case(elim_env *env, const programme *p, value_list *cases, const formula *condition,
                     const value *minimum, const value *point)
{
    if (!condition || condition->kind == FORMULA_FALSE)
        return;
    const value *row[] = {value_formula(env, service_raise(env, p->theory, condition)), minimum,
                          point};
    vector_push(cases, value_items(env, row, ARRAY_LENGTH(row)));
}

static const formula *for_every_z(elim_env *env, const programme *p, const formula *f)
{
    f = formula_quantifier(env, FORMULA_ALL, p->block.items[0], f);
    return f ? numeric_eliminate(env, p->theory, f, formula_truth(env, true)) : NULL;
}

static const value *optimum_by_cases(elim_env *env, const programme *p)
{
    answer_list answers = {0};
    value_list cases = {0};
    if (numeric_answers(env, p->theory, &p->block, p->is_optimal, formula_truth(env, true),
                        &answers)) {
        for (size_t i = 0; i < answers.count; i++) {
            const answer *a = &answers.items[i];
            add_case(env, p, &cases, a->condition, minimum_at(env, p, a->values),
                     point_at(env, p, a->values));
        }
        const value *none = value_items(env, NULL, 0);
        add_case(env, p, &cases, for_every_z(env, p, p->is_upper), minus_infinity(env), none);
        add_case(env, p, &cases, for_every_z(env, p, formula_negate(env, p->is_upper)),
                 value_name(env, "infeasible"), none);
    }
    answer_list_clear(&answers);
    const value *result = value_list_finish(env, &cases);
    return env_failed(env) ? NULL : result;
}

/* `bounded` is "constraints and objective <= z", lowered. */
static bool define_optimum(elim_env *env, programme *p, const formula *bounded)
{
    if (!numeric_is_linear(bounded))
        return env_fail(env, "rlopt over the integers needs linear constraints and a linear "
                             "objective, with numbers as coefficients and moduli");
    term_list variables = variables_of(p);
    const formula *always = formula_truth(env, true);
    const formula *f = formula_quantify(env, FORMULA_EX, &variables, bounded);
    problem prepared = {0};
    f = f && problem_init(env, &prepared, f, always)
            ? blocks_eliminate(env, p->theory, prepared.formula, always)
            : NULL;
    problem_clear(&prepared);
    p->is_upper = f ? shorten_between_blocks(env, p->theory, f, always) : NULL;
    if (!p->is_upper)
        return false;
    const term *z = p->block.items[0];
    f = formula_substitute(env, p->is_upper, z, poly_add_si(env, poly_term(env, z), -1));
    f = formula_and(env, bounded, f ? formula_negate(env, f) : NULL);
    p->is_optimal = f ? formula_unbound(env, f) : NULL;
    return p->is_optimal != NULL;
}

static const value *run_optimise(const invocation *call)
{
    elim_env *env = call->env;
    fraction objective = call->arguments[1]->scalar;
    if (!poly_is_constant(objective.denominator))
        return env_fail(env, "over the integers, the objective cannot divide by a variable");
    const term *z = term_scratch(env);
    const poly *excess = poly_subtract(env, objective.numerator, poly_term(env, z));
    const formula *bounded = formula_binary(env, FORMULA_AND, call->arguments[0]->formula,
                                            formula_atom(env, RELATION_LE, excess));
    const formula *lowered = bounded ? service_lower(env, call->theory, bounded) : NULL;
    if (!lowered)
        return NULL;
    programme p = {.theory = call->theory, .denominator = objective.denominator};
    term_list all = {0}, parameters = {0};
    formula_free_variables(bounded, &all);
    command_variables(call->arguments[2], &parameters);
    vector_push(&p.block, z);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i] != z && !term_list_has(&parameters, all.items[i]))
            vector_push(&p.block, all.items[i]);
    const value *result = NULL;
    if (define_optimum(env, &p, lowered))
        result = (call->arguments[2] ? optimum_by_cases : single_optimum)(env, &p);
    vector_clear(&all);
    vector_clear(&parameters);
    vector_clear(&p.block);
    return result;
}

const command numeric_optimise_command = {
    .name = "rlopt",
    .parameters = {{"constraints", PARAMETER_CONJUNCTION, false},
                   {"objective", PARAMETER_SCALAR, false},
                   {"parameters", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Gives the objective's minimum at integer points, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. With a list "
               "of parameters it is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any linear formula. For a maximum, negate the objective.",
    .example = "rlset pasf$ rlopt({2x + 3y >= 7, x >= 0, y >= 0}, 3x + 4y);",
    .run = run_optimise,
};
