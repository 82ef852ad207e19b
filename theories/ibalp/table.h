/* Truth tables. Row r gives variable i bit i of r, counted from the most significant. */
#ifndef ELIM_THEORIES_IBALP_TABLE_H
#define ELIM_THEORIES_IBALP_TABLE_H

#include "core/logic/formula.h"

#define TABLE_MOST_VARIABLES 16

static inline size_t table_rows(const term_list *variables)
{
    return (size_t)1 << variables->count;
}

static inline size_t table_bit(const term_list *variables, size_t i)
{
    return (size_t)1 << (variables->count - 1 - i);
}

/* The value of f in each row, for the caller to free; NULL after a failure. f has no quantifier and
 * no variable but these. */
bool *table_column(elim_env *env, const formula *f, const term_list *variables);

/* For the variables with a bit in `mask`: the conjunction that holds just where they are as in the
 * row, or the disjunction that fails just there. */
const formula *table_member(elim_env *env, formula_kind kind, const term_list *variables,
                            size_t row, size_t mask);

#endif
