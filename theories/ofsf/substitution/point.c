#include "theories/ofsf/substitution/point.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/substitution/cubic.h"

typedef struct substitution {
    const term *x;
    const test_point *point;
    const poly *minimal; /* the root's polynomial in x */
} substitution;

const poly *root_discriminant(elim_env *env, const root *r)
{
    return poly_subtract(env, poly_multiply(env, r->b, r->b),
                         poly_scale_si(env, poly_multiply(env, r->a, r->c), 4));
}

static bool is_symmetric(relation r)
{
    return r == RELATION_EQ || r == RELATION_NE;
}

/* "p * unit^exponent r 0", for a unit that is not 0 and has the given sign, if that is not 0. The
 * unit is taken out of p as far as it goes, to keep degrees low. */
static const formula *scaled_sign(elim_env *env, relation r, const poly *p, const poly *unit,
                                  int sign, size_t exponent)
{
    if (poly_is_constant(unit)) {
        sign = poly_leading_sign(unit);
    } else {
        const poly *primitive = poly_primitive(env, unit);
        while (p->degree >= unit->degree && !env_should_stop(env)) {
            const poly *quotient = poly_exact_quotient(env, p, primitive);
            if (!quotient)
                break;
            p = poly_leading_sign(unit) > 0 ? quotient : poly_negate(env, quotient);
            exponent++;
        }
    }
    if (exponent % 2 == 0 || is_symmetric(r) || sign > 0)
        return formula_sign(env, r, p);
    return sign < 0 ? formula_sign(env, relation_mirror(r), p)
                    : formula_sign(env, r, poly_multiply(env, p, unit));
}

/* The sign of u + v*sqrt(D), from those of u, v and the norm u^2 - v^2*D. With the remainder
 * r1*x + r0 of p, its value is a positive multiple of (u + v*sqrt(D)) * a^(steps + 1), where
 * u = 2*a*r0 - b*r1 and v = slope*r1; the norm is 4*a*(a*r0^2 - b*r0*r1 + c*r1^2). */
static const formula *at_quadratic_root(elim_env *env, const substitution *s, relation r,
                                        const poly *p)
{
    const root *t = &s->point->root;
    pseudo_division division = poly_pseudo_divide(env, p, s->minimal, s->x);
    if (env_failed(env))
        return NULL;
    const poly *rest = division.remainder;
    if (r == RELATION_GT || r == RELATION_GE) {
        rest = poly_negate(env, rest);
        r = relation_mirror(r);
    }
    const poly *r0 = poly_coefficient(env, rest, s->x, 0),
               *r1 = poly_coefficient(env, rest, s->x, 1);
    if (poly_is_zero(r1))
        return scaled_sign(env, r, r0, t->a, 0, division.steps);

    const poly *half =
        poly_subtract(env, poly_multiply(env, t->a, r0), poly_multiply(env, t->b, r1));
    const poly *u = poly_add(env, half, poly_multiply(env, t->a, r0));
    const poly *v = poly_scale_si(env, r1, t->slope);
    const poly *norm = poly_add(env, poly_multiply(env, half, r0),
                                poly_multiply(env, t->c, poly_multiply(env, r1, r1)));
    if (is_symmetric(r)) {
        const formula *opposed = scaled_sign(env, r == RELATION_EQ ? RELATION_LE : RELATION_GT,
                                             poly_multiply(env, u, v), t->a, 0, 0);
        const formula *balanced = scaled_sign(env, r, norm, t->a, 0, 1);
        return (r == RELATION_EQ ? formula_and : formula_or)(env, opposed, balanced);
    }
    size_t exponent = division.steps + 1;
    const formula *u_negative = scaled_sign(env, r, u, t->a, 0, exponent);
    const formula *u_wins = scaled_sign(env, relation_mirror(r), norm, t->a, 0, 1);
    const formula *v_wins = scaled_sign(env, r, norm, t->a, 0, 1);
    if (r == RELATION_LT)
        v_wins = formula_or(env, u_negative, v_wins);
    return formula_or(
        env, formula_and(env, u_negative, u_wins),
        formula_and(env, scaled_sign(env, RELATION_LE, v, t->a, 0, exponent), v_wins));
}

