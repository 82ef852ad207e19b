/* An integer point of a polyhedron: branch and bound on a small dense tableau, the cube test for
 * roomy polyhedra (Bromberger and Weidenbach 2016), and isl for the rest. */
#include "theories/pasf/numeric/constraints/exact.h"
#include "theories/pasf/numeric/solver/feasible.h"
#include "theories/pasf/numeric/solver/tableau.h"

enum {
    FIRST_NODES = 6,
    LATER_NODES = 40,
    DEEPEST_BRANCH = 40
};

typedef struct brancher {
    elim_env *env;
    linear_system *system;
    fmpz *point;
    size_t nodes_left;
} brancher;

/* Rounds the tableau's solution; returns a coordinate that was no integer, or 0. They take turns
 * with the depth, so that none is branched on for ever. */
static size_t round_solution(const tableau *t, fmpz *point)
{
    size_t fractional = 0;
    fmpz_t rest;
    fmpz_init(rest);
    for (size_t k = 1; k < t->width; k++) {
        size_t j = 1 + (k + t->height) % (t->width - 1);
        fmpz_ndiv_qr(&point[j], rest, tableau_row(t, j), &t->denominator);
        if (!fmpz_is_zero(rest))
            fractional = j;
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

static verdict explore(brancher *b, tableau *t, size_t depth)
{
    verdict result = tableau_relax(b->env, b->system, t, &b->system->conflict);
    if (result != VERDICT_SAT)
        return result;
    size_t coordinate = round_solution(t, b->point);
    if (!coordinate || is_inside(b->system, b->point))
        return VERDICT_SAT;
    if (b->nodes_left == 0 || depth == DEEPEST_BRANCH)
        return VERDICT_OPEN;
    b->nodes_left--;
    bool up = fmpz_sgn(tableau_row(t, coordinate)) < 0;
    result = VERDICT_UNSAT;
    for (int side = 0; side < 2 && result == VERDICT_UNSAT; side++, up = !up) {
        tableau next = tableau_branch(t, coordinate, up, b->system->rows.count + depth);
        result = explore(b, &next, depth + 1);
        tableau_clear(&next);
    }
    return result;
}

/* Rounding moves a x + c by at most |a|/2 in the 1-norm, so it keeps the integer a x + c from being
 * negative where 2 (a x + c) >= |a| - 1. */
static bool holds_cube(elim_env *env, linear_system *s, fmpz *point)
{
    tableau t = tableau_of(s, 0);
    for (size_t i = t.width; i < t.height; i++) {
        fmpz *r = tableau_row(&t, i);
        fmpz_mul_ui(r, r, 2);
        fmpz_add_ui(r, r, 1);
        for (size_t j = 1; j < t.width; j++) {
            (fmpz_sgn(&r[j]) > 0 ? fmpz_sub : fmpz_add)(r, r, &r[j]);
            fmpz_mul_ui(&r[j], &r[j], 2);
        }
    }
    bool found = tableau_relax(env, s, &t, &s->conflict) == VERDICT_SAT;
    if (found)
        round_solution(&t, point);
    tableau_clear(&t);
    return found;
}

verdict polyhedron_point(elim_env *env, linear_system *s, effort how, fmpz *point)
{
    fmpz_one(point);
    s->conflict = (reasons){0};
    tableau t = tableau_of(s, 0);
    brancher b = {env, s, point, how == EFFORT_QUICK ? FIRST_NODES : LATER_NODES};
    verdict result = explore(&b, &t, 0);
    tableau_clear(&t);
    if (result == VERDICT_OPEN && how == EFFORT_QUICK)
        return holds_cube(env, s, point) ? VERDICT_SAT : VERDICT_OPEN;
    if (result != VERDICT_OPEN)
        return result;
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE)
            reasons_join(&s->conflict, &s->rows.items[i].why);
    return exact_point(env, s, point);
}

/* Between p >= 0 and -p - 1 >= 0. */
static void flip(row *r, size_t width)
{
    _fmpz_vec_neg(r->entries, r->entries, width);
    fmpz_sub_ui(r->entries, r->entries, 1);
}

void polyhedron_prune(elim_env *env, linear_system *s)
{
    for (size_t i = s->rows.count; i-- > 0 && !env_should_stop(env);) {
        if (s->rows.items[i].kind != RELATION_GE)
            continue;
        flip(&s->rows.items[i], system_width(s));
        tableau t = tableau_of(s, 0);
        flip(&s->rows.items[i], system_width(s));
        if (tableau_relax(env, s, &t, &s->conflict) == VERDICT_UNSAT)
            system_remove_row(s, i);
        tableau_clear(&t);
    }
}

/* Each row and image as a primitive form; some may be zero. */
static void set_probes(tableau *t, const linear_system *s)
{
    fmpz_t content;
    fmpz_init(content);
    for (size_t k = 0; k < s->images.count + s->rows.count; k++) {
        const row *r =
            k < s->images.count ? &s->images.items[k] : &s->rows.items[k - s->images.count];
        _fmpz_vec_content(content, r->entries + 1, t->width - 1);
        if (!fmpz_is_zero(content))
            _fmpz_vec_scalar_divexact_fmpz(tableau_row(t, t->width + k) + 1, r->entries + 1,
                                           t->width - 1, content);
    }
    fmpz_clear(content);
}

/* What the solutions and rays met so far show of each free row's range. */
typedef struct survey {
    tableau tableau;
    fmpz *lows, *highs; /* the least ceiling and the greatest floor */
    bool *endless;
} survey;

static void note_solution(survey *v, bool first)
{
    const tableau *t = &v->tableau;
    fmpz_t value;
    fmpz_init(value);
    for (size_t i = 1; i < t->first_slack; i++) {
        if (v->endless[i])
            continue;
        fmpz_cdiv_q(value, tableau_row(t, i), &t->denominator);
        if (first || fmpz_cmp(value, &v->lows[i]) < 0)
            fmpz_set(&v->lows[i], value);
        fmpz_fdiv_q(value, tableau_row(t, i), &t->denominator);
        if (first || fmpz_cmp(value, &v->highs[i]) > 0)
            fmpz_set(&v->highs[i], value);
    }
    fmpz_clear(value);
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

/* The number of integer values of row i and why there are no others, or `limit` if that is less. */
static size_t measure(elim_env *env, const linear_system *s, survey *v, size_t i, size_t limit,
                      reasons *why)
{
    tableau *t = &v->tableau;
    for (int sign = -1; sign <= 1; sign += 2) {
        if (v->endless[i] || count_between(&v->lows[i], &v->highs[i], limit) == limit)
            return limit;
        size_t ray = 0;
        if (!tableau_optimise(env, t, i, sign, &ray)) {
            for (size_t k = 1; k < t->first_slack; k++)
                v->endless[k] |= !fmpz_is_zero(&tableau_row(t, k)[ray]);
            return limit;
        }
        tableau_blame(t, s, i, why);
        note_solution(v, false);
    }
    return count_between(&v->lows[i], &v->highs[i], limit);
}

bool polyhedron_slice(elim_env *env, linear_system *s, size_t most, size_t *slices)
{
    survey v = {.tableau = tableau_of(s, s->images.count + s->rows.count)};
    set_probes(&v.tableau, s);
    size_t size = v.tableau.first_slack, width = v.tableau.width, best = 0;
    fmpz *forms = _fmpz_vec_init(size * (width + 2));
    _fmpz_vec_set(forms, v.tableau.cells, size * width);
    v.lows = forms + size * width;
    v.highs = v.lows + size;
    v.endless = memory_new(size, sizeof *v.endless);
    reasons best_why = {0};
    *slices = most + 1;
    bool feasible = tableau_relax(env, s, &v.tableau, &s->conflict) == VERDICT_SAT;
    note_solution(&v, true);
    for (size_t i = 1; i < size && feasible && *slices > 1; i++) {
        reasons why = {0};
        size_t count = _fmpz_vec_is_zero(forms + i * width, width)
                           ? *slices
                           : measure(env, s, &v, i, *slices, &why);
        if (count < *slices) {
            *slices = count;
            best = i;
            best_why = why;
        }
    }
    if (best) {
        row *edge = system_add_row(s, RELATION_GE, forms + best * width);
        fmpz_neg(edge->entries, &v.lows[best]);
        edge->why = best_why;
    }
    free(v.endless);
    _fmpz_vec_clear(forms, size * (width + 2));
    tableau_clear(&v.tableau);
    return best != 0;
}
