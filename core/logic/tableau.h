/* Simplification by case splits (Dolzmann and Sturm 1997): if the cases c cover everything, f is
 * equivalent to the disjunction of "c and f", with f simplified under c. */
#ifndef ELIM_CORE_LOGIC_TABLEAU_H
#define ELIM_CORE_LOGIC_TABLEAU_H

#include "core/logic/theory.h"

/* Without cases it takes the split on an atom that shortens f most, and if it iterates, again for
 * as long as one does. Formulas are as the user sees them. */
const formula *tableau_simplify(elim_env *env, const theory *t, const formula *f,
                                const formula_list *cases, bool iterates);

/* The tree of cases on the signs of the terms, or without an order on whether they are 0. */
const formula *tableau_split_on_signs(elim_env *env, const theory *t, const formula *f,
                                      const poly_list *terms, bool is_ordered);

#endif
