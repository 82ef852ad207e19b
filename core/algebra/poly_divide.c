/* Quotients, gcds and resultants. */
#include "core/algebra/poly_divide.h"

#include "core/algebra/real/resultant.h"

/* Two polynomials and a result in their common ring. */
typedef struct operands {
    poly_ring ring;
    fmpz_mpoly_t a, b, result;
} operands;

static void operands_init(operands *o, const poly *a, const poly *b, const term *x)
{
    poly_ring_init_for(&o->ring, (const poly *[]){a, b}, 2, x);
    poly_init_flint(o->a, a, &o->ring);
    poly_init_flint(o->b, b, &o->ring);
    fmpz_mpoly_init(o->result, o->ring.context);
}

/* The result if there is one, else NULL. */
static const poly *operands_finish(elim_env *env, operands *o, bool has_result)
{
    const poly *result = has_result ? poly_from_flint(env, o->result, &o->ring) : NULL;
    env_spend(env, 20 + 2 * (uint64_t)(o->a->length + o->b->length));
    fmpz_mpoly_clear(o->a, o->ring.context);
    fmpz_mpoly_clear(o->b, o->ring.context);
    fmpz_mpoly_clear(o->result, o->ring.context);
    poly_ring_clear(&o->ring);
    return result;
}

static const poly *or_failure(elim_env *env, const poly *result, const char *operation)
{
    if (result)
        return result;
    env_fail(env, "the polynomials are too large for %s", operation);
    return poly_si(env, 1);
}

const poly *poly_exact_quotient(elim_env *env, const poly *a, const poly *b)
{
    if (poly_is_zero(b))
        return NULL;
    if (poly_is_zero(a) || poly_is_si(b, 1))
        return a;
    if (b->degree > a->degree || (b->occurs.signature & ~a->occurs.signature))
        return NULL;
    operands o;
    operands_init(&o, a, b, NULL);
    return operands_finish(env, &o, fmpz_mpoly_divides(o.result, o.a, o.b, o.ring.context));
}

static const poly *gcd_of_contents(elim_env *env, const poly *a, const poly *b)
{
    fmpz_t left, right;
    fmpz_init(left);
    fmpz_init(right);
    poly_content(left, a);
    poly_content(right, b);
    fmpz_gcd(left, left, right);
    const poly *gcd = poly_integer(env, left);
    fmpz_clear(left);
    fmpz_clear(right);
    return gcd;
}

const poly *poly_gcd(elim_env *env, const poly *a, const poly *b)
{
    if (poly_is_zero(a) || poly_is_zero(b) || a == b) {
        const poly *other = poly_is_zero(a) ? b : a;
        return poly_leading_sign(other) < 0 ? poly_negate(env, other) : other;
    }
    if (!(a->occurs.signature & b->occurs.signature))
        return gcd_of_contents(env, a, b);
    operands o;
    operands_init(&o, a, b, NULL);
    bool done = !env_must_abandon(env) && fmpz_mpoly_gcd(o.result, o.a, o.b, o.ring.context);
    env_spend(env, 10 * (a->count + b->count));
    return or_failure(env, operands_finish(env, &o, done), "a gcd");
}

pseudo_division poly_pseudo_divide(elim_env *env, const poly *a, const poly *b, const term *x)
{
    size_t degree = poly_degree(b, x);
    const poly *lead = poly_leading_coefficient(env, b, x), *tail = poly_reductum(env, b, x);
    pseudo_division d = {poly_si(env, 0), a, 0};
    while (!poly_is_zero(d.remainder) && poly_degree(d.remainder, x) >= degree &&
           !env_must_abandon(env)) {
        const poly *shift =
            poly_power(env, poly_term(env, x), poly_degree(d.remainder, x) - degree);
        const poly *next = poly_multiply(env, poly_leading_coefficient(env, d.remainder, x), shift);
        d.quotient = poly_add(env, poly_multiply(env, lead, d.quotient), next);
        d.remainder =
            poly_subtract(env, poly_multiply(env, lead, poly_reductum(env, d.remainder, x)),
                          poly_multiply(env, next, tail));
        d.steps++;
    }
    return d;
}

/* Beyond this degree polynomials are too sparse for a dense list of coefficients. */
#define DENSE_DEGREE 2000

/* Sets the result to the resultant of the operands, which have positive degrees in x. */
static bool find_resultant(elim_env *env, operands *o, const term *x)
{
    slong index = (slong)map_find(&o->ring.index, x)->number;
    if (fmpz_mpoly_degree_si(o->a, index, o->ring.context) > DENSE_DEGREE ||
        fmpz_mpoly_degree_si(o->b, index, o->ring.context) > DENSE_DEGREE)
        return !env_must_abandon(env) &&
               fmpz_mpoly_resultant(o->result, o->a, o->b, index, o->ring.context);
    dense a = dense_from_sparse(o->a, index, &o->ring),
          b = dense_from_sparse(o->b, index, &o->ring);
    dense_resultant(env, o->result, &a, &b, &o->ring, NULL);
    dense_clear(&a, &o->ring);
    dense_clear(&b, &o->ring);
    return !env_failed(env);
}

const poly *poly_resultant(elim_env *env, const poly *a, const poly *b, const term *x)
{
    size_t m = poly_degree(a, x), n = poly_degree(b, x);
    if (poly_is_zero(a) || poly_is_zero(b))
        return poly_si(env, 0);
    if (m == 0 || n == 0)
        return m == 0 ? poly_power(env, a, n) : poly_power(env, b, m);
    operands o;
    operands_init(&o, a, b, x);
    return or_failure(env, operands_finish(env, &o, find_resultant(env, &o, x)), "a resultant");
}

const poly *poly_discriminant(elim_env *env, const poly *p, const term *x)
{
    const poly *multiple = poly_resultant(env, p, poly_derivative(env, p, x), x);
    const poly *found = poly_exact_quotient(env, multiple, poly_leading_coefficient(env, p, x));
    if (!found) /* after a failure */
        return multiple;
    return poly_degree(p, x) % 4 < 2 ? found : poly_negate(env, found);
}
