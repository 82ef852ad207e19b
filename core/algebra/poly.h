/* Sparse polynomials with integer coefficients in any number of terms. They are shared, so equal
 * polynomials are the same pointer. Arithmetic never returns NULL: if an exponent passes
 * POLY_MAX_EXPONENT or a limit stops a long operation, env records the failure, the result is some
 * polynomial, and the caller unwinds at its next poll. */
#ifndef ELIM_CORE_ALGEBRA_POLY_H
#define ELIM_CORE_ALGEBRA_POLY_H

#include "core/algebra/number.h"
#include "core/algebra/term.h"

#define POLY_MAX_EXPONENT 1000000

typedef struct power {
    const term *base;
    size_t exponent; /* positive */
} power;

/* A product of powers, with the bases ascending by term_compare. Shared. */
typedef struct monomial {
    object header;
    occurrences occurs;
    size_t degree;
    size_t count; /* 0 for the monomial 1 */
    power powers[];
} monomial;

typedef struct summand {
    fmpz coefficient; /* not 0 */
    const monomial *monomial;
} summand;

/* The summands descend lexicographically, as they are printed: x^2 + 2*x*y + x + y + 1. */
struct poly {
    object header;
    occurrences occurs;
    size_t degree; /* total; 0 for every constant */
    size_t count;  /* 0 for the polynomial 0 */
    summand summands[];
};

typedef VECTOR(const poly *) poly_list;

bool poly_list_has(const poly_list *list, const poly *p);

const monomial *monomial_make(elim_env *env, const power *ascending, size_t count);
const monomial *monomial_multiply(elim_env *env, const monomial *a, const monomial *b);
size_t monomial_exponent(const monomial *m, const term *x);
bool monomial_divides(const monomial *a, const monomial *b);
int monomial_compare(const monomial *a, const monomial *b); /* negative if a is printed first */

/* m with another exponent, which may be 0, for its base x; m itself if x is none. */
const monomial *monomial_with_exponent(elim_env *env, const monomial *m, const term *x,
                                       size_t exponent);

/* A sum in the making, in any order: "poly_builder sum = {0};". Finishing releases it. */
typedef VECTOR(summand) poly_builder;
void poly_builder_add_summand(poly_builder *sum, const fmpz_t coefficient, const monomial *m);
void poly_builder_add(poly_builder *sum, const poly *p);
void poly_builder_add_scaled(poly_builder *sum, const fmpz_t factor, const poly *p);
const poly *poly_builder_finish(elim_env *env, poly_builder *sum);

const poly *poly_integer(elim_env *env, const fmpz_t n);
const poly *poly_si(elim_env *env, slong n);
const poly *poly_term(elim_env *env, const term *t);
const poly *poly_summand(elim_env *env, const fmpz_t coefficient, const monomial *m);

/* head(arguments), evaluated where it is a term_function with an integer value at integers. */
const poly *poly_apply(elim_env *env, const term *head, const poly *const *arguments, size_t arity);

const poly *poly_add(elim_env *env, const poly *a, const poly *b);
const poly *poly_subtract(elim_env *env, const poly *a, const poly *b);
const poly *poly_negate(elim_env *env, const poly *p);
const poly *poly_multiply(elim_env *env, const poly *a, const poly *b);
const poly *poly_power(elim_env *env, const poly *p, size_t exponent);
const poly *poly_scale(elim_env *env, const poly *p, const fmpz_t factor);
const poly *poly_scale_si(elim_env *env, const poly *p, slong factor);
const poly *poly_add_integer(elim_env *env, const poly *p, const fmpz_t n);
const poly *poly_add_si(elim_env *env, const poly *p, slong n);
const poly *poly_divide_integer(elim_env *env, const poly *p, const fmpz_t divisor); /* exactly */

/* s*a + t*b */
const poly *poly_combine(elim_env *env, const fmpz_t s, const poly *a, const fmpz_t t,
                         const poly *b);

static inline bool poly_is_zero(const poly *p)
{
    return p->count == 0;
}

static inline bool poly_is_constant(const poly *p)
{
    return p->degree == 0;
}

bool poly_is_si(const poly *p, slong n);
const term *poly_as_term(const poly *p);       /* NULL unless p is one term */
const fmpz *poly_constant_term(const poly *p); /* borrowed; points to 0 if there is none */
int poly_leading_sign(const poly *p);          /* of the first summand; 0 for 0 */
const poly *poly_without_constant(elim_env *env, const poly *p);
void poly_content(fmpz_t content, const poly *p); /* the gcd of the coefficients, >= 0 */

/* p without its content, and with a positive leading coefficient: mind poly_leading_sign(p). */
const poly *poly_primitive(elim_env *env, const poly *p);

/* A total order that depends on the structure alone. */
int poly_compare(const poly *a, const poly *b);

/* An order that ignores the constant terms and puts shorter polynomials first. */
int poly_compare_variable_parts(const poly *a, const poly *b);

/* p as a polynomial in x. These do not look into the arguments of applications. */
size_t poly_degree(const poly *p, const term *x);
const poly *poly_coefficient(elim_env *env, const poly *p, const term *x, size_t exponent);
const poly *poly_leading_coefficient(elim_env *env, const poly *p, const term *x);
const poly *poly_reductum(elim_env *env, const poly *p, const term *x);
const poly *poly_derivative(elim_env *env, const poly *p, const term *x);

/* denominator^d * p(x = numerator/denominator), for d >= the degree of p in x. */
const poly *poly_at_fraction(elim_env *env, const poly *p, const term *x, const poly *numerator,
                             const poly *denominator, size_t d);

/* Adds the indeterminates of p to the set; poly_gather_all adds the terms inside them too. */
void poly_gather_terms(map *set, const poly *p);
void poly_gather_all(map *set, const poly *p);

/* A superset of the term_bit of each key. */
uint64_t term_set_signature(const map *set);

/* Whether x occurs in p at any depth. */
bool poly_mentions(const poly *p, const term *x);
bool poly_mentions_any(const poly *p, const term_list *variables);

/* An indeterminate of p that has x inside it; NULL if p is a polynomial in x. */
const term *poly_term_around(const poly *p, const term *x);

/* Simultaneous substitution at any depth; `images` maps terms to polynomials. */
const poly *poly_substitute_all(elim_env *env, const poly *p, const map *images);
const poly *poly_substitute(elim_env *env, const poly *p, const term *x, const poly *image);

/* A quotient whose denominator has a positive leading coefficient and no factor in common with the
 * numerator. */
typedef struct fraction {
    const poly *numerator, *denominator;
} fraction;

fraction fraction_make(elim_env *env, const poly *numerator, const poly *nonzero_denominator);
fraction fraction_poly(elim_env *env, const poly *p);
fraction fraction_rational(elim_env *env, const fmpq_t q);
bool fraction_as_rational(fmpq_t q, fraction f);

#endif
