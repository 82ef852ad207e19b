/* Gröbner bases over the rationals. The monomial order has two blocks, the variables of `first`
 * (which may be NULL) above all others, and is graded reverse lexicographic within each. So the
 * members of a basis without a variable of `first` generate the elimination ideal. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_H
#define ELIM_CORE_ALGEBRA_GROEBNER_H

#include "core/algebra/poly.h"

/* Appends the reduced basis, primitive and by ascending leading monomials: just 1 if the generators
 * have no common complex zero. Returns false after a failure. */
bool groebner_basis(elim_env *env, const poly_list *generators, const term_list *first,
                    poly_list *basis);

/* A positive multiple of p's normal form modulo a basis, or NULL after a failure. */
const poly *groebner_reduce(elim_env *env, const poly *p, const poly_list *basis,
                            const term_list *first);

/* p's leading monomial as a polynomial in the variables of `first`, and its coefficient. */
typedef struct block_lead {
    const monomial *monomial;
    const poly *coefficient;
} block_lead;

block_lead groebner_lead(elim_env *env, const poly *nonzero, const term_list *first);

/* p as a polynomial in the variables: enters each monomial in them with its coefficient. */
void groebner_split(elim_env *env, const poly *p, const term_list *variables, map *coefficients);

/* Appends the indeterminates of the polynomials that are not among the variables, sorted. */
void groebner_parameters(const poly_list *polys, const term_list *variables, term_list *parameters);

/* The rest of this file works in given variables, the first one greatest. All other indeterminates
 * are parameters: the coefficients lie in the field of their rational functions. */
typedef enum monomial_order {
    MONOMIALS_REVGRADLEX,
    MONOMIALS_GRADLEX,
    MONOMIALS_LEX,
} monomial_order;

/* Appends the reduced basis by ascending leading monomials: just 1 if the generators have no common
 * zero for general parameters. The coefficients of a member are polynomials without a common
 * factor, and the leading one has a positive sign. Returns false after a failure. */
bool groebner_generic_basis(elim_env *env, const poly_list *generators, const term_list *variables,
                            monomial_order kind, poly_list *basis);

/* The remainder of p by the divisors, which is its normal form if they are a basis. The denominator
 * holds only parameters. The numerator is NULL after a failure. */
fraction groebner_generic_remainder(elim_env *env, const poly *p, const poly_list *divisors,
                                    const term_list *variables, monomial_order kind);

#endif
