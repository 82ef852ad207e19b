/* The choice of an elimination set: equations if there are any, and otherwise the cheaper side. */
#include "theories/pasf/weak/elimination_set.h"

#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/builder.h"
#include "theories/pasf/weak/consequence.h"
#include "theories/pasf/weak/linearity.h"

/* The price of a plain test point, beside those of equations in gauss_price. */
enum {
    PRICE_OF_POINT = 2,
};

void elimination_set_clear(elimination_set *set)
{
    for (size_t i = 0; i < set->points.count; i++)
        vector_clear(&set->points.items[i].ranges);
    vector_clear(&set->points);
}

static void set_rest(builder *b, const formula *rest, const char *rule, const char *reason)
{
    b->set.rest = rest;
    b->set.rest_rule = rule;
    b->set.rest_reason = reason;
}

/* How many times x occurs in f's atoms, counting 2 for more than once and under ball. */
static size_t count_occurrences(elim_env *env, const formula *f, const term *x)
{
    if (env_should_stop(env) || !formula_mentions(f, x))
        return 0;
    size_t count = f->kind == FORMULA_ATOM ? 1 : f->kind == FORMULA_BALL ? 2 : 0;
    for (size_t i = 0; i < f->count && count < 2; i++)
        count += count_occurrences(env, f->parts[i], x);
    return count;
}

static const formula *solvability(elim_env *env, const formula *atom, void *context)
{
    const term *x = *(const term **)context;
    if (poly_degree(atom->poly, x) == 0)
        return atom;
    return formula_congruence(env, RELATION_CONG, poly_reductum(env, atom->poly, x),
                              poly_coefficient(env, atom->poly, x, 1));
}

static bool use_equations(builder *b)
{
    elim_env *env = b->setting.env;
    source_list sources = {0};
    const formula *rest = sources_of_gauss(b->setting, b->f, b->x, &sources);
    bool found = sources.count > 0;
    if (found && !b->witnessed && count_occurrences(env, b->f, b->x) == 1) {
        set_rest(b, formula_map_atoms(env, b->f, solvability, &b->x), "Gauss",
                 "its only atom is an equation, solvable if its coefficient divides the rest");
    } else if (found) {
        builder_add_points(b, &sources, -1, true);
        set_rest(b, rest, "remaining case", "none of those equations determines it");
    }
    source_list_clear(&sources);
    return found;
}

/* The number of values that f's numeric bounds leave for x, if that is at most `limit`. */
static size_t count_values(elim_env *env, interval *hull, const formula *f, const term *x,
                           size_t limit)
{
    range_hull(env, hull, f, x);
    if (!interval_is_finite(hull))
        return SIZE_MAX;
    fmpz_t count;
    fmpz_init(count);
    fmpz_sub(count, hull->high, hull->low);
    fmpz_add_ui(count, count, 1);
    if (fmpz_sgn(count) < 0)
        fmpz_zero(count);
    size_t result = fmpz_cmp_ui(count, limit) <= 0 ? fmpz_get_ui(count) : SIZE_MAX;
    fmpz_clear(count);
    return result;
}

/* A short interval is a disjunction of equations. */
static bool use_interval(builder *b, size_t price_to_beat)
{
    elim_env *env = b->setting.env;
    interval hull;
    interval_init(&hull);
    size_t count = count_values(env, &hull, b->f, b->x, price_to_beat);
    for (size_t i = 0; count != SIZE_MAX && i < count && !env_should_stop(env); i++) {
        test_point point = builder_begin_point(b, "Gauss");
        point.numerator = poly_add_si(env, poly_integer(env, hull.low), (slong)i);
        vector_push(&b->set.points, point);
    }
    interval_clear(&hull);
    return count != SIZE_MAX;
}

/* The sources in both directions, and the cheaper direction. */
typedef struct sides {
    source_list down, up;
    int direction;
    size_t price;
} sides;

