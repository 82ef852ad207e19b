/* An integer point of a polyhedron: branch and bound, and the cube test for roomy polyhedra
 * (Bromberger and Weidenbach 2016). */
#include "theories/pasf/numeric/solver/polyhedron.h"

#include "core/algebra/simplex.h"
#include "theories/pasf/tuning.def"

#define NO_ROW SIZE_MAX /* the tag of a branch */

/* Row i of the simplex is row i of the system, and that is its tag. */
static simplex *simplex_of(elim_env *env, const linear_system *s)
{
    simplex *lp = simplex_new();
    for (size_t i = 0; i < s->rows.count; i++)
        simplex_dense_row(lp, s->rows.items[i].entries, system_width(s));
    env_spend(env, s->rows.count);
    return lp;
}

static void assert_rows(simplex *lp, const linear_system *s)
{
    const fmpz zero = 0;
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE)
            simplex_assert_row(lp, i, SIMPLEX_GE, &zero, i);
}

static void blame(const simplex *lp, const linear_system *s, reasons *why)
{
    const simplex_tags *tags = simplex_conflict(lp);
    for (size_t i = 0; i < tags->count; i++)
        if (tags->items[i] != NO_ROW)
            reasons_join(why, &s->rows.items[tags->items[i]].why);
}

typedef struct brancher {
    elim_env *env;
    linear_system *system;
    simplex *lp;
    fmpz *point;
    size_t nodes_left;
} brancher;

/* Rounds the rational solution; returns a coordinate that was no integer, or 0. They take turns
 * with the depth, so that none is branched on for ever. */
static size_t round_solution(const brancher *b, size_t depth)
{
    size_t fractional = 0, count = simplex_unknown_count(b->lp);
    fmpz_t rest;
    fmpz_init(rest);
    for (size_t k = 0; k < count; k++) {
        size_t j = (k + depth) % count;
        fmpz_ndiv_qr(&b->point[j + 1], rest, &simplex_numerators(b->lp)[j],
                     simplex_denominator(b->lp));
        if (!fmpz_is_zero(rest))
            fractional = j + 1;
    }
    fmpz_clear(rest);
    return fractional;
}

static bool is_inside(const linear_system *s, const fmpz *point)
{
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE && !row_holds(s, &s->rows.items[i], point))
            return false;
    return true;
}

static verdict explore(brancher *b, size_t depth);

/* The side nearer to 0 goes first. */
static verdict branch(brancher *b, size_t unknown, size_t depth)
{
    simplex_row x = simplex_unknown_row(b->lp, unknown);
    size_t mark = simplex_mark(b->lp);
    fmpz_t limit;
    fmpz_init(limit);
    const fmpz *numerator = &simplex_numerators(b->lp)[unknown];
    bool up = fmpz_sgn(numerator) < 0;
    fmpz_tdiv_q(limit, numerator, simplex_denominator(b->lp));
    verdict result = VERDICT_UNSAT;
    for (int side = 0; side < 2 && result == VERDICT_UNSAT; side++, up = !up) {
        simplex_assert_row(b->lp, x, up ? SIMPLEX_GE : SIMPLEX_LE, limit, NO_ROW);
        result = explore(b, depth + 1);
        simplex_backtrack(b->lp, mark);
        fmpz_add_si(limit, limit, up ? -1 : 1);
    }
    fmpz_clear(limit);
    return result;
}

static verdict explore(brancher *b, size_t depth)
{
    simplex_status status = simplex_check(b->env, b->lp);
    if (status == SIMPLEX_FAILED)
        return VERDICT_FAILED;
    if (status == SIMPLEX_INFEASIBLE) {
        blame(b->lp, b->system, &b->system->conflict);
        return VERDICT_UNSAT;
    }
    size_t coordinate = round_solution(b, depth);
    if (!coordinate || is_inside(b->system, b->point))
        return VERDICT_SAT;
    if (b->nodes_left == 0 || depth == tuned(b->env, integer_branch_depth))
        return VERDICT_OPEN;
    b->nodes_left--;
    return branch(b, coordinate - 1, depth);
}

