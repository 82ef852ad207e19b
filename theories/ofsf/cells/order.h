/* The order in which variables are lifted. */
#ifndef ELIM_THEORIES_OFSF_CELLS_ORDER_H
#define ELIM_THEORIES_OFSF_CELLS_ORDER_H

#include "core/logic/formula.h"

/* The ways to order the variables of a block; no one of them is good for all problems. */
typedef enum variable_order {
    ORDER_BY_DEGREE,     /* low degrees are projected first (Brown 2004) */
    ORDER_BY_DEGREE_SUM, /* the same for the sum of the degrees (del Rio and England 2022) */
    ORDER_OTHERWISE,     /* a few variables in reverse; many so that atoms are decided early */
    ORDER_COUNT,
} variable_order;

/* Sorts the variables as they are to be lifted. */
void order_variables(elim_env *env, const term **variables, size_t count, const formula *f,
                     variable_order order);

#endif
