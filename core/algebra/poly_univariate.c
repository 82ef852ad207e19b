/* A polynomial seen in one main variable. */
#include "core/algebra/poly.h"

size_t poly_degree(const poly *p, const term *x)
{
    size_t degree = 0;
    if (!(p->occurs.signature & term_bit(x)))
        return 0;
    for (size_t i = 0; i < p->count; i++) {
        size_t exponent = monomial_exponent(p->summands[i].monomial, x);
        degree = MAX(degree, exponent);
    }
    return degree;
}

const poly *poly_coefficient(elim_env *env, const poly *p, const term *x, size_t exponent)
{
    if (exponent == 0 && !(p->occurs.signature & term_bit(x)))
        return p;
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        if (monomial_exponent(s->monomial, x) == exponent)
            poly_builder_add_summand(&sum, &s->coefficient,
                                     exponent ? monomial_with_exponent(env, s->monomial, x, 0)
                                              : s->monomial);
    return poly_builder_finish(env, &sum);
}

const poly *poly_leading_coefficient(elim_env *env, const poly *p, const term *x)
{
    return poly_coefficient(env, p, x, poly_degree(p, x));
}

const poly *poly_reductum(elim_env *env, const poly *p, const term *x)
{
    size_t degree = poly_degree(p, x);
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        if (monomial_exponent(s->monomial, x) < degree)
            poly_builder_add_summand(&sum, &s->coefficient, s->monomial);
    return poly_builder_finish(env, &sum);
}

const poly *poly_derivative(elim_env *env, const poly *p, const term *x)
{
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        size_t exponent = monomial_exponent(s->monomial, x);
        if (exponent == 0)
            continue;
        summand derived = {.monomial = monomial_with_exponent(env, s->monomial, x, exponent - 1)};
        fmpz_mul_ui(&derived.coefficient, &s->coefficient, exponent);
        vector_push(&sum, derived);
    }
    return poly_builder_finish(env, &sum);
}

/* Horner's rule, homogenised. */
const poly *poly_at_fraction(elim_env *env, const poly *p, const term *x, const poly *numerator,
                             const poly *denominator, size_t d)
{
    size_t degree = poly_degree(p, x);
    const poly *scale = poly_power(env, denominator, d - degree);
    const poly *sum = poly_multiply(env, poly_coefficient(env, p, x, degree), scale);
    while (degree-- > 0 && !env_must_abandon(env)) {
        scale = poly_multiply(env, scale, denominator);
        sum = poly_add(env, poly_multiply(env, sum, numerator),
                       poly_multiply(env, poly_coefficient(env, p, x, degree), scale));
    }
    return sum;
}
