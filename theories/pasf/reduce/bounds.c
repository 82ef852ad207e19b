/* Atoms solved for one unknown: its greatest lower and least upper bound, its residue, and the
 * values that it avoids. */
#include "theories/pasf/reduce/reduce.h"

#include "core/algebra/poly_text.h"
#include "core/logic/services.h"
#include "core/logic/solved.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/atom.h"

static const poly *quotient(elim_env *env, const poly *a, const poly *size)
{
    return poly_is_si(size, 1)
               ? a
               : poly_apply(env, term_name(env, "div"), (const poly *[]){a, size}, 2);
}

/* The end of the x with c*x + e >= 0, where c has that sign. */
static const poly *end_of(elim_env *env, const poly *slack, const term *x, int sign)
{
    const poly *size = poly_scale_si(env, poly_coefficient(env, slack, x, 1), sign);
    const poly *e = poly_reductum(env, slack, x);
    return quotient(env, sign < 0 ? e : poly_add_si(env, poly_subtract(env, size, e), -1), size);
}

/* x < n reads better than x <= n - 1. */
static const formula *bound_atom(elim_env *env, const term *x, const poly *end, int sign)
{
    relation r = sign > 0 ? RELATION_GE : RELATION_LE;
    if (!poly_is_constant(end) && fmpz_equal_si(poly_constant_term(end), sign))
        return solved_atom(env, x, r & RELATION_NE,
                           fraction_poly(env, poly_add_si(env, end, -sign)));
    return solved_atom(env, x, r, fraction_poly(env, end));
}

/* The case in which the coefficient c of x, which is no number, has that sign. An equation is
 * solvable if c divides the rest. */
static const formula *with_sign(setting s, const formula *atom, const term *x, int sign)
{
    elim_env *env = s.env;
    const poly *p = relation_is_bound(atom->relation) ? pasf_bound_slack(env, atom) : atom->poly;
    const poly *c = poly_coefficient(env, p, x, 1), *e = poly_reductum(env, p, x);
    relation r = relation_is_bound(atom->relation) ? RELATION_GE : atom->relation;
    const formula *condition = formula_atom(env,
                                            sign == 0          ? RELATION_EQ
                                            : r == RELATION_GE ? relation_of_sign(sign)
                                                               : RELATION_NE,
                                            c);
    const formula *solved = formula_truth(env, true);
    if (sign == 0)
        condition = formula_and(env, condition, formula_sign(env, r, e));
    else if (r == RELATION_GE)
        solved = bound_atom(env, x, end_of(env, p, x, sign), sign);
    else
        solved = solved_atom(env, x, r, fraction_poly(env, quotient(env, poly_negate(env, e), c)));
    if (sign != 0 && r == RELATION_EQ)
        condition = formula_and(env, condition, formula_congruence(env, RELATION_CONG, e, c));
    if (sign != 0 && r == RELATION_NE)
        solved = formula_or(
            env,
            service_raise(env, s.theory,
                          setting_simplify(s, formula_congruence(env, RELATION_NCONG, e, c))),
            solved);
    return formula_and(env, service_raise(env, s.theory, setting_simplify(s, condition)), solved);
}

static const formula *by_signs(setting s, const formula *atom, const term *x)
{
    formula_list cases = {0};
    for (int sign = relation_is_bound(atom->relation) ? -1 : 0; sign <= 1; sign++)
        vector_push(&cases, with_sign(s, atom, x, sign));
    return formula_list_finish(s.env, FORMULA_OR, &cases);
}

static const poly *reduce_coefficients(elim_env *env, const poly *p, const fmpz_t m)
{
    poly_builder sum = {0};
    fmpz_t rest;
    fmpz_init(rest);
    for (size_t i = 0; i < p->count; i++) {
        (p->summands[i].monomial->count == 0 ? fmpz_mod
                                             : fmpz_smod)(rest, &p->summands[i].coefficient, m);
        poly_builder_add_summand(&sum, rest, p->summands[i].monomial);
    }
    fmpz_clear(rest);
    return poly_builder_finish(env, &sum);
}

