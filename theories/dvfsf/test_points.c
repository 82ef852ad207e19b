#include "theories/dvfsf/test_points.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

#include <flint/ulong_extras.h>

static linear_side side_of(elim_env *env, const poly *q, const term *x)
{
    if (poly_degree(q, x) > 1)
        env_fail(env,
                 "%s is not linear in %s; over the p-adic numbers a quantified variable must be",
                 poly_text(env, q), term_text(env, x));
    return (linear_side){poly_coefficient(env, q, x, 1), poly_coefficient(env, q, x, 0)};
}

/* The side's value at the centre, times the centre's slope. */
static const poly *at_centre(elim_env *env, linear_side side, linear_side centre)
{
    return poly_subtract(env, poly_multiply(env, side.constant, centre.slope),
                         poly_multiply(env, side.slope, centre.constant));
}

/* The side with the same centre and no common integer factor. */
static linear_side reduced(elim_env *env, linear_side side, const term *x)
{
    const poly *q = poly_add(env, poly_multiply(env, side.slope, poly_term(env, x)), side.constant);
    return side_of(env, poly_primitive(env, q), x);
}

static void add_centre(elim_env *env, padic_set *set, linear_side side)
{
    if (poly_is_zero(side.slope))
        return;
    side = reduced(env, side, set->x);
    for (size_t i = 0; i < set->centres.count; i++)
        if (set->centres.items[i].slope == side.slope &&
            set->centres.items[i].constant == side.constant)
            return;
    vector_push(&set->centres, side);
}

static void add_point(elim_env *env, padic_set *set, padic_point point)
{
    env_spend(env, set->points.count / 8);
    for (const padic_point *old = set->points.items; old < set->points.items + set->points.count;
         old++)
        if (old->kind == point.kind && old->centre.slope == point.centre.slope &&
            old->centre.constant == point.centre.constant && old->reach == point.reach &&
            old->scale == point.scale)
            return;
    vector_push(&set->points, point);
}

static void add_centre_point(elim_env *env, padic_set *set, point_kind kind, linear_side centre)
{
    add_point(env, set, (padic_point){kind, centre, poly_si(env, 0), poly_si(env, 1)});
}

/* The radius at which v(slope * r) is that of the side at the centre, plus the shift. */
static void add_sphere(elim_env *env, padic_set *set, linear_side centre, const poly *slope,
                       linear_side side, int shift)
{
    const poly *reach = at_centre(env, side, centre), *prime = field_prime(env, set->theory);
    if (poly_is_zero(reach) || poly_is_zero(slope))
        return;
    add_point(env, set,
              (padic_point){POINT_GENERIC, centre,
                            shift > 0 ? poly_multiply(env, reach, prime) : reach,
                            shift < 0 ? poly_multiply(env, slope, prime) : slope});
}

/* As the radius grows, v(left) passes v(right) only while the one grows and the other stands still.
 * So v(left) <= v(right) turns false after they are equal, and v(left) < v(right) one step sooner.
 * With `entering`, these are instead the first radii at which the comparison is true again. */
static void add_turns(elim_env *env, padic_set *set, linear_side centre, const formula *atom,
                      bool entering)
{
    value_comparison c;
    if (!comparison_read(atom, &c))
        return;
    linear_side left = side_of(env, c.left, set->x), right = side_of(env, c.right, set->x);
    int shift = c.relation & RELATION_EQ ? 0 : entering ? 1 : -1;
    bool is_symmetric = relation_mirror(c.relation) == c.relation;
    if (!entering || is_symmetric)
        add_sphere(env, set, centre, left.slope, right, shift);
    if (entering || is_symmetric)
        add_sphere(env, set, centre, right.slope, left, shift);
}

/* A sphere has p - 1 residue classes, and the other centres may take them all. */
static bool may_be_full(const padic_set *set)
{
    const valued_field *field = field_of(set->theory);
    return field->is_fixed ? fmpz_cmp_ui(&field->primes, set->centres.count) <= 0
                           : set->centres.count >= 2;
}

