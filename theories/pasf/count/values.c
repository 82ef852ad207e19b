/* Dynamic programming over small ranges. Each value of one unknown leaves a formula in the others,
 * and equal formulas are counted once, as in a decision diagram (Bryant 1986). Sums of many digits,
 * whose polytopes have very many vertices, leave few formulas. */
#include "theories/pasf/count/methods.h"

#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"

/* The number of values from the lower bound of x in f to the upper one, or SIZE_MAX if they are
 * many.
 */
static size_t count_values(elim_env *env, interval *hull, const formula *f, const term *x)
{
    range_hull(env, hull, f, x);
    const poly *width =
        poly_subtract(env, poly_integer(env, hull->high), poly_integer(env, hull->low));
    if (!interval_is_finite(hull) ||
        fmpz_cmp_ui(poly_constant_term(width), tuned(env, integer_small_domain)) >= 0)
        return SIZE_MAX;
    return interval_is_empty(hull) ? 0 : fmpz_get_ui(poly_constant_term(width)) + 1;
}

static bool has_small_ranges(elim_env *env, const task *job)
{
    const term_list *unknowns = ((const count_query *)job->shared)->unknowns;
    interval hull;
    interval_init(&hull);
    bool small = count_has_no_parameters(env, job);
    for (size_t i = 0; i < unknowns->count && small; i++)
        small = count_values(env, &hull, job->formula, unknowns->items[i]) != SIZE_MAX;
    interval_clear(&hull);
    return small;
}

/* The solutions are finitely many, so a formula that has any mentions all unknowns from `next` on.
 */
static const poly *count_from(elim_env *env, const task *job, map *known, const formula *f,
                              size_t next)
{
    if (env_should_stop(env) || formula_is_truth(f))
        return poly_si(env, !env_failed(env) && f->kind == FORMULA_TRUE);
    const poly *sum = map_get(known, f);
    if (sum)
        return sum;
    const term *x = ((const count_query *)job->shared)->unknowns->items[next];
    sum = poly_si(env, 0);
    if (!formula_mentions(f, x))
        return sum;
    interval hull;
    interval_init(&hull);
    if (count_values(env, &hull, f, x) == SIZE_MAX)
        range_hull(env, &hull, job->formula, x);
    for (; !interval_is_empty(&hull) && !env_should_stop(env); fmpz_add_ui(hull.low, hull.low, 1)) {
        const formula *there = formula_substitute(env, f, x, poly_integer(env, hull.low));
        sum = poly_add(
            env, sum,
            count_from(env, job, known, simplify(env, job->theory, there, NULL), next + 1));
    }
    interval_clear(&hull);
    if (!env_failed(env))
        map_put(known, f, sum);
    return sum;
}

static void *start(elim_env *env, const task *job)
{
    (void)env;
    (void)job;
    return memory_new(1, sizeof(map));
}

static const formula *resume(elim_env *env, const task *job, void *known)
{
    return count_is(env, job, count_from(env, job, known, job->formula, 0));
}

static void release(void *known)
{
    map_clear(known);
    free(known);
}

const method count_by_values = {
    .name = "dynamic programming",
    .applies = has_small_ranges,
    .first_turn = &tuning_integer_barvinok_turn,
    .start = start,
    .resume = resume,
    .free = release,
};
