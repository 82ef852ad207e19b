/* Minimal normal forms from a truth table (Quine 1952, McCluskey 1956). */
#ifndef ELIM_THEORIES_IBALP_QUINE_H
#define ELIM_THEORIES_IBALP_QUINE_H

#include "core/logic/formula.h"

#define QUINE_MOST_VARIABLES 10

/* The disjunctive (FORMULA_OR) or conjunctive (FORMULA_AND) normal form with the fewest members,
 * and then the fewest atoms. If the search is cut short, a notice says so. */
const formula *quine_minimise(elim_env *env, formula_kind outer, const term_list *variables,
                              const bool *column);

#endif