static size_t price_of_sources(elim_env *env, const source_list *sources, const term *x)
{
    size_t price = 0;
    for (size_t i = 0; i < sources->count; i++) {
        const poly *n = poly_coefficient(env, sources->items[i].poly, x, 1);
        if (!poly_is_constant(n))
            price += tuned(env, integer_parametric_price);
        else
            price += fmpz_is_pm1(poly_constant_term(n)) ? PRICE_OF_POINT
                                                        : tuned(env, integer_range_price);
    }
    return price;
}

static sides sides_of(setting s, const formula *f, const term *x)
{
    sides both = {0};
    sources_in_direction(s, f, x, -1, &both.down);
    sources_in_direction(s, f, x, 1, &both.up);
    size_t down = price_of_sources(s.env, &both.down, x), up = price_of_sources(s.env, &both.up, x);
    both.direction = down <= up ? -1 : 1;
    both.price = MIN(down, up);
    return both;
}

static void sides_clear(sides *both)
{
    source_list_clear(&both->down);
    source_list_clear(&both->up);
}

/* Whether x is in a congruence only, and only with this modulus. */
static bool only_modulo(const formula *f, const term *x, const poly *modulus)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool only = true;
    for (size_t i = 0; i < atoms.count && only; i++)
        only = atoms.items[i]->modulus == modulus || poly_degree(atoms.items[i]->poly, x) == 0;
    vector_clear(&atoms);
    return only;
}

/* If only the residue of x matters, and a conjunct gives it, one point is enough. */
static bool use_congruence(builder *b)
{
    elim_env *env = b->setting.env;
    formula_list conjuncts = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, b->f);
    for (size_t i = 0; i < conjuncts.count && b->set.points.count == 0; i++) {
        const formula *atom = conjuncts.items[i];
        if (atom->kind != FORMULA_ATOM || atom->relation != RELATION_CONG)
            continue;
        if (!pasf_unit_coefficient(env, atom, b->x) || !only_modulo(b->f, b->x, atom->modulus))
            continue;
        test_point point = builder_begin_point(b, "Gauss");
        point.origin = atom;
        point.numerator = pasf_tight_point(env, atom, b->x);
        vector_push(&b->set.points, point);
    }
    vector_clear(&conjuncts);
    return b->set.points.count > 0;
}

/* If c*x + d is a multiple of the modulus at x = 0 and at x = 1, it always is. */
static bool use_incongruence(builder *b)
{
    elim_env *env = b->setting.env;
    if (count_occurrences(env, b->f, b->x) != 1)
        return false;
    formula_list atoms = {0};
    formula_atoms(b->f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        const formula *atom = atoms.items[i];
        if (atom->relation != RELATION_NCONG || poly_degree(atom->poly, b->x) == 0)
            continue;
        for (slong value = 0; value <= 1; value++) {
            test_point point = builder_begin_point(b, "test point");
            point.origin = atom;
            point.numerator = poly_si(env, value);
            vector_push(&b->set.points, point);
        }
    }
    vector_clear(&atoms);
    return b->set.points.count > 0;
}

static const formula *far_end(const builder *b, int direction)
{
    return setting_tidy(b->setting, range_at_infinity(b->setting.env, b->f, b->x, direction));
}

static bool is_open(const formula *far)
{
    return far && far->kind != FORMULA_FALSE;
}

/* The points from `first` on are only needed where the far end can be reached. */
static void guard_by_far_end(builder *b, size_t first, const formula *far)
{
    if (!far || far->has_bounded || formula_mentions(far, b->x))
        return;
    for (size_t i = first; i < b->set.points.count; i++)
        b->set.points.items[i].guard =
            formula_and(b->setting.env, b->set.points.items[i].guard, far);
}

/* A solution that nothing stops in one direction is stopped in the other, or else its whole residue
 * class consists of solutions. */
