/* Redundancy removal by the simplex, and the choice of a method for projection. */
#include "theories/linear/polytope/polytope.h"

#include "core/logic/portfolio.h"
#include "theories/linear/tuning.def"

static simplex_status check_system(elim_env *env, simplex *s, const constraint_list *system,
                                   bool strictly)
{
    simplex_backtrack(s, 0);
    for (size_t i = 0; i < system->count; i++) {
        constraint c = system->items[i];
        if (strictly && constraint_is_inequality(c))
            c.relation = RELATION_GT;
        constraint_assert(s, c, i);
    }
    return simplex_check(env, s);
}

/* If the set is not empty but its inequalities cannot all be strict, a conflict among the strict
 * ones is a positive combination that is identically 0, so each of its members is 0 on the set. */
bool polytope_find_equations(elim_env *env, constraint_list *system)
{
    simplex *s = simplex_new();
    if (check_system(env, s, system, false) == SIMPLEX_INFEASIBLE) {
        system->count = 0;
        constraint_add(env, system, RELATION_NEVER, poly_si(env, 0));
    } else {
        while (check_system(env, s, system, true) == SIMPLEX_INFEASIBLE) {
            const simplex_tags *tight = simplex_conflict(s);
            for (size_t i = 0; i < tight->count; i++)
                system->items[tight->items[i]].relation = RELATION_EQ;
        }
    }
    simplex_free(s);
    return !env_failed(env);
}

static bool is_excluded(elim_env *env, simplex *s, const poly *p, relation r)
{
    size_t mark = simplex_mark(s);
    constraint_assert(s, (constraint){p, r}, 0);
    bool excluded = simplex_check(env, s) == SIMPLEX_INFEASIBLE;
    simplex_backtrack(s, mark);
    return excluded;
}

static bool is_implied(elim_env *env, simplex *s, constraint c)
{
    if (c.relation == RELATION_EQ)
        return is_excluded(env, s, c.poly, RELATION_LT) && is_excluded(env, s, c.poly, RELATION_GT);
    return is_excluded(env, s, c.poly, relation_negate(c.relation));
}

static void assert_range(simplex *s, const constraint *items, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (items[i].poly && items[i].relation != RELATION_NE)
            constraint_assert(s, items[i], 0);
}

/* The simplex holds all living constraints outside the range. A dropped one loses its polynomial.
 * Halving the range asserts each constraint only a logarithmic number of times. */
static void drop_implied(elim_env *env, simplex *s, constraint *items, size_t count)
{
    if (count == 0 || env_should_stop(env))
        return;
    if (count == 1) {
        if (is_implied(env, s, items[0]))
            items[0].poly = NULL;
        return;
    }
    size_t half = count / 2, mark = simplex_mark(s);
    assert_range(s, items, half);
    drop_implied(env, s, items + half, count - half);
    simplex_backtrack(s, mark);
    assert_range(s, items + half, count - half);
    drop_implied(env, s, items, half);
    simplex_backtrack(s, mark);
}

/* Of two constraints that can replace each other the later one goes, so simple ones come first. */
static int compare_simplicity(const void *left, const void *right, void *context)
{
    (void)context;
    const constraint *a = left, *b = right;
    if ((a->relation == RELATION_EQ) != (b->relation == RELATION_EQ))
        return a->relation == RELATION_EQ ? -1 : 1;
    return (a->poly->count > b->poly->count) - (a->poly->count < b->poly->count);
}

static void close_gaps(constraint_list *system)
{
    size_t kept = 0;
    for (size_t i = 0; i < system->count; i++)
        if (system->items[i].poly)
            system->items[kept++] = system->items[i];
    system->count = kept;
}

bool polytope_prune_beyond(elim_env *env, constraint_list *system, size_t needed)
{
    if (system->count < 2 || system->count == needed)
        return !env_failed(env);
    memory_sort(system->items + needed, system->count - needed, sizeof *system->items,
                compare_simplicity, NULL);
    simplex *s = simplex_new();
    assert_range(s, system->items, needed);
    size_t mark = simplex_mark(s);
    /* Most of a long list follows from earlier members, which small programs show. */
    if (system->count - needed > tuned(env, polytope_short_list)) {
        for (size_t i = needed; i < system->count && !env_should_stop(env); i++) {
            if (is_implied(env, s, system->items[i]))
                system->items[i].poly = NULL;
            assert_range(s, system->items + i, 1);
        }
        close_gaps(system);
        simplex_backtrack(s, mark);
    }
    drop_implied(env, s, system->items + needed, system->count - needed);
    close_gaps(system);
    simplex_free(s);
    return !env_failed(env);
}