static void add_spheres(elim_env *env, padic_set *set, linear_side centre,
                        const formula_list *atoms, bool entering)
{
    for (size_t i = 0; i < atoms->count && !env_should_stop(env); i++)
        add_turns(env, set, centre, atoms->items[i], entering);
    for (size_t i = 0; i < set->centres.count && may_be_full(set); i++)
        add_sphere(env, set, centre, set->centres.items[i].slope, set->centres.items[i],
                   entering ? 1 : -1);
}

/* Among n centres, one of the units 1, ..., n gives a generic point if there is any. */
static void name_generic_points(elim_env *env, padic_set *set)
{
    padic_set named = {set->theory, set->x, .centres = set->centres};
    const valued_field *field = field_of(set->theory);
    slong units = (slong)MAX(set->centres.count, 1);
    if (field->is_fixed && may_be_full(set))
        units = fmpz_get_si(&field->primes) - 1;
    for (slong u = 1; u <= units; u++)
        for (size_t i = 0; i < set->points.count && !env_should_stop(env); i++) {
            padic_point point = set->points.items[i];
            point.kind = POINT_TERM;
            point.reach = poly_scale_si(env, point.reach, u);
            add_point(env, &named, point);
        }
    vector_clear(&set->points);
    *set = named;
}

/* An equation that must hold and has a number as its slope, or one with the slope 0. */
static linear_side deciding_equation(elim_env *env, const term *x, const formula *f)
{
    for (size_t i = 0; i < (f->kind == FORMULA_AND ? f->count : 1); i++) {
        const formula *part = f->kind == FORMULA_AND ? f->parts[i] : f;
        if (part->kind == FORMULA_ATOM && part->relation == RELATION_EQ &&
            poly_degree(part->poly, x) == 1 &&
            poly_is_constant(poly_coefficient(env, part->poly, x, 1)))
            return side_of(env, part->poly, x);
    }
    return (linear_side){poly_si(env, 0), poly_si(env, 0)};
}

/* Gathers the centres, and the roots of the equations as points. Tells whether an atom can hold
 * arbitrarily close to a point and fail at it. A generic point can avoid the roots of
 * disequations, so those are centres only where it is to be named. */
static bool read_atoms(elim_env *env, padic_set *set, const formula_list *atoms, bool only_terms)
{
    bool has_open_atom = false;
    for (size_t i = 0; i < atoms->count && !env_should_stop(env); i++) {
        const formula *atom = atoms->items[i];
        value_comparison c;
        if (comparison_read(atom, &c)) {
            linear_side left = side_of(env, c.left, set->x), right = side_of(env, c.right, set->x);
            add_centre(env, set, left);
            add_centre(env, set, right);
            has_open_atom |= !(c.relation & RELATION_EQ) && !poly_is_zero(left.slope);
            has_open_atom |= c.relation == RELATION_NE && !poly_is_zero(right.slope);
            continue;
        }
        linear_side side = side_of(env, atom->poly, set->x);
        if (poly_is_zero(side.slope))
            continue;
        has_open_atom |= atom->relation == RELATION_NE;
        if (atom->relation == RELATION_EQ)
            add_centre_point(env, set, POINT_TERM, reduced(env, side, set->x));
        else if (only_terms)
            add_centre(env, set, side);
    }
    return has_open_atom;
}

