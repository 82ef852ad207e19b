/* Conditions on the roots of a polynomial: discriminant and hurwitz. */
#include "core/algebra/matrix.h"
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/session/algebra/commands.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

#define HURWITZ_MAX_DEGREE 1000

static bool require_polynomial(elim_env *env, fraction f, const term *x)
{
    return (!poly_mentions(f.denominator, x) && !poly_term_around(f.numerator, x)) ||
           env_fail(env, "%s is no polynomial in %s", fraction_text(env, f), term_text(env, x));
}

/* The discriminant is homogeneous of degree 2n - 2 in the coefficients. */
static const value *run_discriminant(const invocation *call)
{
    elim_env *env = call->env;
    fraction f = call->arguments[0]->scalar;
    const term *x = value_as_term(call->arguments[1]);
    size_t n = poly_degree(f.numerator, x);
    if (!require_polynomial(env, f, x))
        return NULL;
    if (n == 0)
        return env_fail(env, "a discriminant needs a polynomial that holds %s", term_text(env, x));
    return value_fraction(
        env,
        scalar_divide(call->session, fraction_poly(env, poly_discriminant(env, f.numerator, x)),
                      fraction_poly(env, poly_power(env, f.denominator, 2 * n - 2))));
}

/* Liénard and Chipart (1914): if the leading coefficient is positive, p of degree n is stable
 * exactly if all its coefficients and the leading minors of orders n - 1, n - 3, ... of Hurwitz's
 * matrix are positive. For -p, the coefficients and the minors of odd order change their signs. */
static const formula *stable_at_its_degree(elim_env *env, const poly *p, const term *s)
{
    size_t n = poly_degree(p, s);
    poly_list coefficients = {0}; /* the leading one first */
    formula_list positive = {0}, negative = {0};
    for (size_t k = 0; k <= n; k++) {
        vector_push(&coefficients, poly_coefficient(env, p, s, n - k));
        vector_push(&positive, formula_sign(env, RELATION_GT, vector_last(&coefficients)));
        vector_push(&negative, formula_sign(env, RELATION_LT, vector_last(&coefficients)));
    }
    const formula *signs[] = {formula_list_finish(env, FORMULA_AND, &positive),
                              formula_list_finish(env, FORMULA_AND, &negative)};
    poly_matrix hurwitz = poly_matrix_new(env, n + 1, n + 1);
    for (size_t i = 0; i < n; i++)
        for (size_t j = i / 2; j < n && 2 * j + 1 - i <= n; j++)
            *poly_matrix_at(&hurwitz, i, j) = coefficients.items[2 * j + 1 - i];
    for (size_t order = n % 2 ? 2 : 3; order < n && !env_should_stop(env); order += 2) {
        if (formula_decides(FORMULA_AND, signs[0]) && formula_decides(FORMULA_AND, signs[1]))
            break;
        const poly *minor = poly_matrix_minor(env, &hurwitz, order);
        signs[0] = formula_and(env, signs[0], formula_sign(env, RELATION_GT, minor));
        signs[1] = formula_and(env, signs[1],
                               formula_sign(env, order % 2 ? RELATION_LT : RELATION_GT, minor));
    }
    poly_matrix_clear(&hurwitz);
    vector_clear(&coefficients);
    return formula_or(env, signs[0], signs[1]);
}

/* A case for each degree that p may have. A constant other than 0 has no root and is stable. */
static const formula *stable(elim_env *env, const poly *p, const term *s)
{
    formula_list cases = {0};
    const formula *vanishing = formula_truth(env, true);
    for (; !poly_is_zero(p) && !formula_decides(FORMULA_AND, vanishing) && !env_should_stop(env);
         p = poly_reductum(env, p, s)) {
        vector_push(&cases, formula_and(env, vanishing, stable_at_its_degree(env, p, s)));
        vanishing = formula_and(
            env, vanishing, formula_sign(env, RELATION_EQ, poly_leading_coefficient(env, p, s)));
    }
    return formula_list_finish(env, FORMULA_OR, &cases);
}

static const value *run_hurwitz(const invocation *call)
{
    elim_env *env = call->env;
    session *s = call->session;
    fraction f = call->arguments[0]->scalar;
    const term *x = value_as_term(call->arguments[1]);
    if (!require_polynomial(env, f, x))
        return NULL;
    if (x != s->imaginary_unit && poly_mentions(f.numerator, s->imaginary_unit))
        return env_fail(env,
                        "hurwitz needs real coefficients, without i; p*conj(p) is stable if p is");
    if (poly_degree(f.numerator, x) > HURWITZ_MAX_DEGREE)
        return env_fail(env, "hurwitz takes degrees up to %d", HURWITZ_MAX_DEGREE);
    const formula *condition = formula_and(env, formula_sign(env, RELATION_NE, f.denominator),
                                           stable(env, f.numerator, x));
    if (!condition || formula_is_truth(condition))
        return value_formula(env, condition);
    return atoms_admit(s, condition) ? value_formula(env, formulas_simplify(s, condition)) : NULL;
}

const command stability_commands[] = {
    {.name = "discriminant",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .gives_way = true,
     .summary = "The discriminant of a polynomial in a variable, which is 0 at a multiple root.",
     .example = "discriminant(x^3 + p*x + q, x);",
     .run = run_discriminant},
    {.name = "hurwitz",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("s", VARIABLE)},
     .gives_way = true,
     .summary = "The formula that says that all roots of p in s lie left of the imaginary axis.",
     .details = "The coefficients are real. The leading one may be negative or vanish. The formula "
                "is true where p is a constant other than 0, and false where p is 0 or undefined.",
     .example = "rlset reals$ hurwitz(s^3 + 3s^2 + 2s + k, s);",
     .run = run_hurwitz},
    {0},
};
