/* Integer solutions of a system. Disequations and incongruences are ignored until a solution of the
 * rest violates one, and only then split into cases. */
#include "theories/pasf/numeric/solver/feasible.h"

#include "core/logic/portfolio.h"
#include "theories/pasf/numeric/constraints/exact.h"
#include "theories/pasf/numeric/solver/polyhedron.h"
#include "theories/pasf/tuning.def"

typedef struct splitter {
    elim_env *env;
    size_t depth;
    fmpz *values; /* of the images, at the solution */
    bool racing;
} splitter;

static verdict solve(splitter *search, linear_system *s);

/* The index of a violated row, with small moduli before all else; the count if there is none. */
static size_t violated_row(const linear_system *s, const fmpz *point)
{
    size_t found = s->rows.count;
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (r->kind != RELATION_GE && !row_holds(s, r, point) &&
            (found == s->rows.count || fmpz_cmp(&r->modulus, &s->rows.items[found].modulus) < 0))
            found = i;
    }
    return found;
}

/* Tries a few steps along each axis that can mend the row. */
static bool step_aside(elim_env *env, const linear_system *s, const row *violated, fmpz *point)
{
    for (size_t j = 1; j < system_width(s); j++) {
        if (fmpz_is_zero(&violated->entries[j]))
            continue;
        env_spend(env, s->rows.count);
        for (slong step = 1; step <= (slong)tuned(env, integer_neighbourhood);
             step = step > 0 ? -step : 1 - step) {
            fmpz_add_si(&point[j], &point[j], step);
            if (system_holds(s, point))
                return true;
            fmpz_sub_si(&point[j], &point[j], step);
        }
    }
    return false;
}

static void read_images(const linear_system *s, const fmpz *point, fmpz *values)
{
    for (size_t i = 0; i < s->images.count; i++) {
        _fmpz_vec_dot(&values[i], s->images.items[i].entries, point, system_width(s));
        fmpz_divexact(&values[i], &values[i], &s->images.items[i].modulus);
    }
}

/* Case k of e <> 0 is e > 0 or e < 0; that of an incongruence is e = k + 1 modulo m; that of the
 * edge e >= 0 of some slices is e = k. */
static void assume_case(row *r, size_t width, size_t k)
{
    if (r->kind == RELATION_NE) {
        if (k == 1)
            _fmpz_vec_neg(r->entries, r->entries, width);
        fmpz_sub_ui(r->entries, r->entries, 1);
        r->kind = RELATION_GE;
        return;
    }
    fmpz_sub_ui(r->entries, r->entries, k + (r->kind == RELATION_NCONG));
    r->kind = r->kind == RELATION_NCONG ? RELATION_CONG : RELATION_EQ;
}

/* `why` says that the cases of the row are all there are. */
static verdict split(splitter *search, linear_system *s, size_t index, size_t cases, reasons why)
{
    uint64_t mark = UINT64_C(1) << MIN(search->depth, 63);
    for (size_t k = 0; k < cases; k++) {
        linear_system part;
        system_copy(&part, s);
        env_spend(search->env, s->rows.count);
        assume_case(&part.rows.items[index], system_width(s), k);
        part.rows.items[index].why.cases |= mark;
        search->depth++;
        verdict result = solve(search, &part);
        search->depth--;
        s->conflict = part.conflict;
        system_clear(&part);
        /* A conflict that does not rest on the case settles the other cases too. */
        if (result != VERDICT_UNSAT || !(s->conflict.cases & mark))
            return result;
        reasons_join(&why, &s->conflict);
    }
    s->conflict = why;
    if (search->depth < 63)
        s->conflict.cases &= ~mark;
    return VERDICT_UNSAT;
}

static verdict enforce(splitter *search, linear_system *s, size_t index)
{
    const row *r = &s->rows.items[index];
    if (r->kind == RELATION_NE)
        return split(search, s, index, 2, r->why);
    if (fmpz_cmp_ui(&r->modulus, tuned(search->env, integer_listed_modulus)) <= 0)
        return split(search, s, index, fmpz_get_ui(&r->modulus) - 1, r->why);
    system_open_incongruence(s, index);
    return solve(search, s);
}

/* Goes on from what was found for the inequalities alone. */
static verdict complete(splitter *search, linear_system *s, verdict found, fmpz *point)
{
    if (found != VERDICT_SAT)
        return found;
    size_t index = violated_row(s, point);
    if (index < s->rows.count && !step_aside(search->env, s, &s->rows.items[index], point))
        return enforce(search, s, index);
    read_images(s, point, search->values);
    return VERDICT_SAT;
}

/* isl names no conflict, so all inequalities are blamed. */
static verdict ask_isl(elim_env *env, linear_system *s, fmpz *point)
{
    s->conflict = (reasons){0};
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE)
            reasons_join(&s->conflict, &s->rows.items[i].why);
    return exact_point(env, s, point);
}

/* The last row is the edge of the slices. */
static verdict try_slices(splitter *search, linear_system *s, size_t slices)
{
    return split(search, s, s->rows.count - 1, slices, vector_last(&s->rows).why);
}

/* Slices, branching and isl take turns, since each is far better on some polyhedra. */
typedef struct contest {
    splitter *search;
    linear_system *system;
    size_t slices;
    fmpz *point;
    bool is_complete; /* the verdict is on all rows, and not on the inequalities alone */
} contest;

