/* The simplex method on a dense tableau. */
#include "theories/pasf/numeric/solver/tableau.h"

#define UNRESTRICTED SIZE_MAX /* the label of a coordinate that is still nonbasic */

static tableau tableau_new(size_t width, size_t height, size_t first_slack)
{
    size_t *labels = memory_new(width + height, sizeof *labels);
    return (tableau){width, height, first_slack,    _fmpz_vec_init(width * height),
                     1,     labels, labels + height};
}

void tableau_clear(tableau *t)
{
    _fmpz_vec_clear(t->cells, t->width * t->height);
    fmpz_clear(&t->denominator);
    free(t->row_labels);
}

tableau tableau_of(const linear_system *s, size_t probes)
{
    size_t width = system_width(s), height = width + probes;
    for (size_t i = 0; i < s->rows.count; i++)
        height += s->rows.items[i].kind == RELATION_GE;
    tableau t = tableau_new(width, height, width + probes);
    for (size_t j = 1; j < width; j++) {
        fmpz_one(tableau_row(&t, j) + j);
        t.column_labels[j] = UNRESTRICTED;
    }
    for (size_t i = 0, next = t.first_slack; i < s->rows.count; i++)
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

static void pivot(elim_env *env, tableau *t, size_t leaving, size_t column)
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
    env_spend(env, t->width * t->height * (1 + fmpz_bits(&t->denominator) / 29 * 4) / 20);
}

/* The most negative slack, or by Bland's rule, which cannot cycle, the first; 0 if there is none.
 */
static size_t violated_row(const tableau *t, bool bland)
{
    size_t best = 0;
    for (size_t i = t->first_slack; i < t->height; i++) {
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

static void blame(const linear_system *s, size_t label, reasons *why)
{
    if (label < s->rows.count)
        reasons_join(why, &s->rows.items[label].why);
}

void tableau_blame(const tableau *t, const linear_system *s, size_t index, reasons *why)
{
    for (size_t j = 1; j < t->width; j++)
        if (!fmpz_is_zero(&tableau_row(t, index)[j]))
            blame(s, t->column_labels[j], why);
}

verdict tableau_relax(elim_env *env, const linear_system *s, tableau *t, reasons *conflict)
{
    for (size_t step = 0; !env_should_stop(env); step++) {
        bool bland = step > 2 * t->height;
        size_t leaving = violated_row(t, bland);
        if (!leaving)
            return VERDICT_SAT;
        const fmpz *r = tableau_row(t, leaving);
        size_t column = entering_column(t, r, bland);
        if (!column) {
            blame(s, t->row_labels[leaving], conflict);
            tableau_blame(t, s, leaving, conflict);
            return VERDICT_UNSAT;
        }
        pivot(env, t, leaving, column);
    }
    return VERDICT_FAILED;
}

tableau tableau_branch(const tableau *t, size_t coordinate, bool up, size_t label)
{
    tableau next = tableau_new(t->width, t->height + 1, t->first_slack);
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

/* By Bland's rule, after the coordinates; 0 if no column improves the probe. */
static size_t improving_column(const tableau *t, const fmpz *probe, int sign)
{
    size_t best = 0;
    for (size_t j = 1; j < t->width; j++) {
        if (t->column_labels[j] == UNRESTRICTED && !fmpz_is_zero(&probe[j]))
            return j;
        if (fmpz_sgn(&probe[j]) == sign && (!best || t->column_labels[j] < t->column_labels[best]))
            best = j;
    }
    return best;
}

/* The slack that vanishes first as the column moves with that sign; 0 if none does. */
static size_t blocking_row(const tableau *t, size_t column, int sign)
{
    size_t best = 0;
    fmpz_t difference;
    fmpz_init(difference);
    for (size_t i = t->first_slack; i < t->height; i++) {
        const fmpz *r = tableau_row(t, i), *other = tableau_row(t, best);
        if (fmpz_sgn(&r[column]) != -sign)
            continue;
        fmpz_mul(difference, r, &other[column]);
        fmpz_submul(difference, other, &r[column]);
        int order = best ? -sign * fmpz_sgn(difference) : -1;
        if (order < 0 || (order == 0 && t->row_labels[i] < t->row_labels[best]))
            best = i;
    }
    fmpz_clear(difference);
    return best;
}

bool tableau_optimise(elim_env *env, tableau *t, size_t probe, int sign, size_t *ray)
{
    const fmpz *r = tableau_row(t, probe);
    while (!env_should_stop(env)) {
        size_t column = improving_column(t, r, sign);
        if (!column)
            return true;
        size_t leaving = blocking_row(t, column, sign * fmpz_sgn(&r[column]));
        *ray = column;
        if (!leaving)
            return false;
        pivot(env, t, leaving, column);
    }
    return false;
}