padic_set padic_set_of(elim_env *env, const theory *t, const term *x, const formula *f,
                       bool only_terms)
{
    padic_set set = {.theory = t, .x = x};
    linear_side equation = deciding_equation(env, x, f);
    if (!poly_is_zero(equation.slope)) {
        add_centre_point(env, &set, POINT_TERM, equation);
        return set;
    }
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool has_open_atom = read_atoms(env, &set, &atoms, only_terms), has_sure_centre = false;
    for (size_t i = 0; i < set.centres.count; i++)
        has_sure_centre |= poly_is_constant(set.centres.items[i].slope);
    if (!has_sure_centre)
        add_centre(env, &set, (linear_side){poly_si(env, 1), poly_si(env, 0)});
    for (size_t i = 0; i < set.centres.count; i++)
        add_centre_point(env, &set, POINT_TERM, set.centres.items[i]);
    for (size_t i = 0; i < set.centres.count && !env_should_stop(env); i++) {
        linear_side centre = set.centres.items[i];
        if (has_open_atom && only_terms) { /* the least radius from which on f holds, or any */
            add_point(env, &set,
                      (padic_point){POINT_GENERIC, centre, centre.slope, poly_si(env, 1)});
            add_spheres(env, &set, centre, &atoms, true);
        } else if (has_open_atom) {
            add_centre_point(env, &set, POINT_NEAR, centre);
        }
        add_spheres(env, &set, centre, &atoms, false);
    }
    vector_clear(&atoms);
    if (only_terms)
        name_generic_points(env, &set);
    return set;
}

void padic_set_clear(padic_set *set)
{
    vector_clear(&set->centres);
    vector_clear(&set->points);
}

typedef struct point_of_set {
    const padic_set *set;
    const padic_point *point;
} point_of_set;

/* A side at c + u*r is far + u*near, up to a factor that all sides share. */
typedef struct side_parts {
    const poly *far, *near;
} side_parts;

static side_parts parts_of(elim_env *env, const padic_point *point, linear_side side)
{
    return (side_parts){poly_multiply(env, point->scale, at_centre(env, side, point->centre)),
                        point->kind == POINT_NEAR ? side.slope
                                                  : poly_multiply(env, side.slope, point->reach)};
}

/* v(left) <= v(right) at a point that is no term. */
static const formula *divides_there(elim_env *env, point_kind kind, side_parts left,
                                    side_parts right)
{
    const formula *by_far = comparison_atom(env, RELATION_LE, left.far, right.far);
    const formula *by_near = comparison_atom(env, RELATION_LE, left.near, right.near);
    if (kind == POINT_NEAR)
        return formula_and(env, by_far,
                           formula_or(env, formula_sign(env, RELATION_NE, left.far), by_near));
    return formula_or(
        env, formula_and(env, by_far, comparison_atom(env, RELATION_LE, left.far, right.near)),
        formula_and(env, by_near, comparison_atom(env, RELATION_LE, left.near, right.far)));
}

static const formula *atom_there(elim_env *env, const formula *atom, void *context)
{
    const padic_point *point = ((const point_of_set *)context)->point;
    const term *x = ((const point_of_set *)context)->set->x;
    value_comparison c = {atom->relation, atom->poly, poly_si(env, 0)};
    bool compares_values = comparison_read(atom, &c);
    if (poly_degree(c.left, x) == 0 && poly_degree(c.right, x) == 0)
        return atom;
    linear_side side = side_of(env, c.left, x);
    side_parts left = parts_of(env, point, side);
    side_parts right = parts_of(env, point, side_of(env, c.right, x));
    if (point->kind == POINT_TERM)
        return comparison_atom(env, c.relation, poly_add(env, left.far, left.near),
                               poly_add(env, right.far, right.near));
    if (!compares_values) { /* only the polynomial 0 vanishes at all those points */
        const formula *parts[] = {formula_sign(env, c.relation, side.slope),
                                  formula_sign(env, c.relation, side.constant)};
        return formula_junction(env, c.relation == RELATION_EQ ? FORMULA_AND : FORMULA_OR, parts,
                                2);
    }
    const formula *forth = divides_there(env, point->kind, left, right);
    const formula *back = divides_there(env, point->kind, right, left);
    if (c.relation == RELATION_LE || c.relation == RELATION_LT)
        return c.relation == RELATION_LE ? forth : formula_negate(env, back);
    const formula *both = formula_and(env, forth, back);
    return c.relation == RELATION_EQ ? both : formula_negate(env, both);
}

