/* Bases with rational coefficients, under any of the orders. */
#ifndef ELIM_CORE_ALGEBRA_GROEBNER_BUCHBERGER_H
#define ELIM_CORE_ALGEBRA_GROEBNER_BUCHBERGER_H

#include "core/algebra/groebner/distributed.h"

/* Appends the reduced basis, by ascending leading monomials, whose coefficients are positive. The
 * order covers the generators. */
bool buchberger(elim_env *env, const poly_list *generators, const block_order *order,
                poly_list *basis);

#endif
