/* Cooper's method (Cooper 1972, "Theorem proving in arithmetic without multiplication"). Equations
 * and disequations stay as they are, as in Harrison's Handbook, section 5.7.
 *
 * Let x have the coefficient 1 in F, let d be the lcm of the moduli, and let B hold the points b
 * such that an order atom is false at b and true at b + 1. Then
 *
 *     ex x F  <=>  for some j in 1, ..., d:  F-inf(j), or F(b + j) for some b in B,
 *
 * where F-inf is what F says of all small enough x. For if F holds at a point that is no b + j, it
 * also holds d further down. The mirror image, from above, serves if it has fewer points. */
#include "theories/pasf/textbook/textbook.h"

#include "core/algebra/poly_text.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

enum {
    LISTED_CASES = 12
};

typedef struct cooper {
    const term *x;
    fmpz_t multiple; /* the lcm of the coefficients of x */
    fmpz_t period;   /* the lcm of the moduli */
    int side;        /* -1 to come from below, 1 from above */
} cooper;

static const formula *strict_atom(elim_env *env, const formula *atom, void *context)
{
    const cooper *c = context;
    if (!formula_mentions(atom, c->x))
        return atom;
    if (atom->relation == RELATION_LE)
        return formula_atom(env, RELATION_LT, poly_add_si(env, atom->poly, -1));
    if (atom->relation == RELATION_GE)
        return formula_atom(env, RELATION_GT, poly_add_si(env, atom->poly, 1));
    return atom;
}

static const formula *make_strict(elim_env *env, cooper *c, const formula *f)
{
    const formula *strict = formula_map_atoms(env, f, strict_atom, c);
    if (strict != f)
        explain_rewrite(env, "strict bounds", NULL, f, strict, "s <= t is s < t + 1");
    return strict;
}

/* The atom times the factor that gives x the coefficient `multiple`, with x for that product. */
static const formula *unit_atom(elim_env *env, const formula *atom, void *context)
{
    const cooper *c = context;
    const fmpz *coefficient = textbook_coefficient(env, atom, c->x);
    if (fmpz_is_zero(coefficient))
        return atom;
    fmpz_t factor = {0};
    fmpz_divexact(factor, c->multiple, coefficient);
    const poly *value =
        poly_negate(env, poly_scale(env, poly_coefficient(env, atom->poly, c->x, 0), factor));
    fmpz_abs(factor, factor);
    const poly *modulus = atom->modulus ? poly_scale(env, atom->modulus, factor) : NULL;
    fmpz_clear(factor);
    if (modulus)
        return solved_congruence(env, c->x, atom->relation, value, modulus);
    relation r = fmpz_sgn(coefficient) > 0 ? atom->relation : relation_mirror(atom->relation);
    return solved_atom(env, c->x, r, fraction_poly(env, value));
}

static const formula *make_unit(elim_env *env, cooper *c, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const fmpz *coefficient = textbook_coefficient(env, atoms.items[i], c->x);
        if (!fmpz_is_zero(coefficient))
            fmpz_lcm(c->multiple, c->multiple, coefficient);
    }
    vector_clear(&atoms);
    const formula *unit = env_failed(env) ? NULL : formula_map_atoms(env, f, unit_atom, c);
    if (fmpz_is_one(c->multiple))
        return unit;
    unit = formula_and(env, unit,
                       solved_congruence(env, c->x, RELATION_CONG, poly_si(env, 0),
                                         poly_integer(env, c->multiple)));
    explain_rewrite(env, "unit coefficients", NULL, formula_quantifier(env, FORMULA_EX, c->x, f),
                    formula_quantifier(env, FORMULA_EX, c->x, unit),
                    "scale each atom to %s*%s, and call that %s", integer_text(env, c->multiple),
                    term_text(env, c->x), term_text(env, c->x));
    return unit;
}

/* The relation in which the order atom, with a unit coefficient, has x on its left. */
static relation relation_of_x(elim_env *env, const formula *atom, const term *x)
{
    return fmpz_sgn(textbook_coefficient(env, atom, x)) > 0 ? atom->relation
                                                            : relation_mirror(atom->relation);
}

/* Adds the point at which the order atom is false for the last time before it holds, as x comes
 * from that side. */
static void add_boundary(elim_env *env, poly_list *points, const formula *atom, const term *x,
                         int side)
{
    relation r = relation_of_x(env, atom, x);
    if (r == relation_of_sign(side))
        return;
    const poly *point = pasf_tight_point(env, formula_atom(env, RELATION_EQ, atom->poly), x);
    if (r == RELATION_EQ)
        point = poly_add_si(env, point, side);
    if (!poly_list_has(points, point))
        vector_push(points, point);
}

static void explain_boundaries(elim_env *env, const cooper *c, const poly_list *below,
                               const poly_list *above)
{
    text sets = {0};
    for (size_t side = 0; side < 2; side++) {
        const poly_list *points = side ? above : below;
        text_add(&sets, side ? "}, above A = {" : "below B = {");
        for (size_t i = 0; i < points->count; i++)
            text_printf(&sets, "%s%s", i ? ", " : "", poly_text(env, points->items[i]));
    }
    explain(env, "bounds", NULL, "%s}; take %s", text_string(&sets),
            c->side < 0 ? "B" : "A, the smaller");
    explain(env, "period", NULL, "%s, the lcm of the moduli", integer_text(env, c->period));
    text_clear(&sets);
}

