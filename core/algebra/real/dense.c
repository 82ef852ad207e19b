#include "core/algebra/real/dense.h"

#include "core/algebra/real/tuning.def"

#include <assert.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/ulong_extras.h>

static void extend(dense *p, size_t count, const poly_ring *ring)
{
    vector_reserve(p, count);
    while (p->count < count)
        fmpz_mpoly_init(&p->items[p->count++], ring->context);
}

void dense_truncate(dense *p, size_t count, const poly_ring *ring)
{
    while (p->count > count || (p->count && vector_last(p).length == 0))
        fmpz_mpoly_clear(&vector_pop(p), ring->context);
}

void dense_clear(dense *p, const poly_ring *ring)
{
    dense_truncate(p, 0, ring);
    vector_clear(p);
}

void dense_list_clear(dense_list *list, const poly_ring *ring)
{
    for (size_t i = 0; i < list->count; i++)
        dense_clear(&list->items[i], ring);
    vector_clear(list);
}

dense dense_copy(const dense *p, const poly_ring *ring)
{
    dense copy = {0};
    extend(&copy, p->count, ring);
    for (size_t i = 0; i < p->count; i++)
        fmpz_mpoly_set(&copy.items[i], &p->items[i], ring->context);
    return copy;
}

static size_t limbs(const fmpz_mpoly_t p)
{
    return (size_t)_fmpz_vec_max_limbs(p->coeffs, p->length);
}

size_t dense_size(const dense *p)
{
    size_t size = 0;
    for (size_t i = 0; i < p->count; i++)
        size += (size_t)p->items[i].length * limbs(&p->items[i]);
    return size;
}

exponent_field exponent_field_of(const fmpz_mpoly_t p, slong x, const poly_ring *ring)
{
    assert(p->bits <= FLINT_BITS && ring->context->minfo->ord == ORD_LEX);
    exponent_field field = {mpoly_words_per_exp_sp(p->bits, ring->context->minfo),
                            .mask = UWORD_MAX >> (FLINT_BITS - p->bits)};
    mpoly_gen_offset_shift_sp(&field.offset, &field.shift, x, p->bits, ring->context->minfo);
    return field;
}

/* The terms of one coefficient come in their order. */
dense dense_from_sparse(const fmpz_mpoly_t p, slong x, const poly_ring *ring)
{
    dense result = {0};
    exponent_field field = exponent_field_of(p, x, ring);
    for (slong i = 0; i < p->length; i++) {
        size_t exponent = exponent_of(p, i, field);
        extend(&result, exponent + 1, ring);
        fmpz_mpoly_struct *c = &result.items[exponent];
        if (!c->length)
            fmpz_mpoly_fit_length_reset_bits(c, 1, p->bits, ring->context);
        else
            fmpz_mpoly_fit_length(c, c->length + 1, ring->context);
        fmpz_set(&c->coeffs[c->length], &p->coeffs[i]);
        mpoly_monomial_set(&c->exps[field.words * c->length], &p->exps[field.words * i],
                           field.words);
        exponent_erase(c, c->length++, field);
    }
    return result;
}

void dense_to_sparse(fmpz_mpoly_t out, const dense *p, slong x, const poly_ring *ring)
{
    fmpz_mpoly_univar_t terms;
    fmpz_mpoly_univar_init(terms, ring->context);
    for (size_t i = p->count; i-- > 0;)
        fmpz_mpoly_univar_set_coeff_ui(terms, i, &p->items[i], ring->context);
    fmpz_mpoly_from_univar(out, terms, x, ring->context);
    fmpz_mpoly_univar_clear(terms, ring->context);
}

dense dense_derivative(const dense *p, const poly_ring *ring)
{
    dense result = {0};
    for (size_t i = 1; i < p->count; i++) {
        extend(&result, i, ring);
        fmpz_mpoly_scalar_mul_ui(&result.items[i - 1], &p->items[i], i, ring->context);
    }
    return result;
}

size_t dense_stride(const dense *p, size_t multiple)
{
    for (size_t i = 1; i < p->count && multiple != 1; i++)
        multiple = p->items[i].length ? n_gcd(multiple, i) : multiple;
    return multiple;
}

