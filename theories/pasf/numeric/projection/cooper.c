/* Cooper's method (1972), in the one case that a solution selects (Bjørner and Janota 2015), and
 * parametric integer programming (Feautrier 1988). */
#include "theories/pasf/numeric/projection/cooper.h"

#include "core/base/bits.h"

#include "theories/pasf/numeric/constraints/exact.h"
#include "theories/pasf/tuning.def"

enum {
    MANY_RESIDUES = 1 << 20 /* counts of cases stop here, so that products fit in a word */
};

/* How far the unknown can move against the row, and what slack that leaves. */
static void room(fmpz_t distance, fmpz_t slack, const linear_system *s, const row *r, size_t column)
{
    _fmpz_vec_dot(slack, r->entries, s->point, system_width(s));
    fmpz_tdiv_qr(distance, slack, slack, &r->entries[column]);
}

static size_t residue_cases(const linear_system *s, const row *r, size_t column)
{
    const fmpz *a = &r->entries[column];
    if (fmpz_is_pm1(a))
        return 1;
    if (row_unknown_count(s, r) == 1)
        return 2;
    return fmpz_bits(a) < bit_length(MANY_RESIDUES) ? 1 + FLINT_ABS(fmpz_get_si(a)) : MANY_RESIDUES;
}

/* The first row that the unknown meets on that side; its column is 0 if there is none. */
static guided_step nearest_bound(const linear_system *s, size_t column, int sign)
{
    guided_step best = {0};
    fmpz_t distance, least, slack;
    fmpz_init(distance);
    fmpz_init(least);
    fmpz_init(slack);
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (integer_sign(&r->entries[column]) != sign)
            continue;
        room(distance, slack, s, r, column);
        int order = best.column ? fmpz_cmpabs(distance, least) : -1;
        size_t cases = residue_cases(s, r, column);
        if (order < 0 || (order == 0 && cases < best.cases)) {
            best = (guided_step){column, i, cases};
            fmpz_set(least, distance);
        }
    }
    fmpz_clear(distance);
    fmpz_clear(least);
    fmpz_clear(slack);
    return best;
}

guided_step cooper_choose(const linear_system *s)
{
    guided_step best = {0};
    size_t least = SIZE_MAX;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = fourier_usage(s, j);
        for (int sign = 1; sign >= -1; sign -= 2) {
            guided_step step = nearest_bound(s, j, sign);
            size_t cost = step.cases * (sign > 0 ? u.lower : u.upper);
            if (step.column && cost < least) {
                best = step;
                least = cost;
            }
        }
    }
    return best;
}

void cooper_step(projection *p, guided_step step)
{
    linear_system *s = &p->system;
    row *r = &s->rows.items[step.row];
    fmpz_t distance, slack;
    fmpz_init(distance);
    fmpz_init(slack);
    room(distance, slack, s, r, step.column);
    fmpz_sub(&s->point[step.column], &s->point[step.column], distance);
    if (row_unknown_count(s, r) == 1) {
        fourier_equate_to_extreme(p, step.column, step.row);
    } else {
        r->kind = RELATION_EQ;
        fmpz_sub(r->entries, r->entries, slack);
    }
    fmpz_clear(distance);
    fmpz_clear(slack);
}

static bool is_numeric_bound(const linear_system *s, const row *r, size_t column, slong sign)
{
    return r->kind == RELATION_GE && fmpz_equal_si(&r->entries[column], sign) &&
           _fmpz_vec_is_zero(r->entries + 1, column - 1) &&
           _fmpz_vec_is_zero(r->entries + column + 1, system_width(s) - column - 1);
}

/* The number of values between the unknown's first numeric bounds; more than `most` without. */
static size_t value_count(const linear_system *s, size_t column, size_t most)
{
    fmpz_t count;
    fmpz_init_set_ui(count, 1);
    bool bounded = true;
    for (slong sign = -1; sign <= 1 && bounded; sign += 2) {
        size_t i = 0;
        while (i < s->rows.count && !is_numeric_bound(s, &s->rows.items[i], column, sign))
            i++;
        bounded = i < s->rows.count;
        if (bounded)
            fmpz_add(count, count, s->rows.items[i].entries);
    }
    size_t result = bounded && fmpz_cmp_ui(count, most) <= 0 ? fmpz_get_ui(count) : most + 1;
    fmpz_clear(count);
    return result;
}

bool cooper_is_listable(const elim_env *env, const linear_system *s)
{
    size_t points = 1, most = tuned(env, integer_listed_points);
    for (size_t j = 1; j <= s->originals.count && points <= most; j++)
        points *= value_count(s, j, most);
    return s->originals.count >= tuned(env, integer_listed_unknowns) && points <= most;
}

void cooper_fix_unknowns(projection *p)
{
    const linear_system *s = &p->system;
    for (size_t j = 1; j < system_width(s); j++)
        if (system_is_unknown(s, j))
            fourier_equate(p, j, poly_integer(p->env, &s->point[j]));
}

static bool serves(const projection *p, const size_t *unknowns, const poly **values, size_t count)
{
    const linear_system *s = &p->system;
    fmpz *point = _fmpz_vec_init(system_width(s));
    _fmpz_vec_set(point, s->point, system_width(s));
    for (size_t k = 0; k < count; k++)
        linear_value_at(&point[unknowns[k]], p->point, values[k]);
    bool holds = system_holds(s, point);
    _fmpz_vec_clear(point, system_width(s));
    return holds;
}

/* Writes the unknowns in use in the order for least points, and returns their number. */
static size_t order_unknowns(projection *p, bool triangular, size_t *unknowns)
{
    if (triangular)
        return system_triangulate(p->env, &p->system, unknowns);
    size_t count = 0;
    for (size_t j = 1; j < system_width(&p->system); j++) {
        usage u = fourier_usage(&p->system, j);
        if (system_is_unknown(&p->system, j) && u.lower + u.upper > 0)
            unknowns[count++] = j;
    }
    return count;
}

/* isl is quicker in short columns, but only in triangular ones is there always a least point. */
static size_t find_least_points(projection *p, uint64_t steps, integer_projector *history,
                                size_t *unknowns)
{
    env_quota quota = env_quota_begin(p->env, steps);
    size_t count = 0;
    bool known = false;
    for (int attempt = 0; attempt < 2 && !known && !env_failed(p->env); attempt++) {
        history->triangular = attempt == 1;
        count = order_unknowns(p, history->triangular, unknowns);
        known = exact_least_points(p->env, &p->system, unknowns, count, &history->least_points);
        env_recover(p->env, FAILURE_UNSUPPORTED);
    }
    return env_quota_end(p->env, quota) || !known ? 0 : count;
}

bool cooper_least_point(projection *p, const formula *problem, uint64_t steps,
                        integer_projector *history)
{
    linear_system before;
    system_copy(&before, &p->system);
    size_t *unknowns = memory_new(system_width(&p->system), sizeof *unknowns);
    size_t count = problem && problem == history->solved
                       ? order_unknowns(p, history->triangular, unknowns)
                       : find_least_points(p, steps, history, unknowns);
    const poly_list *values = &history->least_points;
    bool found = false;
    for (size_t i = 0; count > 0 && i + count <= values->count && !found; i += count) {
        found = serves(p, unknowns, values->items + i, count);
        for (size_t k = 0; k < count && found; k++)
            fourier_equate(p, unknowns[k], values->items[i + k]);
    }
    history->solved = found ? problem : NULL;
    system_clear(found ? &before : &p->system);
    if (!found)
        p->system = before;
    free(unknowns);
    return found;
}
