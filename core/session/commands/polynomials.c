/* Polynomials and their quotients. */
#include "core/algebra/integer_factor.h"
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/session/commands/commands.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

static const value *run_num(const invocation *call)
{
    return value_poly(call->env, call->arguments[0]->scalar.numerator);
}

static const value *run_den(const invocation *call)
{
    return value_poly(call->env, call->arguments[0]->scalar.denominator);
}

/* The first argument as a polynomial in the second, with coefficients over its denominator. */
typedef struct univariate {
    elim_env *env;
    const poly *p, *denominator;
    const term *x;
} univariate;

static univariate view(const invocation *call)
{
    fraction f = call->arguments[0]->scalar;
    const term *x = value_as_term(call->arguments[1]);
    if (poly_mentions(f.denominator, x))
        env_fail(call->env, "%s is no polynomial in %s", fraction_text(call->env, f),
                 term_text(call->env, x));
    return (univariate){call->env, f.numerator, f.denominator, x};
}

static const value *over_denominator(univariate u, const poly *p)
{
    return value_fraction(u.env, fraction_make(u.env, p, u.denominator));
}

static const value *run_deg(const invocation *call)
{
    univariate u = view(call);
    return value_si(u.env, (slong)poly_degree(u.p, u.x));
}

static const value *run_coeff(const invocation *call)
{
    univariate u = view(call);
    value_list coefficients = {0};
    for (size_t k = 0, degree = poly_degree(u.p, u.x); k <= degree && !env_should_stop(u.env); k++)
        vector_push(&coefficients, over_denominator(u, poly_coefficient(u.env, u.p, u.x, k)));
    return value_list_finish(u.env, &coefficients);
}

static const value *run_coeffn(const invocation *call)
{
    univariate u = view(call);
    size_t exponent = fmpz_get_ui(value_as_integer(call->arguments[2]));
    return over_denominator(u, poly_coefficient(u.env, u.p, u.x, exponent));
}

static const value *run_lcof(const invocation *call)
{
    univariate u = view(call);
    return over_denominator(u, poly_leading_coefficient(u.env, u.p, u.x));
}

static const value *run_lterm(const invocation *call)
{
    univariate u = view(call);
    return over_denominator(u, poly_subtract(u.env, u.p, poly_reductum(u.env, u.p, u.x)));
}

static const value *run_reduct(const invocation *call)
{
    univariate u = view(call);
    return over_denominator(u, poly_reductum(u.env, u.p, u.x));
}

static const poly *poly_argument(const invocation *call, size_t index)
{
    return value_as_poly(call->arguments[index]);
}

/* Over the integers, a polynomial beside a number above 1 is likely meant as the integer that it
 * stands for. */
static void note_integer_use(const invocation *call, size_t other, const char *instead)
{
    const context_declaration *context = session_context(call->session);
    const fmpz *n = value_as_integer(call->arguments[1 - other]);
    if (context && context->carrier == CARRIER_INTEGERS && n && fmpz_bits(n) >= 2)
        evaluate_note_symbol(call, call->arguments[other], instead);
}

static const value *run_gcd(const invocation *call)
{
    note_integer_use(call, 0, "cong");
    note_integer_use(call, 1, "cong");
    return value_poly(call->env,
                      poly_gcd(call->env, poly_argument(call, 0), poly_argument(call, 1)));
}

static const value *run_lcm(const invocation *call)
{
    elim_env *env = call->env;
    const poly *a = poly_argument(call, 0), *b = poly_argument(call, 1);
    note_integer_use(call, 0, "cong");
    note_integer_use(call, 1, "cong");
    if (poly_is_zero(a) || poly_is_zero(b))
        return value_si(env, 0);
    const poly *divisor = poly_gcd(env, a, b);
    const poly *cofactor = env_failed(env) ? NULL : poly_exact_quotient(env, a, divisor);
    if (!cofactor)
        return NULL;
    fraction product =
        scalar_multiply(call->session, fraction_poly(env, cofactor), fraction_poly(env, b));
    return value_poly(env,
                      poly_scale_si(env, product.numerator, poly_leading_sign(product.numerator)));
}

static const poly *truncated_remainder(elim_env *env, const poly *p, const fmpz_t modulus)
{
    poly_builder sum = {0};
    fmpz_t quotient, rest;
    fmpz_init(quotient);
    fmpz_init(rest);
    for (size_t i = 0; i < p->count; i++) {
        fmpz_tdiv_qr(quotient, rest, &p->summands[i].coefficient, modulus);
        if (!fmpz_is_zero(rest))
            poly_builder_add_summand(&sum, rest, p->summands[i].monomial);
    }
    fmpz_clear(quotient);
    fmpz_clear(rest);
    return poly_builder_finish(env, &sum);
}

/* By a polynomial, the division is in its first variable, with fractions as coefficients. */
static const value *run_remainder(const invocation *call)
{
    elim_env *env = call->env;
    const poly *a = poly_argument(call, 0), *b = poly_argument(call, 1);
    if (poly_is_zero(b))
        return env_fail(env, "division by zero");
    note_integer_use(call, 0, "mod");
    if (poly_is_constant(b))
        return value_poly(env, truncated_remainder(env, a, poly_constant_term(b)));
    const term *x = b->summands[0].monomial->powers[0].base;
    pseudo_division division = poly_pseudo_divide(env, a, b, x);
    const poly *scale = poly_power(env, poly_leading_coefficient(env, b, x), division.steps);
    return env_failed(env) ? NULL
                           : value_fraction(env, fraction_make(env, division.remainder, scale));
}