/* Finds the period and the side, and returns that side's points. */
static poly_list find_boundaries(elim_env *env, cooper *c, const formula *f)
{
    formula_list atoms = {0};
    poly_list below = {0}, above = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const formula *atom = atoms.items[i];
        if (!formula_mentions(atom, c->x))
            continue;
        if (atom->modulus) {
            fmpz_lcm(c->period, c->period, poly_constant_term(atom->modulus));
        } else {
            add_boundary(env, &below, atom, c->x, -1);
            add_boundary(env, &above, atom, c->x, 1);
        }
    }
    vector_clear(&atoms);
    c->side = above.count < below.count ? 1 : -1;
    if (trace_begin(env)) {
        explain_boundaries(env, c, &below, &above);
        trace_end(env);
    }
    vector_clear(c->side < 0 ? &above : &below);
    return c->side < 0 ? below : above;
}

static const formula *atom_at_infinity(elim_env *env, const formula *atom, void *context)
{
    const cooper *c = context;
    if (atom->modulus || !formula_mentions(atom, c->x))
        return atom;
    return formula_truth(env, relation_allows(relation_of_x(env, atom, c->x), c->side));
}

/* The cases of the theorem for one j. */
static const formula *cases_at(elim_env *env, cooper *c, const formula *f, const poly_list *points,
                               const term *j)
{
    const formula *far = formula_map_atoms(env, f, atom_at_infinity, c);
    if (!far)
        return NULL;
    explain(env, c->side < 0 ? "minus infinity" : "plus infinity", far,
            "the formula for very %s %s", c->side < 0 ? "small" : "large", term_text(env, c->x));
    const poly *offset = poly_scale_si(env, poly_term(env, j), -c->side);
    formula_list cases = {0};
    vector_push(&cases, formula_substitute(env, far, c->x, offset));
    for (size_t i = 0; i < points->count && !env_should_stop(env); i++)
        vector_push(&cases,
                    formula_substitute(env, f, c->x, poly_add(env, points->items[i], offset)));
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* "for some j in 1, ..., period" */
static const formula *over_period(elim_env *env, const cooper *c, const term *j,
                                  const formula *cases)
{
    const formula *range = formula_and(
        env, solved_atom(env, j, RELATION_GE, fraction_poly(env, poly_si(env, 1))),
        solved_atom(env, j, RELATION_LE, fraction_poly(env, poly_integer(env, c->period))));
    return formula_bounded(env, FORMULA_BEX, j, range, cases);
}

static const formula *write_out(elim_env *env, const theory *t, const cooper *c, const term *j,
                                const formula *cases)
{
    formula_list left = {0};
    text values = {0};
    for (slong i = 1; fmpz_cmp_si(c->period, i) >= 0 && !env_should_stop(env); i++) {
        const formula *one =
            simplify(env, t, formula_substitute(env, cases, j, poly_si(env, i)), NULL);
        if (!one || one->kind == FORMULA_FALSE)
            continue;
        if (left.count == 0)
            text_printf(&values, "it can hold only for %s = %ld", j->name, (long)i);
        else if (left.count < LISTED_CASES)
            text_printf(&values, ", %ld", (long)i);
        else if (left.count == LISTED_CASES)
            text_add(&values, ", ...");
        vector_push(&left, one);
    }
    const formula *result = formula_list_finish(env, FORMULA_OR, &left);
    explain_rewrite(env, "write out the cases", NULL, over_period(env, c, j, cases), result, "%s",
                    values.length ? text_string(&values) : "each is false");
    text_clear(&values);
    return result;
}

static const formula *apply_theorem(elim_env *env, const theory *t, cooper *c, const formula *f)
{
    poly_list points = find_boundaries(env, c, f);
    const term *j = textbook_new_variable(env, "j", f);
    fmpz_t count = {0};
    fmpz_mul_ui(count, c->period, points.count + 1);
    const formula *cases =
        textbook_admit_cases(env, count) ? cases_at(env, c, f, &points, j) : NULL;
    fmpz_clear(count);
    vector_clear(&points);
    if (!cases)
        return NULL;
    explain_rewrite(env, "Cooper's theorem", NULL, formula_quantifier(env, FORMULA_EX, c->x, f),
                    over_period(env, c, j, cases),
                    c->side < 0 ? "%s = %s at minus infinity, or a point of B plus %s"
                                : "%s = -%s at plus infinity, or a point of A minus %s",
                    term_text(env, c->x), term_text(env, j), term_text(env, j));
    return write_out(env, t, c, j, cases);
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)context;
    cooper c = {.x = x, .multiple = {1}, .period = {1}};
    f = make_strict(env, &c, f);
    f = f ? make_unit(env, &c, f) : NULL;
    f = f ? apply_theorem(env, t, &c, f) : NULL;
    fmpz_clear(c.multiple);
    fmpz_clear(c.period);
    return f;
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const elimination_step step = {.eliminate = eliminate_step, .as_written = true};
    return textbook_eliminate(env, t, &step, f, assumption);
}

const method pasf_cooper = {
    .name = "cooper",
    .summary = "Cooper's method, as in the textbooks",
    .applies = textbook_applies,
    .needs = TEXTBOOK_NEEDS,
    .eliminate = eliminate,
};
