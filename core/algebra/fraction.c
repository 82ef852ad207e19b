/* Quotients of polynomials, in lowest terms. */
#include "core/algebra/poly_divide.h"

static const poly *cancel(elim_env *env, const poly *p, const poly *factor)
{
    if (poly_is_constant(factor))
        return poly_divide_integer(env, p, poly_constant_term(factor));
    const poly *quotient = poly_exact_quotient(env, p, factor);
    return quotient ? quotient : p; /* only after a failure */
}

fraction fraction_make(elim_env *env, const poly *numerator, const poly *nonzero_denominator)
{
    const poly *denominator = nonzero_denominator;
    if (poly_is_si(denominator, 1))
        return (fraction){numerator, denominator};
    const poly *common = poly_gcd(env, numerator, denominator);
    if (poly_leading_sign(denominator) < 0)
        common = poly_negate(env, common);
    if (poly_is_zero(common)) /* only after a failure */
        return fraction_poly(env, numerator);
    return (fraction){cancel(env, numerator, common), cancel(env, denominator, common)};
}

fraction fraction_poly(elim_env *env, const poly *p)
{
    return (fraction){p, poly_si(env, 1)};
}

fraction fraction_rational(elim_env *env, const fmpq_t q)
{
    return (fraction){poly_integer(env, fmpq_numref(q)), poly_integer(env, fmpq_denref(q))};
}

bool fraction_as_rational(fmpq_t q, fraction f)
{
    if (!poly_is_constant(f.numerator) || !poly_is_constant(f.denominator))
        return false;
    fmpz_set(fmpq_numref(q), poly_constant_term(f.numerator));
    fmpz_set(fmpq_denref(q), poly_constant_term(f.denominator));
    return true;
}
