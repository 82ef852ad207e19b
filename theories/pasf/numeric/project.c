/* Projection of a conjunction. Equations and congruences are solved first. The inequalities lose
 * their unknowns by exact Fourier-Motzkin steps while those stay small, then by isl. Where that is
 * too dear, or a witness is wanted, the solution at hand picks one case of Cooper's method. */
#include "theories/pasf/numeric/project.h"

#include "theories/pasf/numeric/exact.h"
#include "theories/pasf/numeric/floors.h"

enum {
    FOURIER_GROWTH = 4, /* rows that a step may add while other unknowns remain */
    FOURIER_LAST_PAIRS = 64,
    EXACT_STEPS = 300000, /* isl's first quota */
    FEW_RESIDUES = 16,
    MANY_RESIDUES = 1 << 20,
};

typedef struct projection {
    elim_env *env;
    const integer_point *point;
    linear_system system;
} projection;

/* How the rows use an unknown. */
typedef struct usage {
    size_t lower, upper, equations, others;
    bool alone; /* no row has it together with another unknown */
} usage;

static usage usage_of(const linear_system *s, size_t column)
{
    usage u = {.alone = true};
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        int sign = fmpz_sgn(&r->entries[column]);
        if (sign == 0)
            continue;
        u.alone = u.alone && row_unknown_count(s, r) == 1;
        if (r->kind == RELATION_GE)
            ++*(sign > 0 ? &u.lower : &u.upper);
        else
            ++*(r->kind == RELATION_EQ ? &u.equations : &u.others);
    }
    return u;
}

/* An unknown that is free to run off to one side, in steps of the period, outruns its inequalities
 * and disequations. */
static bool drop_unbounded(linear_system *s)
{
    size_t before = s->rows.count;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = usage_of(s, j);
        if (u.equations > 0 || (u.lower > 0 && u.upper > 0))
            continue;
        for (size_t i = s->rows.count; i-- > 0;)
            if (relation_is_order(s->rows.items[i].kind) &&
                !fmpz_is_zero(&s->rows.items[i].entries[j]))
                system_remove_row(s, i);
    }
    return s->rows.count < before;
}

/* Makes inequalities of the incongruences on unknowns, or else of the disequations. */
static bool open_exclusions(linear_system *s)
{
    bool changed = false;
    for (size_t i = 0; i < s->rows.count; i++)
        if (s->rows.items[i].kind == RELATION_NCONG && row_unknown_count(s, &s->rows.items[i])) {
            system_open_incongruence(s, i);
            changed = true;
        }
    for (size_t i = 0; i < s->rows.count; i++) {
        row *r = &s->rows.items[i];
        if (r->kind != RELATION_NE || !row_unknown_count(s, r))
            continue;
        r->kind = RELATION_GE;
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

/* Puts for the unknown in row `target` the value that row `bound`, which has no other, just allows:
 * a y + e >= 0 allows y = -sign(a) floor(e/|a|). */
static void put_extreme(projection *p, size_t target, size_t column, size_t bound)
{
    linear_system *s = &p->system;
    const fmpz *entries = s->rows.items[bound].entries;
    fmpz_t a;
    fmpz_init(a);
    fmpz_abs(a, &entries[column]);
    const poly *value = floor_make(p->env, system_poly(p->env, s, entries), a);
    fmpz_mul_si(a, &s->rows.items[target].entries[column], -fmpz_sgn(&entries[column]));
    fmpz_zero(&s->rows.items[target].entries[column]);
    for (size_t i = 0; i < value->count; i++) {
        size_t j = i < linear_term_count(value) ? parameter_column(p, linear_term(value, i)) : 0;
        fmpz_addmul(&s->rows.items[target].entries[j], a, &value->summands[i].coefficient);
    }
    fmpz_clear(a);
}

/* Adds the equation that gives the unknown that value. */
static void equate_to_extreme(projection *p, size_t column, size_t bound)
{
    linear_system *s = &p->system;
    size_t index = s->rows.count;
    fmpz_one(&system_add_row(s, RELATION_EQ, NULL)->entries[column]);
    put_extreme(p, index, column, bound);
    fmpz_set_si(&s->rows.items[index].entries[column], -1);
}

/* |b| (a y + l) + |a| (b y + u) for rows with opposite signs of y */
static void combine(fmpz *sum, const row *lower, const row *upper, size_t column, size_t width)
{
    _fmpz_vec_scalar_mul_fmpz(sum, upper->entries, width, &lower->entries[column]);
    _fmpz_vec_scalar_submul_fmpz(sum, lower->entries, width, &upper->entries[column]);
}

static bool is_pair(const linear_system *s, size_t lower, size_t upper, size_t column)
{
    return fmpz_sgn(&s->rows.items[lower].entries[column]) > 0 &&
           fmpz_sgn(&s->rows.items[upper].entries[column]) < 0;
}

/* Two rows 0 <= a y + e <= c with c < a and no other unknown leave y one value at most. */
static bool solve_pinned(projection *p)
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
        equate_to_extreme(p, pinned, bound);
    return pinned != 0;
}

/* Whether an integer lies between the bounds wherever a real number does: if a coefficient is 1, or
 * if the bounds are parallel and far enough apart (the dark shadow of Pugh 1991). */
static bool pair_is_exact(const linear_system *s, const row *lower, const row *upper, size_t column)
{
    const fmpz *a = &lower->entries[column], *b = &upper->entries[column];
    if (fmpz_is_pm1(a) || fmpz_is_pm1(b))
        return true;
    size_t width = system_width(s);
    fmpz *sum = _fmpz_vec_init(width);
    combine(sum, lower, upper, column, width);
    fmpz_addmul(sum, a, b);
    fmpz_add(sum, sum, a);
    fmpz_sub(sum, sum, b);
    bool exact = _fmpz_vec_is_zero(sum + 1, width - 1) && fmpz_sgn(sum) > 0;
    _fmpz_vec_clear(sum, width);
    return exact;
}

static bool pairs_are_exact(const linear_system *s, size_t column)
{
    for (size_t i = 0; i < s->rows.count; i++)
        for (size_t k = 0; k < s->rows.count; k++)
            if (is_pair(s, i, k, column) &&
                !pair_is_exact(s, &s->rows.items[i], &s->rows.items[k], column))
                return false;
    return true;
}

/* The unknown whose elimination is exact and adds the fewest rows, if they are few; or 0. */
static size_t fourier_column(const linear_system *s)
{
    size_t best = 0, least = SIZE_MAX;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = usage_of(s, j);
        size_t pairs = u.lower * u.upper;
        bool few = pairs <= (u.alone ? FOURIER_LAST_PAIRS : u.lower + u.upper + FOURIER_GROWTH);
        if (pairs > 0 && few && pairs < least && (u.alone || pairs_are_exact(s, j))) {
            best = j;
            least = pairs;
        }
    }
    return best;
}

