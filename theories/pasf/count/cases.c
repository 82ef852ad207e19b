#include "theories/pasf/count/cases.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/tuning.def"

fraction count_add(elim_env *env, fraction a, fraction b)
{
    const poly *sum = poly_combine(env, poly_constant_term(b.denominator), a.numerator,
                                   poly_constant_term(a.denominator), b.numerator);
    return fraction_make(env, sum, poly_multiply(env, a.denominator, b.denominator));
}

void cases_add(elim_env *env, case_list *cases, count_case added)
{
    for (size_t i = 0; i < cases->count; i++) {
        count_case *c = &cases->items[i];
        if (c->count.numerator == added.count.numerator &&
            c->count.denominator == added.count.denominator) {
            c->condition = formula_or(env, c->condition, added.condition);
            return;
        }
    }
    vector_push(cases, added);
}

/* Appends one summand for each condition, and returns where the sum is infinite. */
static const formula *gather(elim_env *env, const theory *t, const case_list *summands,
                             const formula *context, case_list *finite)
{
    map places = {0};
    formula_list infinite = {0};
    for (size_t i = 0; i < summands->count && !env_should_stop(env); i++) {
        count_case next = summands->items[i];
        next.condition = simplify(env, t, next.condition, context);
        if (!next.count.numerator) {
            vector_push(&infinite, next.condition);
        } else if (map_add(&places, next.condition)) {
            map_find(&places, next.condition)->number = finite->count;
            vector_push(finite, next);
        } else {
            fraction *sum = &finite->items[map_find(&places, next.condition)->number].count;
            *sum = count_add(env, *sum, next.count);
        }
    }
    map_clear(&places);
    return formula_list_finish(env, FORMULA_OR, &infinite);
}

/* The chamber around the prover's solution: there the same summands count. */
static count_case chamber(elim_env *env, const theory *t, prover *p, const case_list *summands,
                          const formula *finite)
{
    formula_list walls = {0};
    vector_push(&walls, finite);
    fraction sum = fraction_poly(env, poly_si(env, 0));
    for (size_t i = 0; i < summands->count && !env_should_stop(env); i++) {
        count_case c = summands->items[i];
        if (poly_is_zero(c.count.numerator))
            continue;
        bool counts = prover_holds(env, p, c.condition);
        vector_push(&walls, counts ? c.condition : formula_negate(env, c.condition));
        if (counts)
            sum = count_add(env, sum, c.count);
    }
    return (count_case){simplify(env, t, formula_list_finish(env, FORMULA_AND, &walls), NULL), sum};
}

/* The value of the step polynomial in the prover's solution. *point says that it is that solution.
 */
static const poly *value_at_solution(elim_env *env, prover *p, const poly *step,
                                     const formula **point)
{
    term_list variables = {0};
    formula_list pins = {0};
    map values = {0};
    formula_free_variables(formula_atom(env, RELATION_EQ, step), &variables);
    model *m = prover_model(env, p);
    for (size_t i = 0; m && i < variables.count; i++) {
        const term *x = variables.items[i];
        const poly *value = m->ops->value(env, m, x).numerator;
        map_put(&values, x, value);
        vector_push(&pins,
                    formula_sign(env, RELATION_EQ, poly_subtract(env, poly_term(env, x), value)));
    }
    step = poly_substitute_all(env, step, &values);
    *point = formula_list_finish(env, FORMULA_AND, &pins);
    vector_clear(&variables);
    map_clear(&values);
    return step;
}