dense dense_deflate(const dense *p, size_t stride, const poly_ring *ring)
{
    dense result = {0};
    extend(&result, (p->count + stride - 1) / stride, ring);
    for (size_t i = 0; i < result.count; i++)
        fmpz_mpoly_set(&result.items[i], &p->items[i * stride], ring->context);
    return result;
}

void dense_remove_content(dense *p, const poly_ring *ring)
{
    fmpz_t content;
    fmpz_init(content);
    for (size_t i = 0; i < p->count; i++)
        for (slong j = 0; j < p->items[i].length && !fmpz_is_one(content); j++)
            fmpz_gcd(content, content, &p->items[i].coeffs[j]);
    for (size_t i = 0; i < p->count && !fmpz_is_one(content); i++)
        fmpz_mpoly_scalar_divexact_fmpz(&p->items[i], &p->items[i], content, ring->context);
    fmpz_clear(content);
}

void dense_evaluate(fmpz_mpoly_t out, const dense *p, const fmpq_t q, const poly_ring *ring)
{
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    fmpz_mpoly_zero(out, ring->context);
    for (size_t i = p->count; i-- > 0;) {
        fmpz_mpoly_scalar_fmma(out, out, fmpq_numref(q), &p->items[i], scale, ring->context);
        fmpz_mul(scale, scale, fmpq_denref(q));
    }
    fmpz_clear(scale);
}

bool pay_in_advance(elim_env *env, uint64_t steps)
{
    env_spend(env, MIN(steps, env->work_limit - MIN(env->work, env->work_limit)));
    return !env_should_stop(env);
}

static bool afford(elim_env *env, const fmpz_mpoly_t a, const fmpz_mpoly_t b)
{
    return pay_in_advance(env, 2 + (uint64_t)a->length * (uint64_t)b->length *
                                       (4 + limbs(a) * limbs(b)) / 48);
}

/* Applies FLINT's univariate operation, which is much faster on long dense operands, if a and b are
 * such and have the same one variable. */
static bool apply_univariate(elim_env *env,
                             void (*operation)(fmpz_poly_t, const fmpz_poly_t, const fmpz_poly_t),
                             fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                             const poly_ring *ring)
{
    if ((uint64_t)MIN(a->length, b->length) < tuned(env, real_long_operand))
        return false;
    slong x = 0;
    while (!fmpz_mpoly_get_term_var_exp_ui(a, 0, x, ring->context))
        x++;
    if (!fmpz_mpoly_is_fmpz_poly(a, x, ring->context) ||
        !fmpz_mpoly_is_fmpz_poly(b, x, ring->context))
        return false;
    fmpz_poly_t left, right;
    fmpz_poly_init(left);
    fmpz_poly_init(right);
    fmpz_mpoly_get_fmpz_poly(left, a, x, ring->context);
    fmpz_mpoly_get_fmpz_poly(right, b, x, ring->context);
    operation(left, left, right);
    fmpz_mpoly_set_fmpz_poly(out, left, x, ring->context);
    fmpz_poly_clear(left);
    fmpz_poly_clear(right);
    return true;
}

static void multiply(elim_env *env, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                     const poly_ring *ring)
{
    if (afford(env, a, b) && !apply_univariate(env, fmpz_poly_mul, out, a, b, ring))
        fmpz_mpoly_mul(out, a, b, ring->context);
}

static void multiply_all(elim_env *env, dense *p, const fmpz_mpoly_t factor, const poly_ring *ring)
{
    for (size_t i = 0; i < p->count && !fmpz_mpoly_is_one(factor, ring->context); i++)
        multiply(env, &p->items[i], &p->items[i], factor, ring);
}

static void divide_all(elim_env *env, dense *p, const fmpz_mpoly_t divisor, const poly_ring *ring)
{
    for (size_t i = 0; i < p->count && !fmpz_mpoly_is_one(divisor, ring->context); i++)
        if (afford(env, &p->items[i], divisor) &&
            !apply_univariate(env, fmpz_poly_div, &p->items[i], &p->items[i], divisor, ring))
            fmpz_mpoly_divides(&p->items[i], &p->items[i], divisor, ring->context);
}