static void use_both_sides(builder *b, const sides *both)
{
    int direction = both->direction;
    const formula *ahead = far_end(b, direction), *behind = far_end(b, -direction);
    if (is_open(ahead) && !is_open(behind)) {
        direction = -direction;
        ahead = behind;
    }
    builder_add_points(b, direction < 0 ? &both->down : &both->up, direction, false);
    if (!is_open(ahead))
        return;
    size_t first = b->set.points.count;
    builder_add_points(b, direction < 0 ? &both->up : &both->down, -direction, false);
    builder_add_residues(b);
    guard_by_far_end(b, first, ahead);
    guard_by_far_end(b, b->set.points.count - 1, behind);
}

static void use_one_side(builder *b, const sides *both)
{
    int direction = both->direction;
    builder_add_points(b, direction < 0 ? &both->down : &both->up, direction, false);
    set_rest(b, far_end(b, direction), direction < 0 ? "minus infinity" : "plus infinity",
             "far out, only its congruences vary");
    b->set.rest_is_periodic = true;
}

/* Only parameters in coefficients and moduli make that worth knowing. */
static setting hope_for(setting s, const formula *f, const term *x)
{
    if (linearity_is_numeric(s.env, formula_quantifier(s.env, FORMULA_EX, x, f)))
        return s;
    return setting_assume(s, consequences_of_bounds(s.env, f));
}

static void use_bounds(builder *b)
{
    b->hopeful = hope_for(b->setting, b->f, b->x);
    sides both = sides_of(b->hopeful, b->f, b->x);
    if (!b->setting.use.gauss || !use_interval(b, both.price))
        (b->witnessed ? use_both_sides : use_one_side)(b, &both);
    sides_clear(&both);
}

static builder begin_set(setting s, const formula *f, const term *x)
{
    return (builder){.setting = s,
                     .hopeful = s,

                     .f = f,
                     .x = x,
                     .set.rest = formula_truth(s.env, false)};
}

static elimination_set finish_set(builder *b)
{
    map_clear(&b->taken);
    if (env_failed(b->setting.env)) {
        elimination_set_clear(&b->set);
        b->set.rest = NULL;
    }
    return b->set;
}

elimination_set elimination_set_for(setting s, const formula *f, const term *x, bool witnessed)
{
    builder b = begin_set(s, f, x);
    b.witnessed = witnessed;
    if (!s.use.gauss || !(use_equations(&b) || use_congruence(&b) || use_incongruence(&b)))
        (s.use.symmetric ? builder_add_symmetric : use_bounds)(&b);
    return finish_set(&b);
}

elimination_set elimination_set_periodic(setting s, const formula *f, const term *x)
{
    builder b = begin_set(s, f, x);
    if (!s.use.gauss || !(use_congruence(&b) || use_incongruence(&b)))
        builder_add_residues(&b);
    return finish_set(&b);
}

static size_t price_of_variable(setting s, const formula *f, const term *x)
{
    size_t price = s.use.gauss ? gauss_price(s.env, f, x) : GAUSS_IMPOSSIBLE;
    if (price != GAUSS_IMPOSSIBLE)
        return price;
    sides both = sides_of(s, f, x);
    price = both.price + PRICE_OF_POINT;
    sides_clear(&both);
    interval hull;
    interval_init(&hull);
    size_t values = s.use.gauss ? count_values(s.env, &hull, f, x, price) : SIZE_MAX;
    interval_clear(&hull);
    return MIN(price, values);
}

size_t elimination_set_choose(setting s, const formula *f, const term_list *block)
{
    size_t best = block->count, least = SIZE_MAX;
    for (size_t i = block->count; i-- > 0 && least > 1;) {
        if (!formula_mentions(f, block->items[i]))
            continue;
        size_t price = block->count == 1 ? 0 : price_of_variable(s, f, block->items[i]);
        if (price < least) {
            least = price;
            best = i;
        }
    }
    return best;
}
