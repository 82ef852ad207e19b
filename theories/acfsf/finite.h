/* Systems with finitely many solutions, by linear algebra. */
#ifndef ELIM_THEORIES_ACFSF_FINITE_H
#define ELIM_THEORIES_ACFSF_FINITE_H

#include "core/algebra/poly.h"

/* A polynomial whose roots are the values that the one parameter takes in the solutions of the
 * equations. NULL, which is no failure, unless there is just one and the solutions are few. */
const poly *finite_eliminant(elim_env *env, const poly_list *equations, const term_list *variables);

#endif
