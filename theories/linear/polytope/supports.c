/* Fourier's method that remembers each constraint's support: the rows of the original system that
 * it is a sum of. Two rules on supports keep out nearly all that is redundant.
 *
 * Only a sum with a minimal support can be a facet (Chernikov 1965), and it comes from two
 * constraints whose supports together hold no third. And it must touch the set, so its rows can all
 * be tight at once; a linear program on the short original system tells. The rules go together,
 * since the parts of a support that touches do so too.
 *
 * If the rows can be tight while all others are slack, the constraint is certainly needed. Where
 * that fails too often, the system is pruned and becomes the new original. */
#include "theories/linear/polytope/polytope.h"

#include "core/base/bits.h"
#include "theories/linear/tuning.def"

typedef struct sum {
    constraint constraint;
    bool is_needed;
} sum;

typedef struct generation {
    VECTOR(sum) sums;
    VECTOR(uint64_t) supports; /* `words` for each sum */
} generation;

typedef struct tracker {
    constraint_list rows, equations; /* the second with the disequations */
    size_t words, eliminated;
    simplex *closed, *open; /* the first has the weak rows, and both the equations */
    generation current;
} tracker;

static const uint64_t *support_of(const tracker *t, size_t index)
{
    return t->current.supports.items + index * t->words;
}

static bool has_row(const uint64_t *support, size_t row)
{
    return support[row / 64] >> row % 64 & 1;
}

/* Whether the support's rows can be tight, with the others as the simplex has them or else slack.
 */
static bool can_be_tight(elim_env *env, const tracker *t, const uint64_t *support, bool alone)
{
    simplex *s = alone ? t->open : t->closed;
    size_t mark = simplex_mark(s);
    for (size_t i = 0; i < t->rows.count; i++)
        if (has_row(support, i) || alone)
            simplex_assert(s, t->rows.items[i].poly, has_row(support, i) ? SIMPLEX_EQ : SIMPLEX_GT,
                           i);
    env_spend(env, t->rows.count / (alone ? 1 : 16));
    bool possible = simplex_check(env, s) == SIMPLEX_FEASIBLE;
    simplex_backtrack(s, mark);
    return possible;
}

static void add_sum(const tracker *t, generation *g, sum added, const uint64_t *support)
{
    vector_push(&g->sums, added);
    for (size_t w = 0; w < t->words; w++)
        vector_push(&g->supports, support[w]);
}

static void generation_clear(generation *g)
{
    vector_clear(&g->sums);
    vector_clear(&g->supports);
}

static tracker start_tracking(elim_env *env, const constraint_list *system)
{
    tracker t = {.closed = simplex_new(), .open = simplex_new()};
    for (size_t i = 0; i < system->count; i++) {
        constraint c = system->items[i];
        constraint_list *place = constraint_is_inequality(c) ? &t.rows : &t.equations;
        vector_push(place, c);
        if (c.relation == RELATION_EQ)
            constraint_assert(t.open, c, i);
        if (c.relation != RELATION_NE)
            simplex_assert(t.closed, c.poly, (simplex_relation)(c.relation | RELATION_EQ), i);
    }
    t.words = t.rows.count / 64 + 1;
    uint64_t *support = memory_new(t.words, sizeof *support);
    for (size_t i = 0; i < t.rows.count && !env_should_stop(env); i++) {
        support[i / 64] = UINT64_C(1) << i % 64;
        if (can_be_tight(env, &t, support, false))
            add_sum(&t, &t.current, (sum){t.rows.items[i], can_be_tight(env, &t, support, true)},
                    support);
        support[i / 64] = 0;
    }
    free(support);
    return t;
}

static void tracker_clear(tracker *t)
{
    vector_clear(&t->rows);
    vector_clear(&t->equations);
    simplex_free(t->closed);
    simplex_free(t->open);
    generation_clear(&t->current);
}

