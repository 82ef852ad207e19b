/* Formulas in one variable. An atom is periodic, or it is constant on each side of a finite zone.
 * The zones cut the line into segments, on each of which the formula is periodic, or else is
 * evaluated point by point. */
#include "theories/pasf/numeric/shortening/line.h"

#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/floors.h"

enum {
    LONGEST_PERIOD = 30000,
    MOST_PIECES = 20000
};

/* The atom has one truth value below `start` and one from `end` on; or it has a period. */
typedef struct zone {
    fmpz start, end, period;
    bool before, after;
} zone;

typedef struct sweep {
    elim_env *env;
    const term *x;
    map atoms; /* to the index of a zone */
    VECTOR(zone) zones;
    size_t evaluations_left;

    const fmpz *from, *to; /* the segment [from, to), with NULL for an infinite end */
    fmpz period;           /* of the atoms that are left on it; 0 if one has none */

    const formula *pattern; /* what has held since the bound `since` */
    const formula *since;
    formula_list pieces;
} sweep;

static void floor_period(elim_env *env, fmpz_t period, const poly *p)
{
    map terms = {0};
    fmpz_t own;
    fmpz_init(own);
    fmpz_one(period);
    linear_gather(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        estimate e = floor_estimate(env, poly_term(env, terms.entries[i].key));
        poly_content(own, e.slope);
        fmpz_gcd(own, own, &e.denominator);
        fmpz_divexact(own, &e.denominator, own);
        fmpz_lcm(period, period, own);
        estimate_clear(&e);
    }
    fmpz_clear(own);
    map_clear(&terms);
}

static zone zone_of(elim_env *env, const formula *atom)
{
    zone z = {0};
    estimate e = floor_estimate(env, atom->poly);
    if (poly_is_zero(e.slope) || (atom->modulus && !poly_is_zero(atom->modulus))) {
        floor_period(env, &z.period, atom->poly);
        if (!poly_is_zero(e.slope))
            fmpz_mul(&z.period, &z.period, poly_constant_term(atom->modulus));
        fmpz_abs(&z.period, &z.period);
    } else {
        const fmpz *slope = &e.slope->summands[0].coefficient;
        int sign = fmpz_sgn(slope);
        fmpz_t far = {sign}, zero = {0};
        z.after = integer_satisfies(far, atom->relation, zero);
        fmpz_neg(far, far);
        z.before = integer_satisfies(far, atom->relation, zero);
        fmpz_neg(&e.low, &e.low);
        fmpz_neg(&e.high, &e.high);
        fmpz_cdiv_q(&z.start, sign > 0 ? &e.high : &e.low, slope);
        fmpz_fdiv_q(&z.end, sign > 0 ? &e.low : &e.high, slope);
        fmpz_add_ui(&z.end, &z.end, 1);
    }
    estimate_clear(&e);
    return z;
}

static const formula *restrict_atom(elim_env *env, const formula *atom, void *context)
{
    const sweep *s = context;
    const zone *z = &s->zones.items[map_find(&s->atoms, atom)->number];
    if (fmpz_is_zero(&z->period) && s->to && fmpz_cmp(s->to, &z->start) <= 0)
        return formula_truth(env, z->before);
    if (fmpz_is_zero(&z->period) && s->from && fmpz_cmp(s->from, &z->end) >= 0)
        return formula_truth(env, z->after);
    return atom;
}

static bool evaluate(elim_env *env, const formula *f, const integer_point *point)
{
    if (env_should_stop(env) || !formula_is_junction(f))
        return f->kind == FORMULA_ATOM ? integer_point_satisfies(point, f)
                                       : f->kind == FORMULA_TRUE;
    bool decisive = f->kind == FORMULA_OR;
    for (size_t i = 0; i < f->count; i++)
        if (evaluate(env, f->parts[i], point) == decisive)
            return decisive;
    return !decisive;
}

static bool holds_at(const sweep *s, const formula *f, integer_point *point, const fmpz_t value)
{
    integer_point_assign(point, s->x, value);
    return evaluate(s->env, f, point);
}

static const poly *shifted(const sweep *s, const fmpz_t value)
{
    return poly_subtract(s->env, poly_term(s->env, s->x), poly_integer(s->env, value));
}

/* Ends the present piece before `from` (NULL: never), unless it goes on with the same pattern. */
static void begin_piece(sweep *s, const fmpz *from, const formula *pattern)
{
    elim_env *env = s->env;
    if (pattern == s->pattern)
        return;
    const formula *always = formula_truth(env, true);
    const formula *until = from ? formula_atom(env, RELATION_LT, shifted(s, from)) : always;
    if (s->pattern)
        vector_push(&s->pieces, formula_and(env, formula_and(env, s->since, until), s->pattern));
    s->since = from ? formula_atom(env, RELATION_GE, shifted(s, from)) : always;
    s->pattern = pattern;
}

