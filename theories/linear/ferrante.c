/* The method of Ferrante and Rackoff (1975, "A decision procedure for the first order theory of
 * real addition with order"). Let S hold the terms t with which the atoms of F compare x. F has one
 * truth value between two neighbours in S, one below them all and one above, so
 *
 *     ex x F  <=>  F-inf, or F+inf, or F((s + t)/2) for some s and t in S.
 *
 * Which terms are neighbours depends on the parameters, so every pair is tried; s = t gives the
 * points of S themselves. */
#include "theories/linear/linear.h"

#include "core/algebra/poly_text.h"
#include "core/logic/eliminate.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"

typedef VECTOR(fraction) fraction_list;

/* x at a value, or, if `infinity` is -1 or 1, beyond all values on that side. */
typedef struct sample {
    const term *x;
    int infinity;
    fraction value;
} sample;

static fraction zero_of(elim_env *env, const formula *atom, const term *x)
{
    return fraction_make(env, poly_negate(env, poly_coefficient(env, atom->poly, x, 0)),
                         poly_coefficient(env, atom->poly, x, 1));
}

static int slope_of(elim_env *env, const formula *atom, const term *x)
{
    return poly_leading_sign(poly_coefficient(env, atom->poly, x, 1));
}

static const formula *solve_atom(elim_env *env, const formula *atom, void *x)
{
    int slope = slope_of(env, atom, x);
    if (slope == 0)
        return atom;
    return solved_atom(env, x, slope > 0 ? atom->relation : relation_mirror(atom->relation),
                       zero_of(env, atom, x));
}

static const formula *atom_at(elim_env *env, const formula *atom, void *context)
{
    const sample *s = context;
    int slope = slope_of(env, atom, s->x);
    if (slope == 0)
        return atom;
    if (s->infinity)
        return formula_truth(env, relation_allows(atom->relation, slope * s->infinity));
    const poly *p =
        poly_at_fraction(env, atom->poly, s->x, s->value.numerator, s->value.denominator, 1);
    return simplify_order_atom(env, formula_atom(env, atom->relation, p));
}

/* The set S. */
static fraction_list compared_terms(elim_env *env, const term *x, const formula *f)
{
    formula_list atoms = {0};
    fraction_list terms = {0};
    map seen = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++)
        if (slope_of(env, atoms.items[i], x) != 0 &&
            map_add(&seen, poly_primitive(env, atoms.items[i]->poly)))
            vector_push(&terms, zero_of(env, atoms.items[i], x));
    map_clear(&seen);
    vector_clear(&atoms);
    return terms;
}

static void explain_terms(elim_env *env, const term *x, const formula *f,
                          const fraction_list *terms)
{
    text set = {0};
    for (size_t i = 0; i < terms->count; i++)
        text_printf(&set, "%s%s", i ? ", " : "", fraction_text(env, terms->items[i]));
    explain_rewrite(env, "solve each atom", NULL, f,
                    formula_map_atoms(env, f, solve_atom, (void *)x),
                    "%s is compared with S = {%s}", term_text(env, x), text_string(&set));
    text_clear(&set);
}

static const formula *at_infinity(elim_env *env, const term *x, const formula *f, int side)
{
    const formula *result = formula_map_atoms(env, f, atom_at, &(sample){x, side, {0}});
    explain(env, side < 0 ? "minus infinity" : "plus infinity", result, "%s is %s all of S",
            term_text(env, x), side < 0 ? "below" : "above");
    return result;
}

static const formula *at_midpoint(elim_env *env, const term *x, const formula *f, const fraction *s,
                                  const fraction *t)
{
    const poly *sum = poly_add(env, poly_multiply(env, s->numerator, t->denominator),
                               poly_multiply(env, t->numerator, s->denominator));
    const poly *divisor = poly_scale_si(env, poly_multiply(env, s->denominator, t->denominator), 2);
    if (env_failed(env))
        return NULL;
    fraction middle = fraction_make(env, sum, divisor);
    const formula *result = formula_map_atoms(env, f, atom_at, &(sample){x, 0, middle});
    if (trace_begin(env)) {
        text detail = {0};
        text_printf(&detail, "%s = %s", term_text(env, x), fraction_text(env, middle));
        if (s != t)
            text_printf(&detail, ", between %s and %s", fraction_text(env, *s),
                        fraction_text(env, *t));
        const formula *there = formula_and(env, solved_atom(env, x, RELATION_EQ, middle), f);
        explain_rewrite(env, s == t ? "point of S" : "midpoint", NULL,
                        formula_quantifier(env, FORMULA_EX, x, there), result, "%s",
                        text_string(&detail));
        text_clear(&detail);
        trace_end(env);
    }
    return result;
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)t;
    (void)context;
    fraction_list terms = compared_terms(env, x, f);
    if (trace_begin(env)) {
        explain_terms(env, x, f, &terms);
        trace_end(env);
    }
    formula_list cases = {0};
    vector_push(&cases, at_infinity(env, x, f, -1));
    vector_push(&cases, at_infinity(env, x, f, 1));
    for (size_t i = 0; i < terms.count; i++)
        for (size_t j = i; j < terms.count && !env_should_stop(env); j++)
            vector_push(&cases, at_midpoint(env, x, f, &terms.items[i], &terms.items[j]));
    vector_clear(&terms);
    const formula *result = formula_list_finish(env, FORMULA_OR, &cases);
    explain_rewrite(env, "one of these cases holds", NULL,
                    formula_quantifier(env, FORMULA_EX, x, f), result, "");
    return env_failed(env) ? NULL : result;
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const elimination_step step = {.eliminate = eliminate_step, .as_written = true};
    return eliminate_by_steps(env, t, &step, f, assumption);
}

static bool applies(elim_env *env, const task *job)
{
    (void)env;
    return linear_accepts(job->formula);
}

const method linear_ferrante_method = {
    .name = "ferrante",
    .summary = "the method of Ferrante and Rackoff, for linear formulas",
    .applies = applies,
    .needs = "a linear formula",
    .eliminate = eliminate,
};