/* Sets `both` to the union of two supports, and tells whether it is minimal after one more step. */
static bool join_supports(elim_env *env, const tracker *t, size_t a, size_t b, uint64_t *both)
{
    size_t size = 0;
    for (size_t w = 0; w < t->words; w++) {
        both[w] = support_of(t, a)[w] | support_of(t, b)[w];
        size += count_bits(both[w]);
    }
    if (size > t->eliminated + 2)
        return false;
    env_spend(env, t->current.sums.count / 32);
    for (size_t i = 0; t->eliminated > 0 && i < t->current.sums.count; i++) {
        const uint64_t *third = support_of(t, i);
        size_t w = 0;
        while (w < t->words && !(third[w] & ~both[w]))
            w++;
        if (w == t->words && i != a && i != b)
            return false;
    }
    return true;
}

/* A sum that is constant stays, for the sake of its support. */
static sum add_up(elim_env *env, const tracker *t, size_t lower, size_t upper, const term *x,
                  const uint64_t *support)
{
    constraint a = t->current.sums.items[lower].constraint;
    constraint b = t->current.sums.items[upper].constraint;
    const poly *p = linear_cancel(env, a.poly, b.poly, x);
    p = poly_scale_si(env, poly_primitive(env, p), poly_leading_sign(p));
    return (sum){{p, (relation)(a.relation & b.relation)}, can_be_tight(env, t, support, true)};
}

static void eliminate_variable(elim_env *env, tracker *t, const term *x)
{
    generation next = {0};
    VECTOR(size_t) lower = {0}, upper = {0};
    for (size_t i = 0; i < t->current.sums.count; i++) {
        int sign = fmpz_sgn(linear_coefficient(t->current.sums.items[i].constraint.poly, x));
        if (sign == 0)
            add_sum(t, &next, t->current.sums.items[i], support_of(t, i));
        else if (sign > 0)
            vector_push(&lower, i);
        else
            vector_push(&upper, i);
    }
    uint64_t *both = memory_new(t->words, sizeof *both);
    for (size_t i = 0; i < lower.count && !env_should_stop(env); i++) {
        env_spend(env, upper.count * t->words / 16);
        for (size_t j = 0; j < upper.count && !env_failed(env); j++)
            if (join_supports(env, t, lower.items[i], upper.items[j], both) &&
                can_be_tight(env, t, both, false))
                add_sum(t, &next, add_up(env, t, lower.items[i], upper.items[j], x, both), both);
    }
    free(both);
    vector_clear(&lower);
    vector_clear(&upper);
    generation_clear(&t->current);
    t->current = next;
    t->eliminated++;
}

/* The current system, with those that are certainly needed first. Returns their number. */
static size_t read_system(elim_env *env, const tracker *t, constraint_list *system)
{
    system->count = 0;
    for (size_t i = 0; i < t->current.sums.count; i++)
        if (t->current.sums.items[i].is_needed) {
            constraint c = t->current.sums.items[i].constraint;
            constraint_add(env, system, c.relation, c.poly);
        }
    size_t needed = system->count;
    for (size_t i = 0; i < t->current.sums.count; i++)
        if (!t->current.sums.items[i].is_needed) {
            constraint c = t->current.sums.items[i].constraint;
            constraint_add(env, system, c.relation, c.poly);
        }
    for (size_t i = 0; i < t->equations.count; i++)
        vector_push(system, t->equations.items[i]);
    return needed;
}

/* Eliminates variables until too many constraints are in doubt, and then prunes. */
static bool run_from_original(elim_env *env, constraint_list *system, term_list *variables)
{
    tracker t = start_tracking(env, system);
    size_t needed = 0;
    do {
        slong growth = 0;
        eliminate_variable(env, &t, constraints_take_cheapest(system, variables, &growth));
        needed = read_system(env, &t, system);
        env_report_progress(env, "projecting a polytope", NULL, system->count);
    } while (variables->count > 0 &&
             system->count <= 2 * needed + tuned(env, polytope_tolerated_rows) &&
             !env_should_stop(env));
    tracker_clear(&t);
    return !env_failed(env) && polytope_prune_beyond(env, system, needed);
}

bool polytope_project_fourier(elim_env *env, constraint_list *system, term_list *variables)
{
    while (variables->count > 0 && !env_should_stop(env)) {
        constraint_list next = constraints_copy(system);
        term_list left = variables_copy(variables);
        if (run_from_original(env, &next, &left)) {
            constraints_replace(system, &next);
            vector_clear(variables);
            *variables = left;
        } else {
            vector_clear(&next);
            vector_clear(&left);
        }
    }
    return !env_failed(env);
}
