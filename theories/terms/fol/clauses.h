/* Skolem form and clause form. Both keep satisfiability, with the free variables read as universal.
 * The formula is positive or not, and has no bounded quantifier. */
#ifndef ELIM_THEORIES_TERMS_FOL_CLAUSES_H
#define ELIM_THEORIES_TERMS_FOL_CLAUSES_H

#include "theories/terms/syntax.h"

#define FOL_MAX_CLAUSES 100000

typedef VECTOR(formula_list) clause_list;

/* f without "ex": each such variable is a new symbol sk1, sk2, ... applied to the universal
 * variables that it depends on. New names avoid `taken`, a set of terms, and are added to it. */
const formula *fol_skolemise(elim_env *env, const term_theory *language, const formula *f,
                             map *taken);

/* Appends the clauses of the Skolem form. No two have a variable in common. */
bool fol_clauses(elim_env *env, const term_theory *language, const formula *f, map *taken,
                 clause_list *clauses);

/* Adds the terms of the atom to the set; its predicate is none. */
void fol_gather_terms(map *terms, const formula *atom);

void clause_list_clear(clause_list *clauses);

#endif
