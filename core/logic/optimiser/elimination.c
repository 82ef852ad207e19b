/* Optimisation by quantifier elimination (Weispfenning 1994). Eliminating the variables from
 * "constraints and objective <= z" says which z are upper bounds of the minimum. The infimum is
 * defined in terms of that, and the answers for z and the variables give the cases. Each further
 * objective is treated alike, with the earlier ones held at their minima. */
#include "core/logic/optimiser/ways.h"

#include "core/logic/services.h"
#include "core/logic/traverse.h"

/* The state after some objectives. */
typedef struct stage {
    elim_env *env;
    const programme *programme;
    optimum_list *cases;
    term_list minima; /* the z of each */
    poly_list scales;
    const formula *are_minima; /* in those and the parameters */
    const formula *is_optimal; /* in the variables too */
} stage;

static const formula *eliminate(const stage *s, const formula *f)
{
    return f ? service_eliminate(s->env, s->programme->theory, f, NULL, NULL) : NULL;
}

static const formula *project(const stage *s, const formula *f)
{
    const programme *p = s->programme;
    f = formula_quantify(s->env, FORMULA_EX, &s->minima,
                         formula_quantify(s->env, FORMULA_EX, &p->variables, f));
    if (!p->project)
        return eliminate(s, f);
    f = service_lower(s->env, p->theory, f);
    return f ? p->project(s->env, p->theory, f) : NULL;
}

/* Adds a case for each answer for the minima, and for the variables where they are attained. */
static void add_cases(stage *s, optimum_kind kind, const formula *f)
{
    elim_env *env = s->env;
    if (s->minima.count == 0 || !f || f->kind == FORMULA_FALSE) {
        optimum_add(s->cases, f, kind, 0);
        return;
    }
    size_t width = s->minima.count;
    if (kind == OPTIMUM_ATTAINED) {
        f = formula_quantify(env, FORMULA_EX, &s->programme->variables, f);
        width += s->programme->variables.count;
    }
    f = formula_quantify(env, FORMULA_EX, &s->minima, f);
    term_list block = {0};
    answer_list answers = {0};
    bool is_answered = f && service_answers(env, s->programme->theory, f, NULL, &block, &answers);
    for (size_t i = 0; is_answered && i < answers.count; i++) {
        optimum *added = optimum_add(s->cases, answers.items[i].condition, kind, s->minima.count);
        for (size_t j = 0; added && j < width; j++) {
            fraction value = answers.items[i].values[j];
            if (j < s->scales.count)
                value = fraction_make(env, value.numerator,
                                      poly_multiply(env, value.denominator, s->scales.items[j]));
            vector_push(&added->values, value);
        }
    }
    vector_clear(&block);
    answer_list_clear(&answers);
}

/* Of an upper bound z over the integers: that z - 1 is none. Of any z over a field: that the upper
 * bounds include all that is above z and nothing below. */
static const formula *define_infimum(const stage *s, const term *z, const formula *is_upper)
{
    elim_env *env = s->env;
    if (s->programme->is_integral)
        return formula_not(
            env, formula_substitute(env, is_upper, z, poly_add_si(env, poly_term(env, z), -1)));
    const term *w = term_scratch(env);
    const poly *gap = poly_subtract(env, poly_term(env, w), poly_term(env, z));
    const formula *at_w = formula_substitute(env, is_upper, z, poly_term(env, w));
    const formula *none_below =
        formula_or(env, formula_atom(env, RELATION_GE, gap), formula_not(env, at_w));
    const formula *all_above = formula_or(env, formula_atom(env, RELATION_LE, gap), at_w);
    return eliminate(s, formula_and(env, formula_quantifier(env, FORMULA_ALL, w, none_below),
                                    formula_quantifier(env, FORMULA_ALL, w, all_above)));
}

/* Adds the cases that end at this objective. */
static void advance(stage *s, size_t objective)
{
    elim_env *env = s->env;
    upper_bound bound = optimum_bound(env, s->programme, objective);
    const formula *bounded = formula_binary(env, FORMULA_AND, s->is_optimal, bound.atom);
    const formula *is_upper = project(s, bounded);
    const formula *is_infimum = is_upper ? define_infimum(s, bound.z, is_upper) : NULL;
    if (!is_infimum)
        return;
    const formula *is_lower = formula_not(env, is_upper);
    const formula *always = eliminate(s, formula_quantifier(env, FORMULA_ALL, bound.z, is_upper));
    add_cases(s, OPTIMUM_UNBOUNDED, formula_and(env, s->are_minima, always));
    if (objective == 0)
        add_cases(s, OPTIMUM_INFEASIBLE,
                  eliminate(s, formula_quantifier(env, FORMULA_ALL, bound.z, is_lower)));
    vector_push(&s->minima, bound.z);
    vector_push(&s->scales, bound.scale);
    const formula *are_infima = formula_and(env, s->are_minima, is_infimum);
    if (!s->programme->is_integral)
        add_cases(s, OPTIMUM_APPROACHED, formula_and(env, are_infima, is_lower));
    s->are_minima = formula_and(env, are_infima, is_upper);
    s->is_optimal = formula_and(env, is_infimum, bounded);
}

/* In terms of its minimum, an optimal point is a multiple root of a polynomial whose coefficients
 * are roots themselves. With the objectives in place of the minima, it has an equation of its own.
 */
static void add_points(const stage *s)
{
    elim_env *env = s->env;
    const programme *p = s->programme;
    const formula *f = s->is_optimal;
    for (size_t i = 0; i < s->minima.count; i++) {
        fraction cost = p->objectives.items[i];
        const poly *z = poly_multiply(env, poly_term(env, s->minima.items[i]), cost.denominator);
        f = formula_and(env, f,
                        formula_atom(env, RELATION_EQ, poly_subtract(env, z, cost.numerator)));
    }
    f = formula_quantify(env, FORMULA_EX, &p->variables,
                         eliminate(s, formula_quantify(env, FORMULA_EX, &s->minima, f)));
    term_list block = {0};
    answer_list answers = {0};
    bool is_answered = f && service_answers(env, p->theory, f, NULL, &block, &answers);
    for (size_t i = 0; is_answered && i < answers.count; i++)
        optimum_add_point(env, p, s->cases, &answers.items[i]);
    vector_clear(&block);
    answer_list_clear(&answers);
}

void optimise_by_elimination(elim_env *env, const programme *p, optimum_list *cases)
{
    stage s = {env, p, cases, .are_minima = formula_truth(env, true), .is_optimal = p->constraints};
    for (size_t i = 0; i < p->objectives.count && !env_should_stop(env); i++)
        advance(&s, i);
    if (!env_failed(env) && p->has_parameters && !p->is_integral && p->variables.count > 0 &&
        optimum_is_polynomial(p) && !optimum_is_linear(s.is_optimal))
        add_points(&s);
    else if (!env_failed(env))
        add_cases(&s, OPTIMUM_ATTAINED, s.is_optimal);
    vector_clear(&s.minima);
    vector_clear(&s.scales);
}