/* The residues with that truth value as few classes, the largest first. */
static const formula *list_classes(const sweep *s, const bool *truths, size_t period, bool wanted)
{
    formula_list atoms = {0};
    bool *covered = memory_new(period, sizeof *covered);
    for (size_t m = 1; m <= period && !env_should_stop(s->env); m++)
        for (size_t r = 0; period % m == 0 && r < m; r++) {
            size_t k = r, fresh = 0;
            for (; k < period && truths[k] == wanted; k += m)
                fresh += !covered[k];
            if (k < period || fresh == 0)
                continue;
            for (k = r; k < period; k += m)
                covered[k] = true;
            const poly *p = poly_add_si(s->env, poly_term(s->env, s->x), -(slong)r);
            vector_push(&atoms,
                        m == 1 ? formula_truth(s->env, wanted)
                               : formula_congruence(s->env, wanted ? RELATION_CONG : RELATION_NCONG,
                                                    p, poly_si(s->env, m)));
        }
    free(covered);
    return formula_list_finish(s->env, wanted ? FORMULA_OR : FORMULA_AND, &atoms);
}

static void describe_periodic(sweep *s, const formula *f, size_t period)
{
    bool *truths = memory_new(period, sizeof *truths);
    integer_point point = {0};
    fmpz_t value;
    fmpz_init(value);
    for (size_t r = 0; r < period; r++, fmpz_add_ui(value, value, 1))
        truths[r] = holds_at(s, f, &point, value);
    const formula *in = list_classes(s, truths, period, true);
    const formula *out = list_classes(s, truths, period, false);
    if (in && out) {
        const formula *best = in->atom_count <= out->atom_count ? in : out;
        begin_piece(s, s->from,
                    f->atom_count < best->atom_count && !formula_has_floor(f) ? f : best);
    }
    fmpz_clear(value);
    integer_point_clear(&point);
    free(truths);
}

static void describe_pointwise(sweep *s, const formula *f)
{
    integer_point point = {0};
    fmpz_t value;
    fmpz_init_set(value, s->from);
    for (; fmpz_cmp(value, s->to) < 0 && s->pieces.count <= MOST_PIECES && !env_failed(s->env);
         fmpz_add_ui(value, value, 1))
        begin_piece(s, value, formula_truth(s->env, holds_at(s, f, &point, value)));
    fmpz_clear(value);
    integer_point_clear(&point);
}

static void measure_period(sweep *s, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    fmpz_one(&s->period);
    for (size_t i = 0; i < atoms.count; i++)
        fmpz_lcm(&s->period, &s->period,
                 &s->zones.items[map_find(&s->atoms, atoms.items[i])->number].period);
    vector_clear(&atoms);
}

/* False if the evaluations run out. */
static bool describe_segment(sweep *s, const formula *whole)
{
    const formula *f = formula_map_atoms(s->env, whole, restrict_atom, s);
    if (!f)
        return false;
    measure_period(s, f);
    fmpz_t length;
    fmpz_init(length);
    if (s->from && s->to)
        fmpz_sub(length, s->to, s->from);
    bool pointwise =
        fmpz_is_zero(&s->period) || (!fmpz_is_zero(length) && fmpz_cmp(length, &s->period) < 0);
    const fmpz *cost = pointwise ? length : &s->period;
    bool affordable = fmpz_cmp_ui(cost, pointwise ? s->evaluations_left
                                                  : MIN(s->evaluations_left, LONGEST_PERIOD)) <= 0;
    if (affordable) {
        s->evaluations_left -= fmpz_get_ui(cost);
        if (pointwise)
            describe_pointwise(s, f);
        else
            describe_periodic(s, f, fmpz_get_ui(cost));
    }
    fmpz_clear(length);
    return affordable && s->pieces.count <= MOST_PIECES && !env_should_stop(s->env);
}

static int by_value(const void *left, const void *right, void *context)
{
    (void)context;
    return fmpz_cmp(*(const fmpz *const *)left, *(const fmpz *const *)right);
}

static bool describe_segments(sweep *s, const formula *f)
{
    VECTOR(const fmpz *) cuts = {0};
    for (size_t i = 0; i < s->zones.count; i++)
        if (fmpz_is_zero(&s->zones.items[i].period)) {
            vector_push(&cuts, &s->zones.items[i].start);
            vector_push(&cuts, &s->zones.items[i].end);
        }
    vector_sort(&cuts, by_value, NULL);
    vector_push(&cuts, NULL);
    bool done = true;
    for (size_t i = 0; i < cuts.count && done; i++) {
        s->from = s->to;
        s->to = cuts.items[i];
        if (!s->from || !s->to || !fmpz_equal(s->from, s->to))
            done = describe_segment(s, f);
    }
    vector_clear(&cuts);
    return done;
}

const formula *line_describe(elim_env *env, const formula *f, const term *x, size_t most)
{
    sweep s = {.env = env, .x = x, .evaluations_left = most};
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        map_enter(&s.atoms, atoms.items[i])->number = i;
        vector_push(&s.zones, zone_of(env, atoms.items[i]));
    }
    bool done = !env_failed(env) && describe_segments(&s, f);
    begin_piece(&s, NULL, NULL);
    const formula *result = formula_list_finish(env, FORMULA_OR, &s.pieces);
    for (size_t i = 0; i < s.zones.count; i++) {
        fmpz_clear(&s.zones.items[i].start);
        fmpz_clear(&s.zones.items[i].end);
        fmpz_clear(&s.zones.items[i].period);
    }
    fmpz_clear(&s.period);
    vector_clear(&s.zones);
    vector_clear(&atoms);
    map_clear(&s.atoms);
    return done ? result : NULL;
}