/* With g = gcd(c, m) = u*c + v*m, m divides c*x + e if and only if g divides e, and x is -u*e/g
 * modulo m/g. */
static const formula *solve_congruence(setting s, const formula *atom, const term *x)
{
    elim_env *env = s.env;
    const poly *c = poly_coefficient(env, atom->poly, x, 1), *e = poly_reductum(env, atom->poly, x);
    if (!poly_is_constant(atom->modulus) && pasf_unit_coefficient(env, atom, x))
        return solved_congruence(env, x, atom->relation, pasf_tight_point(env, atom, x),
                                 atom->modulus);
    if (!poly_is_constant(c) || !poly_is_constant(atom->modulus))
        return env_fail(env, "solving %s for %s needs an inverse that no term names",
                        formula_text(env, atom), term_text(env, x));
    const fmpz *m = poly_constant_term(atom->modulus);
    fmpz_t g, u, v;
    fmpz_init(g);
    fmpz_init(u);
    fmpz_init(v);
    fmpz_xgcd_canonical_bezout(g, u, v, poly_constant_term(c), m);
    fmpz_neg(u, u);
    const poly *common = poly_integer(env, g),
               *multiple = reduce_coefficients(env, poly_scale(env, e, u), m);
    const formula *solved =
        solved_congruence(env, x, atom->relation, quotient(env, multiple, common),
                          poly_divide_integer(env, atom->modulus, g));
    fmpz_clear(g);
    fmpz_clear(u);
    fmpz_clear(v);
    const formula *divides =
        setting_simplify(s, formula_congruence(env, atom->relation, e, common));
    return (atom->relation == RELATION_CONG ? formula_and : formula_or)(
        env, service_raise(env, s.theory, divides), solved);
}

static const poly *extreme(elim_env *env, const char *name, const poly_list *ends)
{
    if (ends->count < 2)
        return ends->count == 1 ? ends->items[0] : NULL;
    return poly_apply(env, term_name(env, name), ends->items, ends->count);
}

const formula *bounds_solve(setting s, const formula_list *atoms, const term *x)
{
    elim_env *env = s.env;
    poly_list lower = {0}, upper = {0};
    formula_list others = {0};
    for (size_t i = 0; i < atoms->count && !env_should_stop(env); i++) {
        const formula *atom = atoms->items[i];
        const poly *p =
            relation_is_bound(atom->relation) ? pasf_bound_slack(env, atom) : atom->poly;
        const poly *c = poly_coefficient(env, p, x, 1);
        relation signs = setting_signs(s, c);
        poly_list *ends = signs == RELATION_GT ? &lower : signs == RELATION_LT ? &upper : NULL;
        if (atom->modulus)
            vector_push(&others, solve_congruence(s, atom, x));
        else if (relation_is_bound(atom->relation) && ends)
            vector_push(ends, end_of(env, p, x, ends == &lower ? 1 : -1));
        else if (poly_is_constant(c))
            vector_push(
                &others,
                solved_atom(env, x, atom->relation,
                            fraction_make(env, poly_negate(env, poly_reductum(env, p, x)), c)));
        else
            vector_push(&others, by_signs(s, atom, x));
    }
    const poly *low = extreme(env, "max", &lower), *high = extreme(env, "min", &upper);
    const formula *range = formula_truth(env, true);
    if (low)
        range = low == high ? solved_atom(env, x, RELATION_EQ, fraction_poly(env, low))
                            : bound_atom(env, x, low, 1);
    if (high && high != low)
        range = formula_and(env, range, bound_atom(env, x, high, -1));
    vector_clear(&lower);
    vector_clear(&upper);
    return formula_and(env, range, formula_list_finish(env, FORMULA_AND, &others));
}