/* That the distance of the two centres is the radius. */
static const formula *are_apart(elim_env *env, const padic_point *point, linear_side a,
                                linear_side b)
{
    const poly *gap = poly_multiply(env, at_centre(env, a, b),
                                    poly_multiply(env, point->scale, point->centre.slope));
    const poly *radius = poly_multiply(env, point->reach, poly_multiply(env, a.slope, b.slope));
    return formula_and(env, formula_sign(env, RELATION_NE, b.slope),
                       comparison_atom(env, RELATION_EQ, gap, radius));
}

/* That `wanted` more of the centres from `first` on are apart from each other and from the chosen
 * ones, and so lie in further residue classes of the sphere. */
static const formula *take_classes(elim_env *env, point_of_set at, const linear_side *chosen,
                                   size_t chosen_count, size_t first, size_t wanted)
{
    if (wanted == 0)
        return formula_truth(env, true);
    linear_side *more = memory_new(chosen_count + 1, sizeof *more);
    formula_list choices = {0};
    for (size_t i = first; i + wanted <= at.set->centres.count && !env_should_stop(env); i++) {
        linear_side next = more[chosen_count] = at.set->centres.items[i];
        formula_list parts = {0};
        bool may_hold = true;
        for (size_t j = 0; j < chosen_count && may_hold; j++) {
            more[j] = chosen[j];
            vector_push(&parts, simplify_atoms(env, at.set->theory,
                                               are_apart(env, at.point, chosen[j], next)));
            may_hold = !formula_decides(FORMULA_AND, vector_last(&parts));
        }
        if (may_hold)
            vector_push(&parts, take_classes(env, at, more, chosen_count + 1, i + 1, wanted - 1));
        vector_push(&choices, formula_list_finish(env, FORMULA_AND, &parts));
    }
    free(more);
    return formula_list_finish(env, FORMULA_OR, &choices);
}

/* That the sphere has a residue class without a centre, whichever small prime p may be. */
static const formula *has_generic_point(elim_env *env, point_of_set at)
{
    formula_list parts = {0};
    for (ulong q = 2; q <= at.set->centres.count && !env_should_stop(env); q = n_nextprime(q, 1)) {
        const formula *is_other = simplify_atoms(
            env, at.set->theory,
            comparison_atom(env, RELATION_EQ, poly_si(env, (slong)q), poly_si(env, 1)));
        if (formula_decides(FORMULA_OR, is_other))
            continue;
        const formula *is_full = take_classes(env, at, &at.point->centre, 1, 0, q - 1);
        vector_push(&parts, formula_or(env, is_other, formula_negate(env, is_full)));
    }
    return formula_list_finish(env, FORMULA_AND, &parts);
}

const formula *padic_case(elim_env *env, const padic_set *set, const padic_point *point,
                          const formula *f)
{
    point_of_set at = {set, point};
    formula_list parts = {0};
    vector_push(&parts, formula_sign(env, RELATION_NE, point->centre.slope));
    vector_push(&parts, formula_sign(env, RELATION_NE, point->scale));
    vector_push(&parts, formula_map_atoms(env, f, atom_there, &at));
    if (point->kind == POINT_GENERIC) {
        vector_push(&parts, formula_sign(env, RELATION_NE, point->reach));
        vector_push(&parts, has_generic_point(env, at));
    }
    return formula_list_finish(env, FORMULA_AND, &parts);
}

fraction padic_point_value(elim_env *env, const padic_point *point)
{
    const poly *shifted =
        poly_subtract(env, point->reach, poly_multiply(env, point->centre.constant, point->scale));
    return fraction_make(env, shifted, poly_multiply(env, point->centre.slope, point->scale));
}
