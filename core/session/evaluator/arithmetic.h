/* Arithmetic on scalars within the stated limits. After a failure the result is some scalar. */
#ifndef ELIM_CORE_SESSION_EVALUATOR_ARITHMETIC_H
#define ELIM_CORE_SESSION_EVALUATOR_ARITHMETIC_H

#include "core/session/state.h"

/* Whether rlnzden or rlposden is on, so that atoms get no quotient terms. */
bool scalar_clears_denominators(const elim_env *env);

/* A value as an operand; a statement without a value counts as 0. False for NULL. */
bool scalar_from_value(session *s, const value *v, fraction *f);

/* A long sum in the making: "scalar_sum sum = {0};". Finishing releases it. */
typedef struct scalar_sum {
    poly_builder whole;
    map parts; /* denominator -> poly_builder */
} scalar_sum;

void scalar_sum_add(scalar_sum *sum, fraction f);
fraction scalar_sum_finish(session *s, scalar_sum *sum);

fraction scalar_negate(session *s, fraction f);
fraction scalar_subtract(session *s, fraction a, fraction b);
fraction scalar_multiply(session *s, fraction a, fraction b);
fraction scalar_divide(session *s, fraction a, fraction b);
fraction scalar_power(session *s, fraction base, fraction exponent);
int scalar_compare_numbers(session *s, fraction a, fraction b);

/* The sign of a - b, if both are real algebraic numbers; otherwise false, which is no failure. */
bool scalar_compare(session *s, const value *a, const value *b, int *sign);

/* The scalar with its algebraic numbers reduced. It is defined just where it was. */
const value *scalar_with_reduced_numbers(session *s, const value *v);

/* f as a polynomial, with a quotient term if need be. */
const poly *scalar_as_argument(session *s, fraction f);

/* head(arguments), where `function` is what the head means. */
fraction scalar_apply(session *s, const term *head, term_function function,
                      const fraction *arguments, size_t count);

/* The binder t with other arguments. */
fraction scalar_rebind(session *s, const term *t, const fraction *arguments);

/* The binder for an application as it is written, unless its head is the user's own or is syntax.
 * Any other term stays as it is. */
const term *scalar_close(session *s, const term *t);

/* Lets the noted partial terms inside a new binder speak of its bound variable. */
void scalar_bind_partial_terms(session *s, const term *binder);

/* Where s->partial_terms from `mark` on are defined; those terms are taken off. */
const formula *atoms_domain(session *s, size_t mark);

/* An atom whose sides have cancelled, marked so that it is printed with that side: t = t. Any other
 * formula, and NULL, stays as it is. */
const formula *atoms_mark_equal_sides(session *s, const formula *atom, const value *side);

#endif
