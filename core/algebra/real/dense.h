/* Polynomials in one main variable with FLINT's multivariate polynomials as coefficients, and their
 * subresultants: "dense p = {0};". Unlike FLINT's own functions, these count their work and can be
 * stopped. After a failure the results are valid but mean nothing. */
#ifndef ELIM_CORE_ALGEBRA_REAL_DENSE_H
#define ELIM_CORE_ALGEBRA_REAL_DENSE_H

#include "core/algebra/poly_ring.h"

/* Pays in advance for a call of FLINT, which cannot be stopped, and tells whether to make it. A
 * call beyond the quota is not made, and costs only what was left. */
bool pay_in_advance(elim_env *env, uint64_t steps);

/* Where FLINT packs the exponents of one variable of a polynomial. Rings are lexicographic here,
 * and exponents fit a word. */
typedef struct exponent_field {
    slong words, offset, shift;
    ulong mask;
} exponent_field;

exponent_field exponent_field_of(const fmpz_mpoly_t p, slong x, const poly_ring *ring);

static inline ulong exponent_of(const fmpz_mpoly_t p, slong i, exponent_field field)
{
    return p->exps[field.words * i + field.offset] >> field.shift & field.mask;
}

static inline void exponent_erase(fmpz_mpoly_t p, slong i, exponent_field field)
{
    p->exps[field.words * i + field.offset] &= ~(field.mask << field.shift);
}

/* Item i is the coefficient of x^i, and the last one is not 0. */
typedef VECTOR(fmpz_mpoly_struct) dense;
typedef VECTOR(dense) dense_list;

static inline slong dense_degree(const dense *p)
{
    return (slong)p->count - 1;
}

void dense_truncate(dense *p, size_t count, const poly_ring *ring);
void dense_clear(dense *p, const poly_ring *ring);
void dense_list_clear(dense_list *list, const poly_ring *ring);
dense dense_copy(const dense *p, const poly_ring *ring);
size_t dense_size(const dense *p); /* roughly, in machine words */

/* x is an index into the ring's variables. */
dense dense_from_sparse(const fmpz_mpoly_t p, slong x, const poly_ring *ring);
void dense_to_sparse(fmpz_mpoly_t out, const dense *p, slong x, const poly_ring *ring);

/* The gcd of `multiple` and the exponents of p; and q with p(x) = q(x^stride). */
size_t dense_stride(const dense *p, size_t multiple);
dense dense_deflate(const dense *p, size_t stride, const poly_ring *ring);

dense dense_derivative(const dense *p, const poly_ring *ring);
void dense_remove_content(dense *p, const poly_ring *ring); /* the positive integer one */

/* A positive multiple of p(q). */
void dense_evaluate(fmpz_mpoly_t out, const dense *p, const fmpq_t q, const poly_ring *ring);

/* Divides p by the gcd of its coefficients. */
void dense_make_primitive(elim_env *env, dense *p, const poly_ring *ring);

/* Pseudo-division by b, which is not 0, up to a positive integer. The second replaces a. */
dense dense_quotient(elim_env *env, const dense *a, const dense *b, const poly_ring *ring);
void dense_reduce(elim_env *env, dense *a, const dense *b, const poly_ring *ring);

/* The subresultants whose principal coefficients are not 0, in descending degrees below those of a
 * and b, which are positive. The operand of the higher degree counts as the first. */
dense_list dense_subresultants(elim_env *env, const dense *a, const dense *b,
                               const poly_ring *ring);

#endif
