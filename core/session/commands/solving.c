/* Questions about solutions: rlequiv, rlsolve and rlcount. */
#include "core/algebra/poly_text.h"
#include "core/algebra/tuning.def"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/session/algebra/calculus.h"
#include "core/session/commands/commands.h"
#include "core/session/evaluator/arithmetic.h"

#include <string.h>

#define MOST_SOLUTIONS 10000
#define SOLUTIONS_BEFORE_DOUBT 12 /* then rlsolve asks whether they are infinitely many */
#define MOST_TERM_SOLUTIONS 50    /* each new one costs more than the last */

static bool are_named(const fraction *values, size_t count)
{
    return !count || values[0].numerator;
}

/* Where the search has shown that f can hold but has named no point: the theory's own first
 * solution, or the search once more without the quantifiers. */
static void name_point(const invocation *call, const formula *f, const term_list *variables,
                       fraction *values)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    answer_list found = {0};
    const formula *lowered = t->ops->solutions ? service_lower(env, t, f) : NULL;
    if (lowered && t->ops->solutions(env, t, lowered, variables, 1, &found) && found.count > 0)
        memcpy(values, found.items->values, variables->count * sizeof *values);
    answer_list_clear(&found);
    env_recover(env, FAILURE_UNSUPPORTED);
    if (!are_named(values, variables->count) && f->has_quantifier && !env_failed(env) &&
        session_context(call->session)->carrier == CARRIER_LINE)
        service_satisfy(env, t, service_eliminate(env, t, f, NULL, NULL), variables, values);
    env_recover(env, FAILURE_UNSUPPORTED);
}

static const value *run_rlequiv(const invocation *call)
{
    elim_env *env = call->env;
    const formula *alike = formula_binary(env, FORMULA_EQUIV, call->arguments[0]->formula,
                                          call->arguments[1]->formula);
    const formula *differ = formula_and(env, call->arguments[2]->formula, formula_not(env, alike));
    if (!differ)
        return NULL;
    term_list variables = {0};
    session_free_variables(call->session, differ, &variables);
    fraction *values = memory_new(variables.count + 1, sizeof *values);
    verdict found = service_satisfy(env, call->theory, differ, &variables, values);
    bool paused = explain_pause(env);
    if (found == VERDICT_SAT)
        calculus_trusts_model(call->session, differ);
    if (found == VERDICT_SAT && !env_failed(env) && !are_named(values, variables.count))
        name_point(call, differ, &variables, values);
    explain_resume(env, paused);
    found = env_failed(env) ? VERDICT_FAILED : found;
    const value *result = NULL;
    if (found == VERDICT_SAT && variables.count && are_named(values, variables.count))
        result = value_counterexample(env, value_point(env, &variables, values));
    else if (found != VERDICT_FAILED)
        result = value_truth(env, found == VERDICT_UNSAT);
    free(values);
    vector_clear(&variables);
    return result;
}

/* Appends the variables of the second argument, or else all free ones. Returns a free variable of
 * the first argument that is none of them, or NULL. */
static const term *take_unknowns(const invocation *call, const char *name, term_list *unknowns)
{
    elim_env *env = call->env;
    map listed = {0};
    term_list free_variables = {0};
    session_free_variables(call->session, call->arguments[0]->formula, &free_variables);
    if (call->arguments[1])
        command_variables(call->arguments[1], unknowns);
    else
        session_free_variables(call->session, call->arguments[0]->formula, unknowns);
    for (size_t i = 0; i < unknowns->count; i++)
        if (!map_add(&listed, unknowns->items[i]))
            env_fail(env, "%s is given the variable %s twice", name,
                     term_text(env, unknowns->items[i]));
    const term *unlisted = NULL;
    for (size_t i = 0; i < free_variables.count && !unlisted; i++)
        if (!map_has(&listed, free_variables.items[i]))
            unlisted = free_variables.items[i];
    map_clear(&listed);
    vector_clear(&free_variables);
    return unlisted;
}

/* The end of a message, where the context has that command. */
static const char *hint_at_reducing(const invocation *call)
{
    return call->theory->ops->reduce ? "; rlreduce(f, variables) describes all solutions" : "";
}

