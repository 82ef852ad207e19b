/* Skolem form. It keeps satisfiability, with the free variables read as universal. */
#ifndef ELIM_THEORIES_TERMS_FOL_SKOLEM_H
#define ELIM_THEORIES_TERMS_FOL_SKOLEM_H

#include "theories/terms/language.h"

/* f without "ex": each such variable is a new symbol sk1, sk2, ... applied to the universal
 * variables that it depends on. New names avoid `taken`, a set of terms, and are added to it. */
const formula *fol_skolemise(elim_env *env, const term_theory *language, const formula *f,
                             map *taken);

/* Adds the terms of the atoms to the set; a predicate is none. */
void fol_gather_terms(map *terms, const formula_list *atoms);

/* Appends the free variables of f; neither constants nor propositions count. */
void fol_free_variables(const term_theory *language, const formula *f, term_list *variables);

/* Appends the distinct numerals of f. A comparison of two of them is just a truth value. */
void fol_numerals(elim_env *env, const formula *f, poly_list *numerals);

#endif