static const formula *at_root(elim_env *env, const substitution *s, relation r, const poly *p)
{
    const root *t = &s->point->root;
    size_t degree = poly_degree(p, s->x);
    if (degree == 0)
        return formula_sign(env, r, p);
    if (t->cubic)
        return cubic_substitute(env, t, s->x, r, p);
    if (!root_is_linear(t))
        return at_quadratic_root(env, s, r, p);
    const poly *value = poly_at_fraction(env, p, s->x, poly_negate(env, t->c), t->b, degree);
    return scaled_sign(env, r, value, t->b, t->slope, degree);
}

const formula *point_identically(elim_env *env, relation r, const poly *p, const term *x)
{
    formula_list parts = {0};
    for (; !poly_is_zero(p) && !env_should_stop(env); p = poly_reductum(env, p, x))
        vector_push(&parts, formula_sign(env, r, poly_leading_coefficient(env, p, x)));
    return formula_list_finish(env, r == RELATION_EQ ? FORMULA_AND : FORMULA_OR, &parts);
}

/* The first nonzero member of a sequence gives the sign: of the derivatives beside a root, of the
 * coefficients at infinity. */
static const formula *at_limit(elim_env *env, const substitution *s, relation r, const poly *p)
{
    if (env_should_stop(env))
        return NULL;
    size_t degree = poly_degree(p, s->x);
    if (degree == 0)
        return formula_sign(env, r, p);
    int side = s->point->side;
    const poly *first = p, *rest = NULL;
    if (s->point->kind == POINT_INFINITE) {
        first = poly_scale_si(env, poly_leading_coefficient(env, p, s->x), degree % 2 ? side : 1);
        rest = poly_reductum(env, p, s->x);
        if (poly_is_constant(first))
            return formula_sign(env, r, first);
    } else {
        rest = poly_scale_si(env, poly_derivative(env, p, s->x), side);
    }
    const formula *tie = at_limit(env, s, r, rest);
    if (!tie)
        return NULL;
    relation strict = (relation)(r & RELATION_NE);
    if (formula_is_truth(tie))
        return at_root(env, s, tie->kind == FORMULA_TRUE ? (relation)(r | RELATION_EQ) : strict,
                       first);
    return formula_or(env, at_root(env, s, strict, first),
                      formula_and(env, at_root(env, s, RELATION_EQ, first), tie));
}

static const formula *substitute_atom(elim_env *env, const formula *atom, void *context)
{
    const substitution *s = context;
    if (poly_degree(atom->poly, s->x) == 0)
        return atom;
    if (s->point->kind == POINT_ROOT)
        return at_root(env, s, atom->relation, atom->poly);
    if (is_symmetric(atom->relation))
        return point_identically(env, atom->relation, atom->poly, s->x);
    return at_limit(env, s, atom->relation, atom->poly);
}

const formula *point_substitute(elim_env *env, const formula *f, const term *x,
                                const test_point *point)
{
    const root *t = &point->root;
    const poly *unknown = poly_term(env, x);
    if (point->kind == POINT_STEP) {
        f = formula_substitute(env, f, x, poly_add_si(env, unknown, point->side));
        return f ? point_substitute(env, f, x, &(test_point){POINT_ROOT, .root = *t}) : NULL;
    }
    substitution s = {x, point, NULL};
    if (point->kind == POINT_INFINITE)
        return formula_map_atoms(env, f, substitute_atom, &s);
    if (!t->cubic) {
        s.minimal = poly_add(env, poly_multiply(env, t->a, unknown), t->b);
        s.minimal = poly_add(env, poly_multiply(env, s.minimal, unknown), t->c);
    }
    return formula_and(env, t->guard, formula_map_atoms(env, f, substitute_atom, &s));
}
