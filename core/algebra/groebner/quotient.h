/* The inside of a quotient. A residue is a column in the standard monomials, and a linear form on
 * the residues is a row. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_QUOTIENT_H
#define ELIM_CORE_ALGEBRA_GROEBNER_QUOTIENT_H

#include "core/algebra/groebner/coefficients.h"
#include "core/algebra/groebner_finite.h"

struct quotient {
    elim_env *env;
    coefficients field;
    term_list variables;
    map leads;           /* leading monomial -> member of the basis */
    map standard;        /* the monomials that none of them divides; divisors come first */
    map residues;        /* monomial -> ratios */
    map matrices;        /* polynomial -> ratios */
    map representations; /* polynomial -> what quotient_forms gives */
    ratios trace;        /* its items are NULL until it is needed */
};

/* The residue of p, which the caller frees. */
ratios quotient_residue(quotient *q, const poly *p);

/* The residue times p, which the caller frees. */
ratios quotient_multiply(quotient *q, ratios residue, const poly *p);

/* The form "r -> form(p*r)", which the caller frees. */
ratios quotient_shift(quotient *q, ratios form, const poly *p);

/* The rows of Hermite's form "(r, s) -> trace(weight*r*s)". The caller frees them and the array. */
ratios *quotient_hermite_rows(quotient *q, const poly *weight);

/* For the characteristic polynomial x^d + c1*x^(d - 1) + ... + cd of t: the d forms
 * "r -> trace(r*(t^k + c1*t^(k - 1) + ... + ck))" from k = 0 on, and then the polynomial's
 * coefficients from cd up. They are borrowed, and NULL after a failure. */
const ratios *quotient_forms(quotient *q, const poly *t);

#endif
