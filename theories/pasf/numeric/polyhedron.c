/* An integer point of a polyhedron: branch and bound on a small dense tableau, the cube test for
 * roomy polyhedra (Bromberger and Weidenbach 2016), and isl for the rest. */
#include "theories/pasf/numeric/exact.h"
#include "theories/pasf/numeric/feasible.h"

enum {
    FIRST_NODES = 6,
    LATER_NODES = 120,
    DEEPEST_BRANCH = 40
};

#define UNRESTRICTED SIZE_MAX

/* Each row gives a quantity, times the denominator, in terms of the nonbasic ones, which are 0.
 * Rows 1 to width - 1 are the coordinates. The rows after them are slacks that must not be
 * negative; a slack's label is its row in the system, or a larger number for a branch. Entries are
 * minors of the system, so that pivoting divides exactly. */
typedef struct tableau {
    size_t width, height;
    fmpz *cells;
    fmpz denominator;
    size_t *row_labels, *column_labels;
} tableau;

typedef struct brancher {
    elim_env *env;
    linear_system *system;
    fmpz *point;
    size_t nodes_left;
} brancher;

static fmpz *tableau_row(const tableau *t, size_t i)
{
    return t->cells + i * t->width;
}

static tableau tableau_new(size_t width, size_t height)
{
    size_t *labels = memory_new(width + height, sizeof *labels);
    return (tableau){width, height, _fmpz_vec_init(width * height), 1, labels, labels + height};
}

static void tableau_clear(tableau *t)
{
    _fmpz_vec_clear(t->cells, t->width * t->height);
    fmpz_clear(&t->denominator);
    free(t->row_labels);
}

static tableau tableau_of(const linear_system *s)
{
    size_t width = system_width(s), height = width;
    for (size_t i = 0; i < s->rows.count; i++)
        height += s->rows.items[i].kind == RELATION_GE;
    tableau t = tableau_new(width, height);
    for (size_t j = 1; j < width; j++) {
        fmpz_one(tableau_row(&t, j) + j);
        t.column_labels[j] = UNRESTRICTED;
    }
    for (size_t i = 0, next = width; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE) {
            _fmpz_vec_set(tableau_row(&t, next), s->rows.items[i].entries, width);
            t.row_labels[next++] = i;
        }
    return t;
}

/* (a b - c d)/divisor, which is an integer */
static void cross(fmpz_t a, const fmpz_t b, const fmpz_t c, const fmpz_t d, const fmpz_t divisor)
{
    const ulong half = UWORD(1) << (FLINT_BITS / 2 - 2);
    if ((((ulong)*a + half) | ((ulong)*b + half) | ((ulong)*c + half) | ((ulong)*d + half) |
         (ulong)*divisor) < 2 * half) {
        *a = (*a * *b - *c * *d) / *divisor;
        return;
    }
    fmpz_mul(a, a, b);
    fmpz_submul(a, c, d);
    fmpz_divexact(a, a, divisor);
}

static void pivot(tableau *t, size_t leaving, size_t column)
{
    fmpz *pivot_row = tableau_row(t, leaving);
    bool negative = fmpz_sgn(&pivot_row[column]) < 0;
    if (negative)
        _fmpz_vec_neg(pivot_row, pivot_row, t->width);
    for (size_t i = 1; i < t->height; i++) {
        fmpz *r = tableau_row(t, i);
        if (i == leaving)
            continue;
        for (size_t j = 0; j < t->width; j++)
            if (j != column)
                cross(&r[j], &pivot_row[column], &r[column], &pivot_row[j], &t->denominator);
        if (negative)
            fmpz_neg(&r[column], &r[column]);
    }
    /* The row now gives the quantity that was nonbasic; a coordinate has its own row already. */
    fmpz_swap(&t->denominator, &pivot_row[column]);
    for (size_t j = 0; j < t->width; j++)
        if (j != column || negative)
            fmpz_neg(&pivot_row[j], &pivot_row[j]);
    if (t->column_labels[column] == UNRESTRICTED)
        _fmpz_vec_zero(pivot_row, t->width);
    size_t label = t->row_labels[leaving];
    t->row_labels[leaving] = t->column_labels[column];
    t->column_labels[column] = label;
}

/* The most negative slack, or by Bland's rule, which cannot cycle, the first; 0 if there is none.
 */
static size_t violated_row(const tableau *t, bool bland)
{
    size_t best = 0;
    for (size_t i = t->width; i < t->height; i++) {
        if (fmpz_sgn(tableau_row(t, i)) >= 0)
            continue;
        if (!best || (bland ? t->row_labels[i] < t->row_labels[best]
                            : fmpz_cmp(tableau_row(t, i), tableau_row(t, best)) < 0))
            best = i;
    }
    return best;
}