static void fourier_step(projection *p, size_t column)
{
    linear_system *s = &p->system;
    size_t count = s->rows.count;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < count; k++) {
            if (!is_pair(s, i, k, column))
                continue;
            fmpz *sum = system_add_row(s, RELATION_GE, NULL)->entries;
            const row *lower = &s->rows.items[i], *upper = &s->rows.items[k];
            if (pair_is_exact(s, lower, upper, column)) {
                combine(sum, lower, upper, column, system_width(s));
                continue;
            }
            bool from_lower = fmpz_cmpabs(&lower->entries[column], &upper->entries[column]) <= 0;
            _fmpz_vec_set(sum, (from_lower ? upper : lower)->entries, system_width(s));
            put_extreme(p, s->rows.count - 1, column, from_lower ? i : k);
        }
    for (size_t i = count; i-- > 0;)
        if (!fmpz_is_zero(&s->rows.items[i].entries[column]))
            system_remove_row(s, i);
}

/* A way to remove an unknown: move it at the solution until it meets this row. */
typedef struct guided_step {
    size_t column, row;
    size_t cases; /* how many results there are for the row, up to MANY_RESIDUES */
} guided_step;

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
    return fmpz_bits(a) < FLINT_BIT_COUNT(MANY_RESIDUES) ? 1 + FLINT_ABS(fmpz_get_si(a))
                                                         : MANY_RESIDUES;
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
        if (fmpz_sgn(&r->entries[column]) != sign)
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