/* Rounding moves a x + c by at most |a|/2 in the 1-norm, so it keeps the integer a x + c from being
 * negative where a x + c >= floor(|a|/2). */
static bool holds_cube(const brancher *b)
{
    const linear_system *s = b->system;
    fmpz_t margin;
    fmpz_init(margin);
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        fmpz_zero(margin);
        for (size_t j = 1; j < system_width(s); j++)
            fmpz_addmul_si(margin, &r->entries[j], fmpz_sgn(&r->entries[j]));
        fmpz_fdiv_q_2exp(margin, margin, 1);
        if (r->kind == RELATION_GE)
            simplex_assert_row(b->lp, i, SIMPLEX_GE, margin, i);
    }
    fmpz_clear(margin);
    bool found = simplex_check(b->env, b->lp) == SIMPLEX_FEASIBLE;
    if (found)
        round_solution(b, 0);
    return found;
}

verdict polyhedron_point(elim_env *env, linear_system *s, size_t nodes, fmpz *point)
{
    fmpz_one(point);
    s->conflict = (reasons){0};
    brancher b = {env, s, simplex_of(env, s), point, nodes};
    assert_rows(b.lp, s);
    verdict result = explore(&b, 0);
    if (result == VERDICT_OPEN && holds_cube(&b))
        result = VERDICT_SAT;
    simplex_free(b.lp);
    return result;
}

bool polyhedron_maximum(elim_env *env, const linear_system *s, const fmpz *objective, fmpz_t floor)
{
    simplex *lp = simplex_of(env, s);
    assert_rows(lp, s);
    simplex_row target = simplex_dense_row(lp, objective, system_width(s));
    bool bounded = simplex_optimise(env, lp, target, 1) == SIMPLEX_FEASIBLE;
    simplex_row_value(lp, target, floor);
    fmpz_fdiv_q(floor, floor, simplex_denominator(lp));
    simplex_free(lp);
    return bounded;
}

void polyhedron_prune(elim_env *env, linear_system *s)
{
    const fmpz zero = 0, minus_one = -1;
    simplex *lp = simplex_of(env, s);
    size_t count = s->rows.count;
    bool *needless = memory_new(count + 1, sizeof *needless);
    for (size_t i = count; i-- > 0 && !env_should_stop(env);) {
        if (s->rows.items[i].kind != RELATION_GE)
            continue;
        simplex_backtrack(lp, 0);
        for (size_t k = 0; k < count; k++)
            if (k != i && !needless[k] && s->rows.items[k].kind == RELATION_GE)
                simplex_assert_row(lp, k, SIMPLEX_GE, &zero, k);
        simplex_assert_row(lp, i, SIMPLEX_LE, &minus_one, i);
        needless[i] = simplex_check(env, lp) == SIMPLEX_INFEASIBLE;
    }
    for (size_t i = count; i-- > 0;)
        if (needless[i])
            system_remove_row(s, i);
    free(needless);
    simplex_free(lp);
}

/* A primitive form, and what the solutions and rays met so far show of its range. */
typedef struct probe {
    fmpz *entries;
    simplex_row row;
    fmpz low, high; /* the least ceiling and the greatest floor */
    bool endless;
} probe;

typedef struct width_search {
    elim_env *env;
    const linear_system *system;
    simplex *lp;
    VECTOR(probe) probes;
} width_search;

static void add_probe(width_search *v, const fmpz *entries)
{
    size_t width = system_width(v->system);
    if (_fmpz_vec_is_zero(entries + 1, width - 1))
        return;
    probe p = {.entries = _fmpz_vec_init(width)};
    _fmpz_vec_content(&p.low, entries + 1, width - 1);
    _fmpz_vec_scalar_divexact_fmpz(p.entries + 1, entries + 1, width - 1, &p.low);
    p.row = simplex_dense_row(v->lp, p.entries, width);
    vector_push(&v->probes, p);
}

