/* Fourier-Motzkin steps over the integers, as in the Omega test (Pugh 1991). */
#include "theories/pasf/numeric/projection/fourier.h"

#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/solver/polyhedron.h"
#include "theories/pasf/tuning.def"

usage fourier_usage(const linear_system *s, size_t column)
{
    usage u = {0};
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        int sign = integer_sign(&r->entries[column]);
        if (sign == 0)
            continue;
        if (r->kind == RELATION_GE && row_unknown_count(s, r) == 1)
            ++*(sign > 0 ? &u.lone_lower : &u.lone_upper);
        if (r->kind == RELATION_GE)
            ++*(sign > 0 ? &u.lower : &u.upper);
        u.equations += r->kind == RELATION_EQ;
    }
    return u;
}

/* An unknown that is free to run off to one side, in steps of the period, outruns its inequalities
 * and disequations. */
bool fourier_drop_unbounded(linear_system *s)
{
    size_t before = s->rows.count;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = fourier_usage(s, j);
        if (u.equations > 0 || (u.lower > 0 && u.upper > 0))
            continue;
        for (size_t i = s->rows.count; i-- > 0;)
            if (relation_is_order(s->rows.items[i].kind) &&
                !fmpz_is_zero(&s->rows.items[i].entries[j]))
                system_remove_row(s, i);
    }
    return s->rows.count < before;
}

bool fourier_open_exclusions(projection *p)
{
    linear_system *s = &p->system;
    bool changed = false;
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_NCONG && row_unknown_count(s, &s->rows.items[i])) {
            if (system_open_incongruence(s, i))
                p->extent = EXTENT_PART;
            changed = true;
        }
    for (size_t i = 0; i < s->rows.count; i++) {
        row *r = &s->rows.items[i];
        if (r->kind != RELATION_NE || !row_unknown_count(s, r))
            continue;
        r->kind = RELATION_GE;
        p->extent = MAX(p->extent, EXTENT_SIDES);
        if (!row_holds(s, r, s->point))
            _fmpz_vec_neg(r->entries, r->entries, system_width(s));
        fmpz_sub_ui(r->entries, r->entries, 1);
        changed = true;
    }
    return changed;
}

static size_t parameter_column(projection *p, const term *t)
{
    linear_system *s = &p->system;
    for (size_t j = 1; j < system_width(s); j++)
        if (s->columns.items[j] == t)
            return j;
    size_t column = system_add_column(s, t);
    term_value_at(&s->point[column], p->point, t);
    return column;
}

static void add_to_row(projection *p, size_t target, const fmpz_t factor, const poly *value)
{
    for (size_t i = 0; i < value->count; i++) {
        size_t j = i < linear_term_count(value) ? parameter_column(p, linear_term(value, i)) : 0;
        fmpz_addmul(&p->system.rows.items[target].entries[j], factor,
                    &value->summands[i].coefficient);
    }
}

/* The last value that a y + e >= 0 allows, where e has no unknown: y = -sign(a) floor(e/|a|). */
static const poly *extreme_value(const projection *p, size_t column, size_t bound)
{
    const fmpz *entries = p->system.rows.items[bound].entries;
    fmpz_t a;
    fmpz_init(a);
    fmpz_abs(a, &entries[column]);
    const poly *value = floor_make(p->env, system_poly(p->env, &p->system, entries), a);
    fmpz_clear(a);
    return integer_sign(&entries[column]) > 0 ? poly_negate(p->env, value) : value;
}

/* Puts that value for the unknown in row `target`. */
static void put_extreme(projection *p, size_t target, size_t column, size_t bound)
{
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_swap(factor, &p->system.rows.items[target].entries[column]);
    add_to_row(p, target, factor, extreme_value(p, column, bound));
    fmpz_clear(factor);
}

void fourier_equate(projection *p, size_t column, const poly *value)
{
    fmpz_t one = {1};
    fmpz_set_si(&system_add_row(&p->system, RELATION_EQ, NULL)->entries[column], -1);
    add_to_row(p, p->system.rows.count - 1, one, value);
    linear_value_at(&p->system.point[column], p->point, value);
}

void fourier_equate_to_extreme(projection *p, size_t column, size_t bound)
{
    fourier_equate(p, column, extreme_value(p, column, bound));
}

/* |b| (a y + l) + |a| (b y + u) for rows with opposite signs of y */
static void combine(fmpz *sum, const row *lower, const row *upper, size_t column, size_t width)
{
    _fmpz_vec_scalar_mul_fmpz(sum, upper->entries, width, &lower->entries[column]);
    _fmpz_vec_scalar_submul_fmpz(sum, lower->entries, width, &upper->entries[column]);
}

static bool is_pair(const linear_system *s, size_t lower, size_t upper, size_t column)
{
    return integer_sign(&s->rows.items[lower].entries[column]) > 0 &&
           integer_sign(&s->rows.items[upper].entries[column]) < 0;
}