static size_t entering_column(const tableau *t, const fmpz *r, bool bland)
{
    size_t best = 0;
    for (size_t j = 1; j < t->width; j++) {
        if (t->column_labels[j] == UNRESTRICTED && !fmpz_is_zero(&r[j]))
            return j;
        if (fmpz_sgn(&r[j]) > 0 && (!best || (bland ? t->column_labels[j] < t->column_labels[best]
                                                    : fmpz_cmp(&r[j], &r[best]) > 0)))
            best = j;
    }
    return best;
}

static void blame(linear_system *s, size_t label)
{
    if (label < s->rows.count)
        reasons_join(&s->conflict, &s->rows.items[label].why);
}

/* Finds a rational solution, or adds the rows of a Farkas combination to the conflict. */
static verdict relax(elim_env *env, linear_system *s, tableau *t)
{
    for (size_t step = 0; !env_should_stop(env); step++) {
        bool bland = step > 2 * t->height;
        size_t leaving = violated_row(t, bland);
        if (!leaving)
            return VERDICT_SAT;
        const fmpz *r = tableau_row(t, leaving);
        size_t column = entering_column(t, r, bland);
        if (!column) {
            blame(s, t->row_labels[leaving]);
            for (size_t j = 1; j < t->width; j++)
                if (!fmpz_is_zero(&r[j]))
                    blame(s, t->column_labels[j]);
            return VERDICT_UNSAT;
        }
        pivot(t, leaving, column);
        env_spend(env, t->width * t->height * (1 + fmpz_bits(&t->denominator) / 8) / 16);
    }
    return VERDICT_FAILED;
}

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

/* The tableau with the coordinate at least its ceiling (up), or at most its floor. */
static tableau branch(const tableau *t, size_t coordinate, bool up, size_t label)
{
    tableau next = tableau_new(t->width, t->height + 1);
    _fmpz_vec_set(next.cells, t->cells, t->width * t->height);
    fmpz_set(&next.denominator, &t->denominator);
    for (size_t i = 0; i < t->height; i++)
        next.row_labels[i] = t->row_labels[i];
    for (size_t j = 0; j < t->width; j++)
        next.column_labels[j] = t->column_labels[j];
    next.row_labels[t->height] = label;
    fmpz *cut = tableau_row(&next, t->height);
    _fmpz_vec_scalar_mul_si(cut, tableau_row(t, coordinate), t->width, up ? 1 : -1);
    fmpz_mod(cut, cut, &t->denominator);
    fmpz_sub(cut, cut, &t->denominator);
    return next;
}

static verdict explore(brancher *b, tableau *t, size_t depth)
{
    verdict result = relax(b->env, b->system, t);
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
        tableau next = branch(t, coordinate, up, b->system->rows.count + depth);
        result = explore(b, &next, depth + 1);
        tableau_clear(&next);
    }
    return result;
}

/* Rounding moves a x + c by at most |a|/2 in the 1-norm, so it keeps the integer a x + c from being
 * negative where 2 (a x + c) >= |a| - 1. */
static bool holds_cube(elim_env *env, linear_system *s, fmpz *point)
{
    tableau t = tableau_of(s);
    for (size_t i = t.width; i < t.height; i++) {
        fmpz *r = tableau_row(&t, i);
        fmpz_mul_ui(r, r, 2);
        fmpz_add_ui(r, r, 1);
        for (size_t j = 1; j < t.width; j++) {
            (fmpz_sgn(&r[j]) > 0 ? fmpz_sub : fmpz_add)(r, r, &r[j]);
            fmpz_mul_ui(&r[j], &r[j], 2);
        }
    }
    bool found = relax(env, s, &t) == VERDICT_SAT;
    if (found)
        round_solution(&t, point);
    tableau_clear(&t);
    return found;
}

verdict polyhedron_point(elim_env *env, linear_system *s, effort how, fmpz *point)
{
    fmpz_one(point);
    s->conflict = (reasons){0};
    tableau t = tableau_of(s);
    brancher b = {env, s, point, how == EFFORT_QUICK ? FIRST_NODES : LATER_NODES};
    verdict result = explore(&b, &t, 0);
    tableau_clear(&t);
    if (result == VERDICT_OPEN && how == EFFORT_QUICK)
        return holds_cube(env, s, point) ? VERDICT_SAT : VERDICT_OPEN;
    if (result != VERDICT_OPEN)
        return result;
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_GE)
            blame(s, i);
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
        tableau t = tableau_of(s);
        flip(&s->rows.items[i], system_width(s));
        if (relax(env, s, &t) == VERDICT_UNSAT)
            system_remove_row(s, i);
        tableau_clear(&t);
    }
}