static const formula *run_slicing(elim_env *env, const task *job, void *state)
{
    (void)job;
    contest *c = state;
    c->search->racing = true;
    verdict found = try_slices(c->search, c->system, c->slices);
    c->search->racing = false;
    c->is_complete = !env_failed(env);
    return formula_truth(env, found == VERDICT_SAT);
}

static const formula *run_branching(elim_env *env, const task *job, void *state)
{
    (void)job;
    contest *c = state;
    verdict found = polyhedron_point(env, c->system, SIZE_MAX, c->point);
    return found == VERDICT_OPEN ? env_unsupported(env, "branch and bound goes too deep")
                                 : formula_truth(env, found == VERDICT_SAT);
}

static const formula *run_isl(elim_env *env, const task *job, void *state)
{
    (void)job;
    contest *c = state;
    return formula_truth(env, ask_isl(env, c->system, c->point) == VERDICT_SAT);
}

static const method *const for_flat_polyhedra[] = {
    &(const method){
        .name = "slicing", .first_turn = &tuning_integer_slicing_turn, .resume = run_slicing},
    &(const method){.name = "branch and bound",
                    .first_turn = &tuning_integer_branching_turn,
                    .resume = run_branching},
    &(const method){.name = "isl", .first_turn = &tuning_integer_turn, .resume = run_isl},
    NULL,
};

static verdict race(splitter *search, linear_system *s, size_t slices, fmpz *point)
{
    contest c = {search, s, slices, point, false};
    const formula *solvable =
        portfolio_solve(search->env, for_flat_polyhedra, (task){.shared = &c});
    if (!solvable)
        return VERDICT_FAILED;
    verdict found = solvable->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
    return c.is_complete ? found : complete(search, s, found, point);
}

/* Where a few branches find no point, the polyhedron is flat in some direction, and it is cut into
 * slices of one dimension less (Lenstra 1983). */
static verdict solve_reduced(splitter *search, linear_system *s, fmpz *point)
{
    elim_env *env = search->env;
    verdict found = polyhedron_point(env, s, tuned(env, integer_first_branches), point);
    size_t slices = 0;
    if (found == VERDICT_OPEN && polyhedron_slice(env, s, tuned(env, integer_slices), &slices))
        return search->racing ? try_slices(search, s, slices) : race(search, s, slices, point);
    if (found == VERDICT_OPEN)
        found = polyhedron_point(env, s, tuned(env, integer_later_branches), point);
    if (found == VERDICT_OPEN)
        found = ask_isl(env, s, point);
    return complete(search, s, found, point);
}

static verdict solve(splitter *search, linear_system *s)
{
    bool consistent = system_reduce(search->env, s);

    if (env_should_stop(search->env))
        return VERDICT_FAILED;
    if (!consistent)
        return VERDICT_UNSAT;
    size_t width = system_width(s);
    fmpz *point = _fmpz_vec_init(width);
    verdict result = solve_reduced(search, s, point);
    _fmpz_vec_clear(point, width);
    return result;
}

verdict feasible_point(elim_env *env, linear_system *s, integer_point *solution)
{
    splitter search = {.env = env, .values = _fmpz_vec_init(s->images.count + 1)};
    verdict result = solve(&search, s);
    for (size_t i = 0; i < s->images.count && result == VERDICT_SAT; i++)
        if (!term_is_floor(s->originals.items[i]))
            integer_point_assign(solution, s->originals.items[i], &search.values[i]);
    _fmpz_vec_clear(search.values, s->images.count + 1);
    return result;
}

/* Whether the objective can be at least `value`; if so, `value` becomes what it is there. */
static bool reaches(elim_env *env, const linear_system *s, const fmpz *objective, fmpz_t value)
{
    linear_system part;
    system_copy(&part, s);
    system_watch_only(&part, objective);
    fmpz_neg(system_add_row(&part, RELATION_GE, objective)->entries, value);
    splitter search = {.env = env, .values = value};
    bool reached = solve(&search, &part) == VERDICT_SAT;
    system_clear(&part);
    return reached;
}

/* The maximum tends to be near the rational one, so the search moves down from there in growing
 * steps, which never pass the middle of what is left. */
bool feasible_maximum(elim_env *env, const linear_system *s, const fmpz *objective, fmpz_t maximum)
{
    fmpz_t high, step, trial;
    fmpz_init(high);
    fmpz_init(step);
    fmpz_init(trial);
    _fmpz_vec_dot(maximum, objective, s->point, system_width(s));
    bool bounded = polyhedron_maximum(env, s, objective, high);
    while (bounded && fmpz_cmp(maximum, high) < 0 && !env_should_stop(env)) {
        fmpz_sub(trial, high, maximum);
        fmpz_fdiv_q_2exp(trial, trial, 1);
        fmpz_sub(trial, high, fmpz_cmp(step, trial) < 0 ? step : trial);
        if (reaches(env, s, objective, trial))
            fmpz_set(maximum, trial);
        else
            fmpz_sub_ui(high, trial, 1);
        fmpz_mul_ui(step, step, 2);
        fmpz_add_ui(step, step, 1);
    }
    fmpz_clear(high);
    fmpz_clear(step);
    fmpz_clear(trial);
    return bounded && !env_failed(env);
}
