/* Mutable polynomials with exponent vectors, sorted in the block order of groebner.h.
 *
 * A monomial is stored as its key, so that the order is lexicographic on keys, and a product's key
 * is the sum of the keys. For a block x1, ..., xk in the graded reverse lexicographic order, the
 * key has the sums e1 + ... + ek, ..., e1 + e2, e1. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_DISTRIBUTED_H
#define ELIM_CORE_ALGEBRA_GROEBNER_DISTRIBUTED_H

#include "core/algebra/groebner.h"

typedef struct block_order {
    term_list variables; /* the first block, then the second */
    map index;
    size_t split, width; /* the sizes of the first block and of both */
    monomial_order kind; /* within the first block */
} block_order;

/* The order on the indeterminates of the polynomials and of `extra` (or NULL). */
void block_order_init(block_order *order, const poly_list *polys, const poly *extra,
                      const term_list *first);

/* One block of just these variables, the first one greatest. */
void block_order_init_single(block_order *order, const term_list *variables, monomial_order kind);
void block_order_clear(block_order *order);

typedef int32_t exponent;

void key_to_exponents(const block_order *order, exponent *exponents, const exponent *key);
void key_of_exponents(const block_order *order, exponent *key, const exponent *exponents);
int key_compare(const block_order *order, const exponent *a, const exponent *b);
const monomial *exponents_to_monomial(elim_env *env, const block_order *order,
                                      const exponent *exponents);

/* "distributed p = {0};" is the polynomial 0. The summands descend. */
typedef struct distributed {
    fmpz *coefficients;
    exponent *keys; /* `width` for each summand */
    size_t count, capacity;
} distributed;

static inline const exponent *distributed_key(const block_order *order, const distributed *p,
                                              size_t i)
{
    return p->keys + i * order->width;
}

distributed distributed_from_poly(const block_order *order, const poly *p);
const poly *distributed_to_poly(elim_env *env, const block_order *order, const distributed *p);

/* p times the monomial that takes its leading key to `lead`. */
distributed distributed_shifted(const block_order *order, const distributed *p,
                                const exponent *lead);

/* Cancels summand i of p by a multiple of g, whose leading monomial divides it and whose leading
 * coefficient is positive. p is multiplied by a positive number for that. `spare` is work space. */
void distributed_cancel(elim_env *env, const block_order *order, distributed *p, size_t i,
                        const distributed *g, distributed *spare);

/* Divides by the content, and by the sign of the leading coefficient unless `keep_sign`. */
void distributed_make_primitive(distributed *p, bool keep_sign);

void distributed_clear(distributed *p);

#endif