static void add_probes(width_search *v)
{
    const linear_system *s = v->system;
    fmpz *axis = _fmpz_vec_init(system_width(s));
    for (size_t j = 1; j < system_width(s); j++) {
        fmpz_one(&axis[j]);
        add_probe(v, axis);
        fmpz_zero(&axis[j]);
    }
    _fmpz_vec_clear(axis, system_width(s));
    for (size_t i = 0; i < s->images.count; i++)
        add_probe(v, s->images.items[i].entries);
    for (size_t i = 0; i < s->rows.count; i++)
        add_probe(v, s->rows.items[i].entries);
}

static void note_solution(width_search *v, bool first)
{
    fmpz_t value, rounded;
    fmpz_init(value);
    fmpz_init(rounded);
    for (size_t i = 0; i < v->probes.count; i++) {
        probe *p = &v->probes.items[i];
        if (p->endless)
            continue;
        simplex_row_value(v->lp, p->row, value);
        fmpz_cdiv_q(rounded, value, simplex_denominator(v->lp));
        if (first || fmpz_cmp(rounded, &p->low) < 0)
            fmpz_set(&p->low, rounded);
        fmpz_fdiv_q(rounded, value, simplex_denominator(v->lp));
        if (first || fmpz_cmp(rounded, &p->high) > 0)
            fmpz_set(&p->high, rounded);
    }
    env_spend(v->env, v->probes.count / 2);
    fmpz_clear(value);
    fmpz_clear(rounded);
}

static void note_ray(width_search *v)
{
    fmpz_t slope;
    fmpz_init(slope);
    for (size_t i = 0; i < v->probes.count; i++) {
        simplex_row_slope(v->lp, v->probes.items[i].row, slope);
        v->probes.items[i].endless |= !fmpz_is_zero(slope);
    }
    fmpz_clear(slope);
}

/* How many integers lie from low to high, or `limit` if that is less. */
static size_t count_between(const fmpz_t low, const fmpz_t high, size_t limit)
{
    fmpz_t count;
    fmpz_init(count);
    fmpz_sub(count, high, low);
    fmpz_add_ui(count, count, 1);
    size_t result = fmpz_cmp_ui(count, limit) < 0 ? fmpz_get_ui(count) : limit;
    fmpz_clear(count);
    return result;
}

/* The number of the probe's integer values and why there are no others, or `limit` if that is less.
 */
static size_t measure(width_search *v, const probe *p, size_t limit, reasons *why)
{
    for (int way = -1; way <= 1; way += 2) {
        if (p->endless || count_between(&p->low, &p->high, limit) == limit)
            return limit;
        simplex_status status = simplex_optimise(v->env, v->lp, p->row, way);
        if (status == SIMPLEX_UNBOUNDED)
            note_ray(v);
        if (status != SIMPLEX_FEASIBLE)
            return limit;
        blame(v->lp, v->system, why);
        note_solution(v, false);
    }
    return count_between(&p->low, &p->high, limit);
}

static void width_search_clear(width_search *v)
{
    for (size_t i = 0; i < v->probes.count; i++) {
        _fmpz_vec_clear(v->probes.items[i].entries, system_width(v->system));
        fmpz_clear(&v->probes.items[i].low);
        fmpz_clear(&v->probes.items[i].high);
    }
    vector_clear(&v->probes);
    simplex_free(v->lp);
}

bool polyhedron_slice(elim_env *env, linear_system *s, size_t most, size_t *slices)
{
    width_search v = {.env = env, .system = s, .lp = simplex_of(env, s)};
    assert_rows(v.lp, s);
    if (simplex_check(env, v.lp) == SIMPLEX_FEASIBLE)
        add_probes(&v);
    note_solution(&v, true);
    const probe *best = NULL;
    reasons best_why = {0};
    *slices = most + 1;
    for (size_t i = 0; *slices > 1 && i < v.probes.count; i++) {
        reasons why = {0};
        size_t count = measure(&v, &v.probes.items[i], *slices, &why);
        if (count < *slices) {
            *slices = count;
            best = &v.probes.items[i];
            best_why = why;
        }
    }
    if (best) {
        row *edge = system_add_row(s, RELATION_GE, best->entries);
        fmpz_neg(edge->entries, &best->low);
        edge->why = best_why;
    }
    width_search_clear(&v);
    return best != NULL;
}
