/* Hall intervals (Hall 1935; Puget 1998): variables that must all differ cannot outnumber the
 * values of an interval that holds them. */
#include "theories/pasf/numeric/solver/domains_state.h"

typedef VECTOR(form *) form_list;

/* A cause for x <> y, or NONE. */
static cause distinction(const domains *d, const form *x, const form *y)
{
    for (size_t i = 0; i < x->users.count; i++) {
        const form *f = x->users.items[i];
        if (f->variables.count != 2 || (f->variables.items[0] != y && f->variables.items[1] != y) ||
            !fmpz_is_one(&f->poly->summands[0].coefficient) ||
            !fmpz_equal_si(&f->poly->summands[1].coefficient, -1))
            continue;
        for (size_t k = 0; k < f->holes.count; k++) {
            const constraint *hole = d->assertions.items[f->holes.items[k]].constraint;
            if (hole->kind == RELATION_NE && fmpz_is_zero(&hole->value))
                return 2 * f->holes.items[k] + 1;
        }
        for (int side = LOWER; side <= UPPER; side++)
            if (bound_value(d, f, side) && integer_sign(bound_value(d, f, side)) > 0)
                return 2 * f->bounds[side];
    }
    return NONE;
}

/* Adds x if it differs from all members, and then leaves the causes for that, and its bounds,
 * pending. */
static bool join_clique(elim_env *env, domains *d, form_list *clique, form *x)
{
    size_t before = d->pending.count;
    for (size_t i = 0; i < clique->count; i++) {
        cause why = distinction(d, x, clique->items[i]);
        env_spend(env, 1 + x->users.count / 16);
        if (why == NONE) {
            d->pending.count = before;
            return false;
        }
        vector_push(&d->pending, why);
    }
    vector_push(&d->pending, 2 * x->bounds[LOWER]);
    vector_push(&d->pending, 2 * x->bounds[UPPER]);
    vector_push(clique, x);
    return true;
}

static int compare_bounds(const domains *d, const form *a, const form *b, int side)
{
    return fmpz_cmp(bound_value(d, a, side), bound_value(d, b, side));
}

static int by_upper_bound(const void *left, const void *right, void *context)
{
    return compare_bounds(context, *(form *const *)right, *(form *const *)left, UPPER);
}

/* Whether that many variables outnumber the values from the lower bound of one to the upper bound
 * of another. The bounds of small domains fit in words. */
static bool outnumber(const domains *d, size_t count, const form *lowest, const form *highest)
{
    return (slong)count - 1 > -*bound_value(d, highest, UPPER) - *bound_value(d, lowest, LOWER);
}

/* Whether the variables that lie no lower than `lowest` would violate that if they all differed. */
static bool may_overflow(const domains *d, const form_list *sorted, const form *lowest)
{
    for (size_t i = 0, count = 0; i < sorted->count; i++)
        if (compare_bounds(d, sorted->items[i], lowest, LOWER) >= 0 &&
            outnumber(d, ++count, lowest, sorted->items[i]))
            return true;
    return false;
}

/* Grows a clique of those around `lowest` until it is too large. Then the causes are pending. */
static bool overflows(elim_env *env, domains *d, const form_list *sorted, form *lowest)
{
    form_list clique = {0};
    join_clique(env, d, &clique, lowest);
    const form *highest = lowest;
    bool violated = false;
    for (size_t i = 0; i < sorted->count && !violated; i++) {
        form *x = sorted->items[i];
        if (x == lowest || compare_bounds(d, x, lowest, LOWER) < 0 ||
            !join_clique(env, d, &clique, x))
            continue;
        if (compare_bounds(d, x, highest, UPPER) < 0)
            highest = x;
        violated = outnumber(d, clique.count, lowest, highest);
    }
    if (!violated)
        d->pending.count = 0;
    vector_clear(&clique);
    return violated;
}

bool domains_violate_hall(elim_env *env, domains *d, const term_list *variables,
                          formula_list *conflict)
{
    form_list sorted = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&sorted, domains_variable(env, d, variables->items[i]));
    vector_sort(&sorted, by_upper_bound, d);
    bool violated = false;
    for (size_t i = 0; i < sorted.count && !violated && !env_should_stop(env); i++)
        violated = may_overflow(d, &sorted, sorted.items[i]) &&
                   overflows(env, d, &sorted, sorted.items[i]);
    if (violated)
        domains_blame(d, conflict);
    vector_clear(&sorted);
    return violated;
}