static void refuse_infinitely_many(const invocation *call)
{
    env_fail(call->env,
             "there are infinitely many solutions; rlsolve(f, variables, n) gives n of them%s",
             hint_at_reducing(call));
}

static void refuse_more_than(elim_env *env, size_t most)
{
    env_fail(
        env,
        "there are more than %zu solutions; rlsolve(f, variables, n) gives n of them, up to %d",
        most, MOST_SOLUTIONS);
}

static const formula *exceeds(elim_env *env, const poly *a, const poly *b)
{
    return formula_atom(env, RELATION_GT, poly_subtract(env, a, b));
}

/* The sentence that x takes infinitely many values in the solutions: integers that are unbounded,
 * or on a dense line, where a definable set is finite otherwise, a whole interval. */
static const formula *varies_infinitely(elim_env *env, carrier domain, const formula *f,
                                        const term_list *unknowns, const poly *x)
{
    const term *t = term_scratch(env), *low = term_scratch(env), *high = term_scratch(env);
    const poly *value_t = poly_term(env, t);
    const formula *reaches =
        domain == CARRIER_LINE
            ? formula_atom(env, RELATION_EQ, poly_subtract(env, x, value_t))
            : formula_or(env, exceeds(env, x, value_t), exceeds(env, poly_negate(env, x), value_t));
    const formula *attained =
        formula_quantify(env, FORMULA_EX, unknowns, formula_and(env, f, reaches));
    if (domain != CARRIER_LINE)
        return formula_quantifier(env, FORMULA_ALL, t, attained);
    const poly *l = poly_term(env, low), *h = poly_term(env, high);
    const formula *within = formula_and(env, exceeds(env, value_t, l), exceeds(env, h, value_t));
    const formula *filled = formula_quantifier(env, FORMULA_ALL, t,
                                               formula_binary(env, FORMULA_IMPL, within, attained));
    return formula_quantifier(
        env, FORMULA_EX, low,
        formula_quantifier(env, FORMULA_EX, high, formula_and(env, exceeds(env, h, l), filled)));
}

/* False also where that cannot be told. */
static bool are_infinitely_many(const invocation *call, const formula *f, const term_list *unknowns)
{
    elim_env *env = call->env;
    carrier domain = session_context(call->session)->carrier;
    bool is_infinite = false;
    for (size_t i = 0;
         domain != CARRIER_OTHER && i < unknowns->count && !is_infinite && !env_should_stop(env);
         i++) {
        const formula *claim =
            varies_infinitely(env, domain, f, unknowns, poly_term(env, unknowns->items[i]));
        is_infinite = claim && service_satisfy(env, call->theory, claim, NULL, NULL) == VERDICT_SAT;
    }
    env_recover(env, FAILURE_UNSUPPORTED);
    return is_infinite;
}

static const formula *other_than(elim_env *env, const term_list *unknowns, const fraction *values)
{
    formula_list differences = {0};
    for (size_t i = 0; i < unknowns->count; i++) {
        const poly *scaled =
            poly_multiply(env, values[i].denominator, poly_term(env, unknowns->items[i]));
        vector_push(&differences, formula_atom(env, RELATION_NE,
                                               poly_subtract(env, scaled, values[i].numerator)));
    }
    return formula_list_finish(env, FORMULA_OR, &differences);
}

static int compare_points(const void *left, const void *right, void *context)
{
    const value *a = *(const value *const *)left, *b = *(const value *const *)right;
    int order = 0;
    for (size_t i = 0; !order && i < a->count; i++) {
        const value *x = a->items[i]->items[1], *y = b->items[i]->items[1];
        order = value_is_number(x) != value_is_number(y) ? value_is_number(y) - value_is_number(x)
                : value_is_number(x) ? scalar_compare_numbers(context, x->scalar, y->scalar)
                                     : poly_compare(x->scalar.numerator, y->scalar.numerator);
    }
    return order;
}

/* Appends up to `limit` solutions from one search that keeps what it learns. Returns false, having
 * added none, where the solver cannot exclude a point. */
