/* Comprehensive Gröbner systems (Weispfenning 1992) by the algorithm of Kapur, Sun and Wang (2010).
 * The system is a tree of segments, which grows only where it is visited.
 *
 * Take a basis with the variables above the parameters. Its members without variables must vanish,
 * or there is no solution. Where they do, and the leading coefficients of the members with minimal
 * leading monomials do not, these members specialise to a basis without a constant. The zeros of
 * each factor of those coefficients are treated in the same way, with a strictly larger ideal. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_SYSTEM_H
#define ELIM_CORE_ALGEBRA_GROEBNER_SYSTEM_H

#include "core/algebra/groebner.h"

typedef struct segment {
    term_list variables;
    poly_list basis;
    poly_list conditions; /* its members without variables: just 1 if there is never a solution */
    poly_list minimal;    /* its members with minimal leading monomials in the variables */
    poly_list critical;   /* the irreducible factors of their leading coefficients */
    struct segment **special;
} segment;

/* Both give NULL after a failure. The second is the segment for the zeros of critical factor i,
 * which s owns. */
segment *segment_new(elim_env *env, const poly_list *generators, const term_list *variables);
segment *segment_special(elim_env *env, segment *s, size_t i);
void segment_free(segment *s); /* takes NULL */

/* Whether, where the conditions hold, one of the polynomials evidently vanishes. */
bool segment_excludes(elim_env *env, const segment *s, const poly_list *nonzero);

/* Whether the solutions are finitely many on the segment: each variable leads a member alone. */
bool segment_is_finite(elim_env *env, const segment *s);

/* The equation z*q = 1, which says q <> 0 (Rabinowitsch 1929). Its new variable z is appended. */
const poly *inverse_equation(elim_env *env, const poly *q, term_list *variables);

#endif
