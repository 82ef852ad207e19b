/* Backtracking search with backjumping, on top of the propagation of bounds. */
#include "theories/pasf/numeric/solver/domains_state.h"

bool domains_are_small(elim_env *env, const domains *d, const term_list *terms)
{
    for (size_t i = 0; i < terms->count; i++) {
        const form *f = domains_variable(env, d, terms->items[i]);
        if (!f || term_is_floor(terms->items[i]) || spread(d, f) == d->small_domain)
            return false;
    }
    return true;
}

/* The variable with the fewest values for its failures; NULL if all are fixed. */
static form *most_constrained(const domains *d, form *const *variables, size_t count)
{
    form *best = NULL;
    for (size_t i = 0; i < count; i++) {
        form *f = variables[i];
        if (spread(d, f) > 0 &&
            (!best || spread(d, f) * (best->failures + 1) < spread(d, best) * (f->failures + 1)))
            best = f;
    }
    return best;
}

/* Undoes a decision "x is its lower bound". If the conflict rests on it, its other causes raise
 * that bound; if not, the conflict stands. */
static bool retract(domains *d, size_t decision)
{
    form *f = d->trail.items[decision].form;
    fmpz_t value;
    fmpz_init(value);
    fmpz_neg(value, &d->trail.items[decision].value);
    fmpz_add_ui(value, value, 1);
    bool involved = domains_resolve(d, decision);
    domains_undo(d, decision);
    f->failures += involved;
    bool consistent = involved && domains_tighten(d, f, LOWER, value);
    fmpz_clear(value);
    return consistent;
}

static verdict backtrack(elim_env *env, domains *d, form *const *variables, size_t count,
                         size_t dead_ends)
{
    index_list decisions = {0};
    fmpz_t value;
    fmpz_init(value);
    verdict result = VERDICT_OPEN;
    for (bool consistent = true; result == VERDICT_OPEN && dead_ends > 0;) {
        size_t height = d->trail.count;
        for (size_t i = 0; i < count && consistent; i++)
            consistent = domains_recheck(d, variables[i], LOWER);
        form *next = consistent ? most_constrained(d, variables, count) : NULL;
        if (consistent && d->trail.count > height) {
            env_spend(env, count);
        } else if (next) {
            vector_push(&decisions, d->trail.count);
            fmpz_neg(value, bound_value(d, next, LOWER));
            consistent = domains_tighten(d, next, UPPER, value);
        } else if (consistent || decisions.count == 0) {
            result = consistent ? VERDICT_SAT : VERDICT_UNSAT;
        } else {
            dead_ends--;
            consistent = retract(d, vector_pop(&decisions));
        }
        consistent = domains_propagate(env, d, consistent);
        if (env_should_stop(env))
            result = VERDICT_FAILED;
    }
    fmpz_clear(value);
    vector_clear(&decisions);
    return result;
}

verdict domains_search(elim_env *env, domains *d, const term_list *variables, size_t dead_ends,
                       integer_point *solution, formula_list *conflict)
{
    size_t bound_count = d->trail.count;
    form **forms = memory_new(variables->count, sizeof *forms);
    for (size_t i = 0; i < variables->count; i++)
        forms[i] = domains_variable(env, d, variables->items[i]);
    verdict result = backtrack(env, d, forms, variables->count, dead_ends);
    for (size_t i = 0; i < variables->count && result == VERDICT_SAT; i++)
        integer_point_assign(solution, variables->items[i], bound_value(d, forms[i], LOWER));
    if (result == VERDICT_UNSAT)
        domains_blame(d, conflict);
    d->pending.count = 0;
    domains_undo(d, bound_count);
    free(forms);
    return result;
}