/* Two rows 0 <= a y + e <= c with c < a and no other unknown leave y one value at most. */
bool fourier_solve_pinned(projection *p)
{
    linear_system *s = &p->system;
    size_t width = system_width(s), pinned = 0, bound = 0;
    fmpz *sum = _fmpz_vec_init(width);
    for (size_t i = 0; i < s->rows.count && !pinned; i++) {
        if (row_unknown_count(s, &s->rows.items[i]) != 1)
            continue;
        size_t column = system_isolate(p->env, s, i);
        const fmpz *lower = s->rows.items[i].entries;
        for (size_t k = 0; k < s->rows.count && !pinned; k++) {
            if (!is_pair(s, i, k, column))
                continue;
            _fmpz_vec_add(sum, lower, s->rows.items[k].entries, width);
            if (_fmpz_vec_is_zero(sum + 1, width - 1) && fmpz_cmp(sum, &lower[column]) < 0) {
                pinned = column;
                bound = i;
            }
        }
    }
    _fmpz_vec_clear(sum, width);
    if (pinned)
        fourier_equate_to_extreme(p, pinned, bound);
    return pinned != 0;
}

/* The dark shadow of a y + l >= 0 and u - b y >= 0 is b l + a u >= (a - 1)(b - 1). */
static void darken(fmpz *sum, const row *lower, const row *upper, size_t column)
{
    const fmpz *a = &lower->entries[column], *minus_b = &upper->entries[column];
    fmpz_addmul(sum, a, minus_b);
    fmpz_add(sum, sum, a);
    fmpz_sub(sum, sum, minus_b);
    fmpz_sub_ui(sum, sum, 1);
}

/* The shadows are the same if a coefficient is 1, or if the dark one is always true. */
static bool pair_is_sharp(const linear_system *s, const row *lower, const row *upper, size_t column)
{
    if (fmpz_is_pm1(&lower->entries[column]) || fmpz_is_pm1(&upper->entries[column]))
        return true;
    size_t width = system_width(s);
    fmpz *sum = _fmpz_vec_init(width);
    combine(sum, lower, upper, column, width);
    darken(sum, lower, upper, column);
    bool sharp = _fmpz_vec_is_zero(sum + 1, width - 1) && integer_sign(sum) >= 0;
    _fmpz_vec_clear(sum, width);
    return sharp;
}

static bool pairs_are_sharp(const linear_system *s, size_t column)
{
    for (size_t i = 0; i < s->rows.count; i++)
        for (size_t k = 0; k < s->rows.count; k++)
            if (is_pair(s, i, k, column) &&
                !pair_is_sharp(s, &s->rows.items[i], &s->rows.items[k], column))
                return false;
    return true;
}

static bool suits_floors(usage u)
{
    bool lower = u.lone_lower == u.lower, upper = u.lone_upper == u.upper;
    return (lower && upper) || (lower && u.lower == 1) || (upper && u.upper == 1);
}

/* A `thrifty` choice is sharp and adds no row. */
static size_t best_column(const projection *p, shadow kind, bool thrifty)
{
    const linear_system *s = &p->system;
    size_t best = 0, least = SIZE_MAX, most = tuned(p->env, integer_fourier_pairs);
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = fourier_usage(s, j);
        size_t pairs = u.lower * u.upper;
        if (pairs == 0 || pairs >= least || pairs > (thrifty ? u.lower + u.upper : most))
            continue;
        bool sharp = pairs_are_sharp(s, j);
        size_t cost = sharp ? pairs : pairs + most;
        if (cost < least &&
            (sharp ||
             (!thrifty && (kind == SHADOW_EXACT ? suits_floors(u) : kind != SHADOW_SHARP)))) {
            best = j;
            least = cost;
        }
    }
    return best;
}

size_t fourier_choose(projection *p, shadow kind)
{
    size_t column = best_column(p, kind, true);
    if (column)
        return column;
    polyhedron_prune(p->env, &p->system);
    return best_column(p, kind, false);
}

bool fourier_step(projection *p, size_t column, shadow kind)
{
    linear_system *s = &p->system;
    size_t count = s->rows.count;
    bool all_sharp = true;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < count; k++) {
            if (!is_pair(s, i, k, column))
                continue;
            fmpz *sum = system_add_row(s, RELATION_GE, NULL)->entries;
            const row *lower = &s->rows.items[i], *upper = &s->rows.items[k];
            bool sharp = pair_is_sharp(s, lower, upper, column);
            all_sharp = all_sharp && sharp;
            if (sharp || kind != SHADOW_EXACT) {
                combine(sum, lower, upper, column, system_width(s));
                if (kind == SHADOW_DARK)
                    darken(sum, lower, upper, column);
                continue;
            }
            bool from_lower = row_unknown_count(s, upper) > 1 ||
                              (row_unknown_count(s, lower) == 1 &&
                               fmpz_cmpabs(&lower->entries[column], &upper->entries[column]) <= 0);
            _fmpz_vec_set(sum, (from_lower ? upper : lower)->entries, system_width(s));
            put_extreme(p, s->rows.count - 1, column, from_lower ? i : k);
        }
    for (size_t i = count; i-- > 0;)
        if (!fmpz_is_zero(&s->rows.items[i].entries[column]))
            system_remove_row(s, i);
    return all_sharp;
}