/* The step with the fewest results over all solutions; its column is 0 if no unknown is left. */
static guided_step best_guided_step(const linear_system *s)
{
    guided_step best = {0};
    size_t least = SIZE_MAX;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = usage_of(s, j);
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

static void take_guided_step(projection *p, guided_step step)
{
    linear_system *s = &p->system;
    row *r = &s->rows.items[step.row];
    fmpz_t distance, slack;
    fmpz_init(distance);
    fmpz_init(slack);
    room(distance, slack, s, r, step.column);
    fmpz_sub(&s->point[step.column], &s->point[step.column], distance);
    if (row_unknown_count(s, r) == 1) {
        equate_to_extreme(p, step.column, step.row);
    } else {
        r->kind = RELATION_EQ;
        fmpz_sub(r->entries, r->entries, slack);
    }
    fmpz_clear(distance);
    fmpz_clear(slack);
}

static bool has_parameter(const linear_system *s, const row *r)
{
    for (size_t j = 1; j < system_width(s); j++)
        if (s->columns.items[j] && !fmpz_is_zero(&r->entries[j]))
            return true;
    return false;
}

/* If only one row links parameters and unknowns, it holds for some solution of the others just if
 * it holds for the best. NULL, which is no failure, if there are more. */
static const formula *project_by_optimum(elim_env *env, const linear_system *s)
{
    linear_system inner;
    system_copy(&inner, s);
    const row *link = NULL;
    size_t links = 0, width = system_width(s);
    for (size_t i = s->rows.count; i-- > 0;) {
        if (!has_parameter(s, &s->rows.items[i]))
            continue;
        system_remove_row(&inner, i);
        if (row_unknown_count(s, &s->rows.items[i]) > 0 && links++ == 0)
            link = &s->rows.items[i];
    }
    const formula *result = links == 0 ? formula_truth(env, true) : NULL;
    if (links == 1) {
        fmpz *objective = _fmpz_vec_init(width + 1), *maximum = objective + width;
        for (size_t j = 1; j < width; j++)
            if (system_is_unknown(s, j))
                fmpz_set(&objective[j], &link->entries[j]);
        verdict found = exact_maximum(env, &inner, objective, maximum);
        const poly *best = poly_add_integer(env, system_poly(env, s, link->entries), maximum);
        result =
            found == VERDICT_SAT ? floor_atom(env, RELATION_GE, best) : formula_truth(env, true);
        _fmpz_vec_clear(objective, width + 1);
    }
    system_clear(&inner);
    return env_failed(env) ? NULL : result;
}

/* isl gets more time the more cases the guided step would leave. With few, it is tried again only
 * after 1, 2, 4, ... setbacks. NULL if it was not tried or ran out. */
static const formula *try_exact(elim_env *env, const linear_system *s, size_t cases,
                                size_t *setbacks)
{
    const formula *result = NULL;
    if (cases > FEW_RESIDUES || (*setbacks & (*setbacks - 1)) == 0) {
        env_quota quota =
            env_quota_begin(env, (uint64_t)EXACT_STEPS * (1 + *setbacks / 4) * (1 + cases / 2));
        result = project_by_optimum(env, s);
        if (!result && !env_failed(env))
            result = exact_projection(env, s);
        if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
            result = NULL;
    }
    *setbacks += !result;
    return result;
}

static const formula *conditions_on_parameters(elim_env *env, const linear_system *s)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (row_unknown_count(s, r) > 0)
            continue;
        const poly *p = system_poly(env, s, r->entries);
        vector_push(&atoms,
                    relation_is_order(r->kind)
                        ? floor_atom(env, r->kind, p)
                        : formula_congruence(env, r->kind, p, poly_integer(env, &r->modulus)));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* Unknowns that no row restricts are left at 0. */
static void read_witness(elim_env *env, const linear_system *s, const term_list *variables,
                         fraction *witness)
{
    for (size_t i = 0; i < variables->count; i++) {
        witness[i] = fraction_poly(env, poly_si(env, 0));
        for (size_t k = 0; k < s->originals.count; k++) {
            const row *image = &s->images.items[k];
            if (s->originals.items[k] == variables->items[i])
                witness[i] = fraction_make(env, system_poly(env, s, image->entries),
                                           poly_integer(env, &image->modulus));
        }
    }
}

/* Changes the system without losing any point of its projection, but for a disequation's other
 * side, and tells whether it did. */
static bool take_exact_step(projection *p, bool for_witness)
{
    linear_system *s = &p->system;
    if ((!for_witness && drop_unbounded(s)) || open_exclusions(s) || solve_pinned(p))
        return true;
    size_t column = for_witness ? 0 : fourier_column(s);
    if (column)
        fourier_step(p, column);
    return column != 0;
}

const formula *project_literals(elim_env *env, const integer_point *point,
                                const term_list *variables, const formula_list *literals,
                                fraction *witness, size_t *setbacks)
{
    projection p = {.env = env, .point = point};
    linear_system *s = &p.system;
    system_init(s, literals, variables);
    system_track(s, point);
    while (!witness && drop_unbounded(s) && !env_should_stop(env))
        env_spend(env, s->rows.count);
    const formula *rest = NULL;
    for (bool exact = !witness; !rest && system_reduce(env, s) && !env_should_stop(env);) {
        env_spend(env, s->rows.count * system_width(s) / 2);
        if (take_exact_step(&p, witness != NULL))
            continue;
        guided_step step = best_guided_step(s);
        if (!step.column)
            rest = formula_truth(env, true);
        else if (exact)
            rest = try_exact(env, s, step.cases, setbacks);
        exact = false;
        if (!rest)
            take_guided_step(&p, step);
    }
    if (!rest)
        env_fail(env, "internal error: the projection of integer constraints lost its solution");
    const formula *result = formula_and(env, conditions_on_parameters(env, s), rest);
    if (witness && result)
        read_witness(env, s, variables, witness);
    system_clear(s);
    return env_failed(env) ? NULL : result;
}
