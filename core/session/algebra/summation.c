/* Sums and integrals of polynomials. */
#include "core/algebra/poly_text.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

#include <flint/arith.h>
#include <flint/fmpq_poly.h>

#define SUM_MAX_DEGREE 1000

static bool is_polynomial_in(session *s, fraction f, const term *x)
{
    map terms = {0};
    bool is_polynomial = !calculus_depends(s, f.denominator, x);
    poly_gather_terms(&terms, f.numerator);
    for (size_t i = 0; is_polynomial && i < terms.count; i++)
        is_polynomial = terms.entries[i].key == x ||
                        !calculus_depends(s, poly_term(s->env, terms.entries[i].key), x);
    map_clear(&terms);
    return is_polynomial;
}

static const value *at(session *s, fraction f, const term *x, const value *point)
{
    map images = {0};
    map_put(&images, x, point);
    const value *v = substitute_value(s, value_fraction(s->env, f), &images);
    map_clear(&images);
    return v;
}

static const value *difference(session *s, const value *a, const value *b)
{
    return a && b ? value_fraction(s->env, scalar_subtract(s, a->scalar, b->scalar)) : NULL;
}

static fraction plain_power(session *s, const term *x, size_t n)
{
    return fraction_poly(s->env, poly_power(s->env, poly_term(s->env, x), n));
}

/* B_n(x) - B_n(0), whose forward difference is n x^(n - 1). */
static fraction bernoulli_power(session *s, const term *x, size_t n)
{
    elim_env *env = s->env;
    fmpq_poly_t b;
    fmpq_poly_init(b);
    arith_bernoulli_polynomial(b, n);
    poly_builder sum = {0};
    for (size_t k = 1; k <= n; k++)
        poly_builder_add_scaled(&sum, fmpq_poly_numref(b) + k, plain_power(s, x, k).numerator);
    fraction f =
        fraction_make(env, poly_builder_finish(env, &sum), poly_integer(env, fmpq_poly_denref(b)));
    fmpq_poly_clear(b);
    return f;
}

/* f with x^(n - 1) replaced by power(n)/n: the antiderivative, or its like for differences. */
static fraction raise_powers(session *s, fraction f, const term *x,
                             fraction (*nth_power)(session *, const term *, size_t))
{
    elim_env *env = s->env;
    scalar_sum sum = {0};
    for (const poly *p = f.numerator; !poly_is_zero(p) && !env_should_stop(env);
         p = poly_reductum(env, p, x)) {
        size_t n = poly_degree(p, x) + 1;
        fraction coefficient = fraction_make(env, poly_leading_coefficient(env, p, x),
                                             poly_scale_si(env, f.denominator, (slong)n));
        scalar_sum_add(&sum, scalar_multiply(s, coefficient, nth_power(s, x, n)));
    }
    return scalar_sum_finish(s, &sum);
}

static const value *run_int(const invocation *call)
{
    session *s = call->session;
    fraction f = call->arguments[0]->scalar;
    const term *x = value_as_term(call->arguments[1]);
    const value *lower = call->arguments[2], *upper = call->arguments[3];
    if (!is_polynomial_in(s, f, x))
        return env_fail(s->env,
                        "integration beyond polynomials is not supported, and %s is none in %s",
                        fraction_text(s->env, f), term_text(s->env, x));
    if (!lower != !upper)
        return env_fail(s->env, "a definite integral needs both ends: int(x^2, x, 0, 1)");
    fraction primitive = raise_powers(s, f, x, plain_power);
    return lower ? difference(s, at(s, primitive, x, upper), at(s, primitive, x, lower))
                 : value_fraction(s->env, primitive);
}

static const value *add_one_by_one(session *s, fraction f, const term *k, const value *lower,
                                   const value *upper)
{
    scalar_sum sum = {0};
    fraction summand_value;
    for (; scalar_compare_numbers(s, lower->scalar, upper->scalar) <= 0 &&
           scalar_from_value(s, at(s, f, k, lower), &summand_value);
         lower = difference(s, lower, value_si(s->env, -1)))
        scalar_sum_add(&sum, summand_value);
    return value_fraction(s->env, scalar_sum_finish(s, &sum));
}

static bool is_declared_to_depend(session *s, fraction f, const term *k)
{
    const value *other = at(s, f, k, value_term(s->env, term_scratch(s->env)));
    return !other || calculus_depends(s, other->scalar.numerator, k) ||
           calculus_depends(s, other->scalar.denominator, k);
}

static const value *run_sum(const invocation *call)
{
    session *s = call->session;
    fraction f = call->arguments[0]->scalar;
    const term *k = value_as_term(call->arguments[1]);
    const value *lower = call->arguments[2] ? call->arguments[2] : value_si(s->env, 1);
    const value *upper = call->arguments[3] ? call->arguments[3] : call->arguments[1];
    if (is_polynomial_in(s, f, k) && poly_degree(f.numerator, k) <= SUM_MAX_DEGREE) {
        fraction before = raise_powers(s, f, k, bernoulli_power); /* the sum from 0 to k - 1 */
        return difference(s, at(s, scalar_subtract(s, before, scalar_negate(s, f)), k, upper),
                          at(s, before, k, lower));
    }
    if (value_as_integer(lower) && value_as_integer(upper) && !is_declared_to_depend(s, f, k))
        return add_one_by_one(s, f, k, lower, upper);
    return env_fail(s->env,
                    "a sum needs integers as its ends, or a polynomial in %s of degree up to %d; "
                    "series are not supported",
                    term_text(s->env, k), SUM_MAX_DEGREE);
}

const command summation_commands[] = {
    {.name = "int",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE), OPTIONAL("a", SCALAR),
                    OPTIONAL("b", SCALAR)},
     .gives_way = true,
     .summary = "The integral of a polynomial in x: from a to b, or the one that is 0 at 0.",
     .example = "int(x*(1 - x), x, 0, 1);",
     .run = run_int},
    {.name = "sum",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("k", VARIABLE), OPTIONAL("a", SCALAR),
                    OPTIONAL("b", SCALAR)},
     .gives_way = true,
     .summary = "The sum of p for k from a to b, which are 1 and k if they are left out.",
     .details = "p is a polynomial in k, or the ends are integers. The closed form of a polynomial "
                "is the sum where b - a is an integer from -1 on.",
     .example = "sum(k^2, k, 1, n);",
     .run = run_sum},
    {0},
};
