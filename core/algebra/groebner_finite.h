/* Systems with finitely many solutions, by linear algebra in the quotient by their ideal (Cox,
 * Little and O'Shea, Using Algebraic Geometry, chapter 2).
 *
 * Coefficients are rational functions of the parameters. Their denominators divide powers of the
 * leading coefficients of the basis, so all results specialise wherever the basis does. After a
 * failure the results are valid but mean nothing, and the quotient can be used again. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_FINITE_H
#define ELIM_CORE_ALGEBRA_GROEBNER_FINITE_H

#include "core/algebra/groebner.h"

typedef struct quotient quotient;

/* For a basis without a constant, in the order of groebner_basis. NULL, which is no failure, if the
 * solutions are infinitely many, or too many for dense matrices. */
quotient *quotient_new(elim_env *env, const poly_list *basis, const term_list *variables,
                       const term_list *parameters);
void quotient_free(quotient *q); /* takes NULL */

/* The number of complex solutions, with their multiplicities. */
size_t quotient_dimension(const quotient *q);

/* Appends the reduced lexicographic basis, as groebner_generic_basis does, of the polynomials whose
 * product with h lies in the ideal. */
void quotient_lex_basis(quotient *q, const term_list *variables, const poly *h, poly_list *basis);

/* The characteristic polynomial of the multiplication by t, in x and without denominators. Its
 * roots are the values of t at the solutions, with their multiplicities (Stickelberger). */
const poly *quotient_characteristic(quotient *q, const poly *t, const term *x);

/* The normal form of p at x = t, without its denominator, for p in x alone. */
const poly *quotient_compose(quotient *q, const poly *p, const term *x, const poly *t);

/* The rational univariate representation (Rouillier 1999). With f that characteristic polynomial,
 * this is a polynomial g in x, over a denominator in the parameters, for which p = g(t)/f'(t) at
 * each solution where t is a simple root. At a root of multiplicity m that belongs to one solution
 * alone, g and f' are each derived m - 1 more times. */
fraction quotient_represent(quotient *q, const poly *t, const poly *p, const term *x);

/* Whether the product of the polynomials is 0 at every solution. For a quotient without parameters.
 */
bool quotient_annuls(quotient *q, const poly_list *factors);

/* A rank that holds wherever the minor is not 0 and the others are. */
typedef struct conditional_rank {
    size_t rank;
    const poly *minor;
    poly_list vanishing; /* owned */
} conditional_rank;

typedef bool (*nonzero_test)(elim_env *env, void *point, const poly *p);

/* The number of distinct values of t at the complex solutions, or if t is NULL the number of these
 * solutions, at the point of the parameters at which the test is made. Without parameters the test
 * may be NULL. */
conditional_rank quotient_count_distinct(quotient *q, const poly *t, nonzero_test test,
                                         void *point);

/* The sum of the signs of the weight at the real solutions is the signature of Hermite's quadratic
 * form (Pedersen, Roy and Szpirglas 1993). This appends polynomials c0, c1, ... in the parameters,
 * and the signature is the returned number plus the sum of the signs of c0*c1, c1*c2, ... */
slong quotient_signature(quotient *q, const poly *weight, poly_list *sequence);

#endif