static bool enumerate_at_once(const invocation *call, const formula *f, const term_list *unknowns,
                              size_t limit, value_list *points)
{
    elim_env *env = call->env;
    answer_list found = {0};
    f = service_lower(env, call->theory, f);
    verdict more = search_solutions(env, call->theory, f, unknowns, limit, &found);
    bool done = !env_recover(env, FAILURE_UNSUPPORTED) && !env_failed(env) &&
                (more == VERDICT_UNSAT || found.count == limit);
    for (size_t i = 0; done && i < found.count; i++)
        vector_push(points, value_point(env, unknowns, found.items[i].values));
    answer_list_clear(&found);
    return done;
}

/* Each solution that is found is excluded from the next search. */
static void enumerate(const invocation *call, const formula *f, const term_list *unknowns,
                      size_t wanted, value_list *points)
{
    elim_env *env = call->env;
    fraction *values = memory_new(unknowns->count + 1, sizeof *values);
    bool is_open_ended = wanted == SIZE_MAX && session_notation(call->session)->free_terms;
    size_t most = is_open_ended ? MOST_TERM_SOLUTIONS : MOST_SOLUTIONS;
    size_t limit = MIN(wanted, most + 1);
    heap_scope scope = heap_open(env);
    for (const formula *rest = f; points->count < limit && rest && !env_should_stop(env);) {
        if (service_satisfy(env, call->theory, rest, unknowns, values) != VERDICT_SAT)
            break;
        if (!are_named(values, unknowns->count))
            env_fail(env, "there are solutions, but this context cannot name them");
        else if (wanted == SIZE_MAX && points->count == SOLUTIONS_BEFORE_DOUBT &&
                 are_infinitely_many(call, f, unknowns))
            refuse_infinitely_many(call);
        if (env_failed(env) ||
            (points->count == SOLUTIONS_BEFORE_DOUBT &&
             enumerate_at_once(call, rest, unknowns, limit - points->count, points)))
            break;
        vector_push(points, value_point(env, unknowns, values));
        rest = formula_and(env, rest, other_than(env, unknowns, values));
        if (heap_due(env, &scope)) {
            heap_keep(env, rest);
            for (size_t i = 0; i < points->count; i++)
                heap_keep(env, points->items[i]);
            heap_collect(env, &scope);
        }
    }
    if (points->count > most)
        refuse_more_than(env, most);
    free(values);
}

/* Fails at once if there prove to be too many solutions of f, whose lowered form is given too. */
static void check_count(const invocation *call, const formula *f, const formula *lowered,
                        const term_list *unknowns)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    answer_list counts = {0};
    env_quota quota = env_quota_begin(env, tuned(env, rlsolve_counting_steps));
    bool counted = t->ops->count &&
                   t->ops->count(env, t, lowered, unknowns, formula_truth(env, true), &counts);
    counted &=
        !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && counts.count == 1;
    const poly *number = counted ? counts.items->values->numerator : NULL;
    answer_list_clear(&counts);
    quota = env_quota_begin(env, tuned(env, rlsolve_counting_steps));
    bool is_infinite = counted ? !number : are_infinitely_many(call, f, unknowns);
    if (!env_quota_end(env, quota) && is_infinite)
        refuse_infinitely_many(call);
    else if (number && fmpz_cmp_ui(poly_constant_term(number), MOST_SOLUTIONS) > 0)
        refuse_more_than(env, MOST_SOLUTIONS);
}

/* False if the theory declines. On a dense line it does so unless the solutions are finitely many.
 */
static bool solve_by_theory(const invocation *call, const formula *f, const term_list *unknowns,
                            size_t wanted, value_list *points)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    if (!t->ops->solutions)
        return false;
    answer_list found = {0};
    const formula *lowered = service_lower(env, t, f);
    bool doubts = wanted == SIZE_MAX && session_context(call->session)->carrier != CARRIER_LINE;
    size_t limit = MIN(wanted, MOST_SOLUTIONS + 1);
    if (lowered &&
        t->ops->solutions(env, t, lowered, unknowns, doubts ? SOLUTIONS_BEFORE_DOUBT : limit,
                          &found) &&
        doubts && found.count == SOLUTIONS_BEFORE_DOUBT) {
        answer_list_clear(&found);
        check_count(call, f, lowered, unknowns);
        if (!env_failed(env))
            t->ops->solutions(env, t, lowered, unknowns, limit, &found);
    }
    if (found.count > MOST_SOLUTIONS)
        refuse_more_than(env, MOST_SOLUTIONS);
    for (size_t i = 0; i < MIN(found.count, wanted) && !env_failed(env); i++)
        vector_push(points, value_point(env, unknowns, found.items[i].values));
    answer_list_clear(&found);
    return !env_recover(env, FAILURE_UNSUPPORTED);
}