/* Replaces a by its pseudo-remainder; `quotient` is empty, or NULL. */
static void pseudo_divide(elim_env *env, dense *a, const dense *b, dense *quotient,
                          const poly_ring *ring)
{
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, ring->context);
    while (a->count >= b->count && !env_failed(env)) {
        size_t shift = a->count - b->count;
        fmpz_mpoly_struct top = vector_pop(a);
        multiply_all(env, a, &vector_last(b), ring);
        for (size_t i = 0; i + 1 < b->count && top.length; i++) {
            multiply(env, product, &top, &b->items[i], ring);
            fmpz_mpoly_sub(&a->items[shift + i], &a->items[shift + i], product, ring->context);
        }
        if (quotient) {
            multiply_all(env, quotient, &vector_last(b), ring);
            extend(quotient, shift + 1, ring);
            fmpz_mpoly_swap(&quotient->items[shift], &top, ring->context);
        }
        fmpz_mpoly_clear(&top, ring->context);
    }
    dense_truncate(a, env_failed(env) ? 0 : a->count, ring);
    fmpz_mpoly_clear(product, ring->context);
}

dense dense_quotient(elim_env *env, const dense *a, const dense *b, const poly_ring *ring)
{
    dense remainder = dense_copy(a, ring), quotient = {0};
    pseudo_divide(env, &remainder, b, &quotient, ring);
    dense_clear(&remainder, ring);
    dense_remove_content(&quotient, ring);
    return quotient;
}

void dense_reduce(elim_env *env, dense *a, const dense *b, const poly_ring *ring)
{
    pseudo_divide(env, a, b, NULL, ring);
    dense_remove_content(a, ring);
}

void dense_make_primitive(elim_env *env, dense *p, const poly_ring *ring)
{
    fmpz_mpoly_t content;
    fmpz_mpoly_init(content, ring->context);
    bool known = p->count;
    for (size_t i = p->count; known && i-- > 0 && !fmpz_mpoly_is_one(content, ring->context);)
        known = afford(env, content, &p->items[i]) &&
                fmpz_mpoly_gcd(content, content, &p->items[i], ring->context);
    if (known)
        divide_all(env, p, content, ring);
    fmpz_mpoly_clear(content, ring->context);
}

/* Replaces a by prem(a, -b). */
static void negated_remainder(elim_env *env, dense *a, const dense *b, const poly_ring *ring)
{
    bool negative = (a->count - b->count) % 2 == 0;
    pseudo_divide(env, a, b, NULL, ring);
    for (size_t i = 0; i < a->count && negative; i++)
        fmpz_mpoly_neg(&a->items[i], &a->items[i], ring->context);
}

/* With s the principal coefficient of the regular subresultant S_d, and S_(d-1) of degree e:
 *     S_e = (lc(S_(d-1)) / s)^(d-e-1) * S_(d-1),
 *     S_(e-1) = prem(S_d, -S_(d-1)) / (s^(d-e) * lc(S_d))                       (Ducos 2000). */
dense_list dense_subresultants(elim_env *env, const dense *a, const dense *b, const poly_ring *ring)
{
    if (a->count < b->count)
        return dense_subresultants(env, b, a, ring);
    dense_list chain = {0};
    fmpz_mpoly_t s;
    fmpz_mpoly_init(s, ring->context);
    fmpz_mpoly_one(s, ring->context);
    for (size_t i = b->count; i < a->count; i++)
        multiply(env, s, s, &vector_last(b), ring);
    dense previous = *b, next = dense_copy(a, ring);
    negated_remainder(env, &next, b, ring);
    while (next.count && !env_failed(env)) {
        size_t gap = previous.count - next.count;
        dense regular = dense_copy(&next, ring);
        for (size_t i = 1; i < gap; i++) {
            multiply_all(env, &regular, &vector_last(&next), ring);
            divide_all(env, &regular, s, ring);
        }
        vector_push(&chain, regular);
        if (next.count == 1)
            break;
        dense remainder = dense_copy(&previous, ring);
        negated_remainder(env, &remainder, &next, ring);
        divide_all(env, &remainder, &vector_last(&previous), ring);
        for (size_t i = 0; i < gap; i++)
            divide_all(env, &remainder, s, ring);
        dense_clear(&next, ring);
        next = remainder;
        previous = regular;
        fmpz_mpoly_set(s, &vector_last(&regular), ring->context);
    }
    dense_clear(&next, ring);
    fmpz_mpoly_clear(s, ring->context);
    return chain;
}
