/* The complex solutions of a polynomial system as a union of triangular ones. All indeterminates
 * but the unknowns are parameters with general values. */
#ifndef ELIM_CORE_ALGEBRA_TRIANGULAR_H
#define ELIM_CORE_ALGEBRA_TRIANGULAR_H

#include "core/algebra/poly.h"

/* Item k holds unknown k and only later ones, or is NULL if that unknown is free. At each solution
 * of the later items, with general values for the free unknowns, it keeps its degree and has only
 * simple roots: a squarefree regular chain. */
typedef poly_list regular_chain;
typedef VECTOR(regular_chain) chain_list;

/* Appends chains whose solutions solve the equations, and include all at which no polynomial of
 * `nonzero` vanishes. No isolated solution comes twice. Returns false after a failure. */
bool triangular_decompose(elim_env *env, const poly_list *equations, const poly_list *nonzero,
                          const term_list *unknowns, chain_list *chains);
void chain_list_clear(chain_list *chains);

#endif