/* The elements of a pure order are named by numbers of its model. Any but an end can be moved by an
 * automorphism, so a solution that has one is one of infinitely many. */
static void enumerate_in_order(const invocation *call, const formula *f, const term_list *unknowns,
                               size_t wanted, value_list *points)
{
    elim_env *env = call->env;
    const term *t = term_scratch(env);
    formula_list inner = {0};
    for (size_t i = 0; i < unknowns->count && wanted == SIZE_MAX; i++) {
        const poly *x = poly_term(env, unknowns->items[i]), *other = poly_term(env, t);
        vector_push(&inner,
                    formula_and(env, formula_quantifier(env, FORMULA_EX, t, exceeds(env, x, other)),
                                formula_quantifier(env, FORMULA_EX, t, exceeds(env, other, x))));
    }
    const formula *movable = formula_and(env, f, formula_list_finish(env, FORMULA_OR, &inner));
    if (service_satisfy(env, call->theory, movable, NULL, NULL) == VERDICT_SAT)
        refuse_infinitely_many(call);
    if (!env_failed(env) &&
        !enumerate_at_once(call, f, unknowns, MIN(wanted, MOST_SOLUTIONS + 1), points))
        env_unsupported(env, "there are solutions, but this context cannot name them");
    if (points->count > MOST_SOLUTIONS)
        refuse_more_than(env, MOST_SOLUTIONS);
}

static const value *run_rlsolve(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = call->arguments[0]->formula;
    const fmpz *wanted = value_as_integer(call->arguments[2]);
    const notation *style = session_notation(call->session);
    bool is_order = style->two_sided && !style->free_terms && !style->propositions;
    term_list unknowns = {0};
    value_list points = {0};
    const term *unlisted = take_unknowns(call, "rlsolve", &unknowns);
    if (unlisted)
        env_fail(env,
                 "%s is free but not among the variables to solve for; list it, quantify it, "
                 "or use rlqea%s",
                 term_text(env, unlisted), hint_at_reducing(call));
    bool paused = explain_pause(env);
    size_t most = wanted ? fmpz_get_ui(wanted) : SIZE_MAX;
    if (!env_failed(env) && !solve_by_theory(call, f, &unknowns, most, &points)) {
        if (f->has_quantifier || f->has_bounded)
            f = service_eliminate(env, call->theory, f, NULL, NULL);
        if (!env_failed(env))
            (is_order ? enumerate_in_order : enumerate)(call, f, &unknowns, most, &points);
    }
    explain_resume(env, paused);
    vector_sort(&points, compare_points, call->session);
    vector_clear(&unknowns);
    return value_list_finish(env, &points);
}

/* Numbers ascend; terms follow in their given order, and then infinity. */
static int compare_counts(const void *left, const void *right, void *context)
{
    fraction a = ((const answer *)left)->values[0], b = ((const answer *)right)->values[0];
    if (!a.numerator || !b.numerator)
        return !a.numerator - !b.numerator;
    if (!poly_is_constant(a.numerator) || !poly_is_constant(b.numerator))
        return poly_is_constant(b.numerator) - poly_is_constant(a.numerator);
    return scalar_compare_numbers(context, a, b);
}

static const value *count_value(elim_env *env, const answer *found)
{
    return found->values[0].numerator ? value_fraction(env, found->values[0])
                                      : value_name(env, "infinity");
}

