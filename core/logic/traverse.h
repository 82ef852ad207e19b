/* Looking into formulas and rewriting their atoms and variables. A shared subformula is visited
 * once, so the cost follows the size of the DAG. */
#ifndef ELIM_CORE_LOGIC_TRAVERSE_H
#define ELIM_CORE_LOGIC_TRAVERSE_H

#include "core/logic/formula.h"

/* Appends the distinct atoms, those of bounds included, from left to right. */
void formula_atoms(const formula *f, formula_list *atoms);

/* Append the variables, sorted: names, and applications that are no term_function and whose
 * arguments are numbers (indexed names). Other applications contribute what is inside them. */
void formula_free_variables(const formula *f, term_list *variables);
void formula_bound_variables(const formula *f, term_list *variables);

/* Adds every term of f to the set: free, bound or nested. */
void formula_gather_all(map *set, const formula *f);

/* The number of distinct subformulas. */
size_t formula_shared_size(const formula *f);

/* Whether x occurs free in f. */
bool formula_mentions(const formula *f, const term *x);
bool formula_mentions_any(const formula *f, const term_list *variables);

/* Whether f has no free variable. */
bool formula_is_sentence(const formula *f);

/* f with each atom replaced; NULL from `replace` is a failure. Junctions are rebuilt with
 * formula_junction, and truth values are absorbed wherever they appear. */
typedef const formula *(*atom_rewriter)(elim_env *env, const formula *atom, void *context);
const formula *formula_map_atoms(elim_env *env, const formula *f, atom_rewriter replace,
                                 void *context);

/* Simultaneous substitution for free occurrences; `images` maps terms to polynomials. Nothing is
 * simplified. A bound variable that would capture is renamed: y to y0, y1, ... */
const formula *formula_substitute_all(elim_env *env, const formula *f, const map *images);
const formula *formula_substitute(elim_env *env, const formula *f, const term *x,
                                  const poly *image);

/* The binder with y, which does not occur in it, in place of its variable. */
const formula *formula_rebind(elim_env *env, const formula *binder, const term *y);

/* A variable that is no key of `taken` and is named after x, with a number from `from` on. */
const term *formula_variable_like(elim_env *env, const term *x, size_t from, const map *taken);

/* Gives the bound scratch variables the names k1, k2, ... that f does not use. */
const formula *formula_name_scratch(elim_env *env, const formula *f);

#endif