/* Where no linear factor of the step polynomial vanishes. */
static const formula *off_linear_factors(elim_env *env, const poly *step)
{
    formula_list atoms = {0};
    factorization parts = poly_factorize(env, step);
    for (size_t i = 0; i < parts.factors.count; i++)
        if (parts.factors.items[i].base->degree == 1)
            vector_push(&atoms, formula_atom(env, RELATION_NE, parts.factors.items[i].base));
    factorization_clear(&parts);
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* Whether the region is seen to consist of zeros: a few points, and those of linear factors. */
static bool vanishes(elim_env *env, prover *p, const poly *step, const formula *region)
{
    formula_list rest = {0};
    vector_push(&rest, region);
    verdict found = VERDICT_SAT;
    for (size_t points = 0; points <= tuned(env, integer_merged_points); points++) {
        found = prover_check(env, p, &rest, NULL);
        const formula *point = NULL;
        if (found != VERDICT_SAT || !poly_is_zero(value_at_solution(env, p, step, &point)) ||
            !point)
            break;
        vector_push(&rest, formula_negate(env, point));
        if (points == 0 && !poly_is_zero(step))
            vector_push(&rest, off_linear_factors(env, step));
        if (env_should_stop(env))
            break;
    }
    vector_clear(&rest);
    return found == VERDICT_UNSAT;
}

/* The counts of neighbouring chambers agree near the wall between them, so a thin chamber can often
 * join another. */
static void merge(elim_env *env, prover *p, case_list *cases)
{
    for (size_t i = cases->count; i-- > 0;) {
        count_case thin = cases->items[i];
        fraction negated = {poly_negate(env, thin.count.numerator), thin.count.denominator};
        for (size_t k = 0; k < cases->count && !env_should_stop(env); k++) {
            count_case *other = &cases->items[k];
            if (k == i ||
                !vanishes(env, p, count_add(env, other->count, negated).numerator, thin.condition))
                continue;
            other->condition = formula_or(env, other->condition, thin.condition);
            count_case last = vector_pop(cases);
            cases->items[i] = last;
            break;
        }
    }
}

/* A count that has one value in its case becomes that number. */
static fraction evaluate_if_fixed(elim_env *env, prover *p, count_case c)
{
    const formula *point = NULL;
    if (poly_is_constant(c.count.numerator) ||
        prover_check(env, p, &(formula_list){&c.condition, 1, 1}, NULL) != VERDICT_SAT)
        return c.count;
    const poly *value = value_at_solution(env, p, c.count.numerator, &point);
    bool fixed = vanishes(env, p, poly_subtract(env, c.count.numerator, value), c.condition);
    return fixed ? fraction_make(env, value, c.count.denominator) : c.count;
}

void cases_of_sum(elim_env *env, const theory *t, const case_list *summands, const formula *context,
                  case_list *cases)
{
    case_list finite = {0}, chambers = {0}, flattened = {0};
    const formula *infinite = gather(env, t, summands, context, &finite);
    prover *p = env_failed(env) ? NULL : prover_new(env, t, context);
    if (p && prover_assert(env, p, context) &&
        prover_check(env, p, &(formula_list){&infinite, 1, 1}, NULL) == VERDICT_SAT)
        cases_add(env, cases, (count_case){.condition = infinite});
    const formula *bounded = p ? formula_negate(env, infinite) : NULL, *covered = infinite;
    while (bounded && covered && prover_assert(env, p, formula_negate(env, covered)) &&
           prover_check(env, p, NULL, NULL) == VERDICT_SAT) {
        count_case next = chamber(env, t, p, &finite, bounded);
        cases_add(env, &chambers, next);
        covered = next.condition;
        env_report_progress(env, "chambers", "", chambers.count);
    }
    if (!env_failed(env)) {
        prover_reset(p);
        prover_assert(env, p, context);
    }
    for (size_t i = 0; i < chambers.count && !env_should_stop(env); i++) {
        count_case c = chambers.items[i];
        cases_add(env, &flattened, (count_case){c.condition, periodic_flatten(env, p, c)});
    }
    merge(env, p, &flattened);
    for (size_t i = 0; i < flattened.count && !env_should_stop(env); i++) {
        count_case c = flattened.items[i];
        periodic_restate(env, p, (count_case){c.condition, evaluate_if_fixed(env, p, c)}, cases);
    }
    prover_free(p);
    vector_clear(&finite);
    vector_clear(&chambers);
    vector_clear(&flattened);
}

void cases_multiply(elim_env *env, const theory *t, case_list *product, const case_list *factor)
{
    case_list result = {0};
    for (size_t i = 0; i < product->count; i++)
        for (size_t k = 0; k < factor->count && !env_should_stop(env); k++) {
            fraction a = product->items[i].count, b = factor->items[k].count;
            const formula *both =
                formula_and(env, product->items[i].condition, factor->items[k].condition);
            if (search_satisfy(env, t, both, NULL, NULL) == VERDICT_SAT)
                cases_add(
                    env, &result,
                    (count_case){both,
                                 fraction_make(env, poly_multiply(env, a.numerator, b.numerator),
                                               poly_multiply(env, a.denominator, b.denominator))});
        }
    vector_clear(product);
    *product = result;
}