/* Without parameters, the counts of independent parts multiply. */
static bool count_by_parts(elim_env *env, const theory *t, const formula *f,
                           const term_list *unknowns, const formula *assumption, answer_list *found)
{
    formula_list parts = {0};
    if (f->kind == FORMULA_AND && !f->occurs.application && block_is_closed(unknowns, f))
        block_split(env, unknowns, f, &parts);
    term_list occurring = {0};
    block_restrict(unknowns, f, &occurring);
    bool splits = parts.count > 1 && occurring.count == unknowns->count, is_infinite = false;
    const poly *product = poly_si(env, 1);
    for (size_t i = 0; splits && i < parts.count && !poly_is_zero(product) && !env_failed(env);
         i++) {
        answer_list own = {0};
        occurring.count = 0;
        block_restrict(unknowns, parts.items[i], &occurring);
        if (t->ops->count(env, t, parts.items[i], &occurring, formula_truth(env, true), &own)) {
            const poly *number = own.items->values->numerator;
            is_infinite |= !number;
            product = number ? poly_multiply(env, product, number) : product;
        }
        answer_list_clear(&own);
    }
    vector_clear(&occurring);
    vector_clear(&parts);
    if (!splits)
        return t->ops->count(env, t, f, unknowns, assumption, found);
    fraction total =
        is_infinite && !poly_is_zero(product) ? (fraction){0} : fraction_poly(env, product);
    vector_push(found, (answer){formula_truth(env, true), memory_copy(&total, 1, sizeof total)});
    return !env_failed(env);
}

/* What is assumed of the unknowns narrows down their solutions. */
static bool find_counts(const invocation *call, const term_list *unknowns, answer_list *found)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    formula_list parts = {0}, assumed = {0};
    vector_push(&parts, call->arguments[0]->formula);
    block_partition(unknowns, call->arguments[2]->formula, &parts, &assumed);
    const formula *f = formula_list_finish(env, FORMULA_AND, &parts);
    const formula *assumption = formula_list_finish(env, FORMULA_AND, &assumed);
    assumption = env_failed(env) ? NULL : service_lower_assumption(env, t, assumption);
    f = assumption ? formula_rename_away(env, service_lower(env, t, f), assumption) : NULL;
    return f && count_by_parts(env, t, f, unknowns, assumption, found) && !env_failed(env);
}

static const value *run_rlcount(const invocation *call)
{
    elim_env *env = call->env;
    if (!call->theory->ops->count)
        return env_fail(env, "rlcount cannot count solutions in %s; rlsolve may list them",
                        session_context(call->session)->name);
    term_list unknowns = {0};
    answer_list found = {0};
    value_list rows = {0};
    bool by_cases = take_unknowns(call, "rlcount", &unknowns) != NULL;
    const value *result = NULL;
    if (!env_failed(env) && find_counts(call, &unknowns, &found)) {
        vector_sort(&found, compare_counts, call->session);
        for (size_t i = 0; i < found.count; i++) {
            const formula *condition = service_raise(env, call->theory, found.items[i].condition);
            vector_push(&rows, value_pair(env, value_formula(env, condition),
                                          count_value(env, &found.items[i])));
        }
        result = value_list_finish(env, &rows);
        if (!by_cases && found.count == 1)
            result = count_value(env, found.items);
    }
    answer_list_clear(&found);
    vector_clear(&unknowns);
    return env_failed(env) ? NULL : result;
}

const command solving_commands[] = {
    {.name = "rlequiv",
     .parameters = {REQUIRED("f", FORMULA), REQUIRED("g", FORMULA),
                    OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "true if the formulas are equivalent, and otherwise a point at which they differ.",
     .details = "In a condition the point counts as false. The result is false where there is no "
                "point to name: for sentences, or in a context whose "
                "elements have no names.",
     .example = "rlset integers$ rlequiv(x > 2, x >= 2);",
     .run = run_rlequiv},
    {.name = "rlsolve",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("variables", VARIABLES),
                    OPTIONAL("n", COUNT)},
     .needs_context = true,
     .summary = "All solutions, sorted, or only n of them.",
     .details = "Infinitely many solutions, or more than 10000, are an error that says so.",
     .example = "rlset integers$ rlsolve(3x + 5y = 30 and x >= 0 and y >= 0, {x, y});",
     .run = run_rlsolve},
    {.name = "rlcount",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("variables", VARIABLES),
                    OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "The number of distinct solutions, or infinity.",
     .details = "With other free variables than the listed ones the result is {{condition, count}, "
                "...}, and just one of the conditions holds wherever the assumption does.",
     .example = "rlset reals$ rlcount(x^3 + p*x + q = 0, {x});",
     .run = run_rlcount},
    {0},
};
