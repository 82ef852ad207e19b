/* A cubic F with a positive leading coefficient rises, may fall, and rises again, and has at most
 * one root on each of these three branches. So one test point serves for all real types of F that
 * have a root on its branch, which is Košta's clustering. Where a number lies beside that root
 * shows in the signs of F, F' and F'' at the number. Modulo F, every polynomial has degree 2 at
 * most, and its sign at the root follows from where its own roots lie. */
#include "theories/ofsf/substitution/cubic.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/normal_form.h"

root cubic_root(elim_env *env, const poly *p, const term *x, cubic_branch branch)
{
    const poly *a = poly_coefficient(env, p, x, 3);
    const formula *exists = formula_sign(env, RELATION_GE, poly_discriminant(env, p, x));
    if (branch !=
        BRANCH_FALLING) { /* a sole root lies on the side to which the inflection points */
        const poly *at_inflection =
            poly_at_fraction(env, p, x, poly_negate(env, poly_coefficient(env, p, x, 2)),
                             poly_scale_si(env, a, 3), 3);
        exists = formula_or(
            env, exists,
            formula_sign(env, branch == BRANCH_LEFT ? RELATION_GE : RELATION_LE, at_inflection));
    }
    return (root){.cubic = p,
                  .branch = branch,
                  .guard = formula_and(env, formula_sign(env, RELATION_GT, a), exists)};
}

/* "x r root", for any relation but <>. */
static const formula *beside_root(elim_env *env, const root *at, const term *x, relation r)
{
    const poly *slope = poly_derivative(env, at->cubic, x), *bend = poly_derivative(env, slope, x);
    if (r & (at->branch == BRANCH_RIGHT ? RELATION_LT : RELATION_GT))
        return formula_negate(env, beside_root(env, at, x, relation_negate(r)));
    if (at->branch != BRANCH_FALLING) {
        const formula *on_branch = formula_and(
            env, formula_sign(env, RELATION_GE, slope),
            formula_sign(env, at->branch == BRANCH_LEFT ? RELATION_LE : RELATION_GE, bend));
        return formula_and(env, on_branch, formula_sign(env, r, at->cubic));
    }
    const formula *on_branch = formula_and(env, formula_sign(env, RELATION_LE, slope),
                                           formula_sign(env, relation_mirror(r), at->cubic));
    if (r == RELATION_EQ)
        return on_branch;
    return formula_or(env, on_branch,
                      formula_and(env, formula_sign(env, RELATION_GT, slope),
                                  formula_sign(env, RELATION_LT, bend)));
}

/* "x r root" at the root of g with that slope. */
static const formula *compare_roots(elim_env *env, const root *at, const term *x, relation r,
                                    root g, int slope)
{
    g.slope = slope;
    return point_substitute(env, beside_root(env, at, x, r), x,
                            &(test_point){POINT_ROOT, .root = g});
}

/* For r one of <, <= and =. A polynomial is negative after it has fallen through 0, and before it
 * rises through 0. */
static const formula *linear_at_root(elim_env *env, const root *at, const term *x, relation r,
                                     root g)
{
    const formula *cases[3] = {
        formula_and(env, formula_sign(env, RELATION_EQ, g.b), formula_sign(env, r, g.c))};
    for (int slope = 1, i = 1; slope >= -1; slope -= 2, i++) {
        cases[i] = formula_sign(env, relation_of_sign(slope), g.b);
        if (!formula_decides(FORMULA_AND, cases[i]))
            cases[i] = formula_and(
                env, cases[i],
                compare_roots(env, at, x, slope > 0 ? relation_mirror(r) : r, g, slope));
    }
    return formula_junction(env, FORMULA_OR, cases, 3);
}

static const formula *quadratic_at_root(elim_env *env, const root *at, const term *x, relation r,
                                        root g)
{
    const formula *before_rise = compare_roots(env, at, x, relation_mirror(r), g, 1);
    const formula *after_fall = compare_roots(env, at, x, r, g, -1);
    const formula *either = formula_or(env, before_rise, after_fall);
    const formula *real = formula_sign(env, RELATION_GE, root_discriminant(env, &g));
    if (r == RELATION_EQ)
        return formula_and(env, formula_sign(env, RELATION_NE, g.a),
                           formula_and(env, real, either));
    const formula *between = formula_and(env, real, formula_and(env, before_rise, after_fall));
    const formula *outside = formula_or(env, formula_negate(env, real), either);
    return formula_or(env, formula_and(env, formula_sign(env, RELATION_GT, g.a), between),
                      formula_and(env, formula_sign(env, RELATION_LT, g.a), outside));
}

const formula *cubic_substitute(elim_env *env, const root *at, const term *x, relation r,
                                const poly *p)
{
    if (r == RELATION_NE)
        return formula_negate(env, cubic_substitute(env, at, x, RELATION_EQ, p));
    if (r & RELATION_GT)
        return cubic_substitute(env, at, x, relation_mirror(r), poly_negate(env, p));
    p = poly_pseudo_divide(env, p, at->cubic, x).remainder;
    if (env_should_stop(env))
        return NULL;
    root g = {poly_coefficient(env, p, x, 2), poly_coefficient(env, p, x, 1),
              poly_coefficient(env, p, x, 0), .guard = formula_truth(env, true)};
    const formula *quadratic =
        root_is_linear(&g) ? formula_truth(env, false) : quadratic_at_root(env, at, x, r, g);
    const formula *linear = formula_sign(env, RELATION_EQ, g.a);
    g.a = poly_si(env, 0);
    if (!formula_decides(FORMULA_AND, linear))
        linear = formula_and(env, linear, linear_at_root(env, at, x, r, g));
    return formula_or(env, quadratic, linear);
}