bool polytope_prune(elim_env *env, constraint_list *system)
{
    return polytope_prune_beyond(env, system, 0);
}

/* Eliminates the variables for which Fourier's rule does not lengthen the system. */
static void take_free_steps(elim_env *env, constraint_list *system, term_list *variables)
{
    while (variables->count > 0 && !env_should_stop(env)) {
        slong growth = 0;
        const term *x = constraints_take_cheapest(system, variables, &growth);
        env_spend(env, system->count);
        if (growth > 0) {
            vector_push(variables, x);
            return;
        }
        bound_split split = constraints_split(system, x);
        constraints_add_resolvents(env, system, &split, x);
        bound_split_clear(&split);
    }
}

/* The number of other terms that share a constraint with one of the variables. */
static size_t target_dimension(const constraint_list *system, const term_list *variables)
{
    map terms = {0};
    for (size_t i = 0; i < variables->count; i++)
        map_add(&terms, variables->items[i]);
    for (size_t i = 0; i < system->count; i++)
        if (constraint_mentions(system->items[i], variables))
            poly_gather_terms(&terms, system->items[i].poly);
    size_t dimension = terms.count - variables->count;
    map_clear(&terms);
    return dimension;
}

/* Whether the sums of rows that cancel the variables span no more dimensions than the projection
 * has room for. Then nearly each extreme one is a facet. */
static bool has_few_rows(const constraint_list *system, const term_list *variables)
{
    size_t rows = 0;
    for (size_t i = 0; i < system->count; i++)
        rows += constraint_mentions(system->items[i], variables);
    return variables->count > 1 &&
           rows <= variables->count + target_dimension(system, variables) + 1;
}

/* What each method has made of the system, and the variables that it still has to eliminate. */
typedef struct polytope_run {
    constraint_list system;
    term_list variables;
} polytope_run;

static void *start_run(elim_env *env, const task *job)
{
    (void)env;
    const polytope_run *given = job->shared;
    polytope_run run = {constraints_copy(&given->system), variables_copy(&given->variables)};
    return memory_copy(&run, 1, sizeof run);
}

static void free_run(void *state)
{
    polytope_run *run = state;
    vector_clear(&run->system);
    vector_clear(&run->variables);
    free(run);
}

static const formula *resume_fourier(elim_env *env, const task *job, void *state)
{
    (void)job;
    polytope_run *run = state;
    polytope_project_fourier(env, &run->system, &run->variables);
    return NULL;
}

static const formula *restart_hull(elim_env *env, const task *job, void *state)
{
    polytope_run *run = state;
    vector_clear(&run->system);
    run->system = constraints_copy(&((const polytope_run *)job->shared)->system);
    polytope_project_hull(env, &run->system, &run->variables);
    return NULL;
}

/* Fourier's method suffers from the sizes of the intermediate projections, the hull method from the
 * vertices of the last one. */
static void project_by_either(elim_env *env, constraint_list *system, const term_list *variables)
{
    static const method fourier = {.name = "fourier",
                                   .first_turn = &tuning_polytope_first_turn,
                                   .start = start_run,
                                   .resume = resume_fourier,
                                   .free = free_run};
    static const method hull = {.name = "convex hull",
                                .first_turn = &tuning_polytope_first_turn,
                                .start = start_run,
                                .resume = restart_hull,
                                .free = free_run};
    polytope_run given = {*system, *variables};
    portfolio p = {0};
    portfolio_add_all(&p, (const method *[]){&fourier, &hull, NULL}, (task){.shared = &given});
    portfolio_run(env, &p);
    if (!env_failed(env))
        constraints_replace(system, &((polytope_run *)p.entrants.items[p.winner].state)->system);
    portfolio_clear(&p);
}

bool polytope_project(elim_env *env, constraint_list *system, const term_list *variables,
                      bool fourier_only)
{
    if (!fourier_only && polytope_project_generated(env, system, variables))
        return !env_failed(env);
    term_list left = variables_copy(variables);
    constraints_use_equations(env, system, &left);
    take_free_steps(env, system, &left);
    if (left.count == 0 || env_failed(env))
        polytope_prune(env, system);
    else if (fourier_only)
        polytope_project_fourier(env, system, &left);
    else if (left.count > 1 &&
             target_dimension(system, &left) <= tuned(env, polytope_hull_dimensions))
        polytope_project_hull(env, system, &left);
    else if (!has_few_rows(system, &left) || !polytope_project_slacks(env, system, &left))
        project_by_either(env, system, &left);
    vector_clear(&left);
    return !env_failed(env);
}
