/* The orders of terms, monomials and polynomials. Equal parts are equal pointers, so a comparison
 * follows one path to the first difference, and needs no recursion. */
#include "core/algebra/poly.h"

#include <string.h>

/* Where two objects first differ: a decided order, or two distinct terms that decide it. */
typedef struct difference {
    int order;
    const term *left, *right;
} difference;

static difference decided(bool left_is_first)
{
    return (difference){.order = left_is_first ? -1 : 1};
}

static difference monomial_difference(const monomial *a, const monomial *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        if (a->powers[i].base != b->powers[i].base)
            return (difference){0, a->powers[i].base, b->powers[i].base};
        if (a->powers[i].exponent != b->powers[i].exponent)
            return decided(a->powers[i].exponent > b->powers[i].exponent);
    }
    return decided(a->count > b->count);
}

/* A missing summand counts as the constant 0, so that p - 1 < p < p + 1. */
static bool precedes_nothing(const summand *s)
{
    return s->monomial->count > 0 || fmpz_sgn(&s->coefficient) < 0;
}

static difference poly_difference(const poly *a, const poly *b)
{
    size_t i = 0;
    for (; i < a->count && i < b->count; i++) {
        const summand *s = &a->summands[i], *t = &b->summands[i];
        if (s->monomial != t->monomial)
            return monomial_difference(s->monomial, t->monomial);
        if (!fmpz_equal(&s->coefficient, &t->coefficient))
            return decided(fmpz_cmp(&s->coefficient, &t->coefficient) < 0);
    }
    return decided(i < a->count ? precedes_nothing(&a->summands[i])
                                : !precedes_nothing(&b->summands[i]));
}

static difference term_difference(const term *a, const term *b)
{
    if ((a->arity > 0) != (b->arity > 0))
        return decided(a->arity > 0);
    if (a->name_key != b->name_key)
        return decided(a->name_key < b->name_key);
    if (a->head != b->head) {
        int order = strcmp(a->name, b->name);
        if (order == 0)
            order = strcmp(a->sort ? a->sort->name : "", b->sort ? b->sort->name : "");
        return decided(order < 0);
    }
    if (a->depth != b->depth)
        return decided(a->depth < b->depth);
    for (size_t i = 0; i < a->arity && i < b->arity; i++)
        if (a->arguments[i] != b->arguments[i])
            return poly_difference(a->arguments[i], b->arguments[i]);
    return decided(a->arity < b->arity);
}

static int follow(difference d)
{
    while (d.order == 0)
        d = term_difference(d.left, d.right);
    return d.order;
}

int term_compare(const term *a, const term *b)
{
    return a == b ? 0 : follow(term_difference(a, b));
}

int monomial_compare(const monomial *a, const monomial *b)
{
    return a == b ? 0 : follow(monomial_difference(a, b));
}

int poly_compare(const poly *a, const poly *b)
{
    return a == b ? 0 : follow(poly_difference(a, b));
}

static size_t variable_summands(const poly *p)
{
    return p->count - !fmpz_is_zero(poly_constant_term(p));
}

int poly_compare_variable_parts(const poly *a, const poly *b)
{
    size_t m = variable_summands(a), n = variable_summands(b);
    if (m != n)
        return m < n ? -1 : 1;
    for (size_t i = 0; i < n; i++)
        if (a->summands[i].monomial != b->summands[i].monomial)
            return monomial_compare(a->summands[i].monomial, b->summands[i].monomial);
    for (size_t i = 0; i < n; i++)
        if (!fmpz_equal(&a->summands[i].coefficient, &b->summands[i].coefficient))
            return fmpz_cmp(&a->summands[i].coefficient, &b->summands[i].coefficient);
    return 0;
}