static const value *run_resultant(const invocation *call)
{
    return value_poly(call->env,
                      poly_resultant(call->env, poly_argument(call, 0), poly_argument(call, 1),
                                     value_as_term(call->arguments[2])));
}

static void add_factor(elim_env *env, value_list *factors, const poly *base, size_t multiplicity)
{
    vector_push(factors,
                value_pair(env, value_poly(env, base), value_si(env, (slong)multiplicity)));
}

static int compare_factors(const void *left, const void *right, void *context)
{
    const value *a = *(const value *const *)left, *b = *(const value *const *)right;
    return scalar_compare_numbers(context, a->items[0]->scalar, b->items[0]->scalar);
}

static void add_prime_factors(const invocation *call, value_list *factors, const fmpz_t n)
{
    elim_env *env = call->env;
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    integer_factorize(env, primes, n);
    if (primes->sign < 0)
        add_factor(env, factors, poly_si(env, -1), 1);
    for (slong i = 0; i < primes->num; i++)
        add_factor(env, factors, poly_integer(env, primes->p + i), primes->exp[i]);
    vector_sort(factors, compare_factors, call->session);
    fmpz_factor_clear(primes);
}

/* Of x + 1 and x - 1, REDUCE lists x + 1 first. */
static int compare_bases(const void *left, const void *right, void *context)
{
    (void)context;
    const poly *a = ((const poly_factor *)left)->base, *b = ((const poly_factor *)right)->base;
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    int order = poly_compare_variable_parts(a, b);
    return order ? order : fmpz_cmp(poly_constant_term(b), poly_constant_term(a));
}

static const value *run_factorize(const invocation *call)
{
    elim_env *env = call->env;
    const poly *p = poly_argument(call, 0);
    value_list factors = {0};
    if (poly_is_constant(p)) {
        if (!poly_is_zero(p))
            add_prime_factors(call, &factors, poly_constant_term(p));
        return value_list_finish(env, &factors);
    }
    factorization found = poly_factorize(env, p);
    vector_sort(&found.factors, compare_bases, NULL);
    if (!env_failed(env) && !poly_is_si(found.unit, 1))
        add_factor(env, &factors, found.unit, 1);
    for (size_t i = 0; i < found.factors.count; i++)
        add_factor(env, &factors, found.factors.items[i].base, found.factors.items[i].multiplicity);
    factorization_clear(&found);
    return value_list_finish(env, &factors);
}

const command polynomial_commands[] = {
    {.name = "num",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_FUNCTION,
     .summary = "The numerator.",
     .example = "num(x/4 + 1/6);",
     .run = run_num},
    {.name = "den",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_FUNCTION,
     .summary = "The denominator.",
     .example = "den(x/4 + 1/6);",
     .run = run_den},
    {.name = "deg",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "The degree in a variable.",
     .example = "deg(a*x^2 + c, x);",
     .run = run_deg},
    {.name = "coeff",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "The coefficients in a variable, the constant one first.",
     .example = "coeff(a*x^2 + c, x);",
     .run = run_coeff},
    {.name = "coeffn",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE), REQUIRED("n", COUNT)},
     .role = ROLE_FUNCTION,
     .summary = "The coefficient of x^n.",
     .example = "coeffn(a*x^2 + c, x, 2);",
     .run = run_coeffn},
    {.name = "lcof",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "The leading coefficient in a variable.",
     .example = "lcof(a*x^2 + c, x);",
     .run = run_lcof},
    {.name = "lterm",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "The leading term in a variable.",
     .example = "lterm(a*x^2 + c, x);",
     .run = run_lterm},
    {.name = "reduct",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "A polynomial without its leading term in a variable.",
     .example = "reduct(a*x^2 + c, x);",
     .run = run_reduct},
    {.name = "gcd",
     .parameters = {REQUIRED("p", POLY), REQUIRED("q", POLY)},
     .role = ROLE_FUNCTION,
     .summary = "The greatest common divisor of integers or polynomials.",
     .example = "gcd(x^2 - 9, x^2 + 5x + 6);",
     .run = run_gcd},
    {.name = "lcm",
     .parameters = {REQUIRED("p", POLY), REQUIRED("q", POLY)},
     .role = ROLE_FUNCTION,
     .summary = "The least common multiple of integers or polynomials.",
     .example = "lcm(12, 18);",
     .run = run_lcm},
    {.name = "remainder",
     .parameters = {REQUIRED("p", POLY), REQUIRED("q", POLY)},
     .role = ROLE_FUNCTION,
     .summary = "The remainder of a division; for integers it has the sign of p.",
     .example = "remainder(x^4 + x, x^2 + 1);",
     .run = run_remainder},
    {.name = "resultant",
     .parameters = {REQUIRED("p", POLY), REQUIRED("q", POLY), REQUIRED("x", VARIABLE)},
     .role = ROLE_FUNCTION,
     .summary = "The resultant of two polynomials in a variable.",
     .example = "resultant(x^2 + a*x + 1, x - 2, x);",
     .run = run_resultant},
    {.name = "factorize",
     .parameters = {REQUIRED("p", POLY)},
     .role = ROLE_FUNCTION,
     .summary = "The irreducible or prime factors, each with its multiplicity.",
     .example = "factorize(2x^2 - 2);",
     .run = run_factorize},
    {0},
};
