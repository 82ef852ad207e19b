/* Clause form. */
#ifndef ELIM_THEORIES_TERMS_FOL_CLAUSES_H
#define ELIM_THEORIES_TERMS_FOL_CLAUSES_H

#include "theories/terms/fol/skolem.h"

typedef VECTOR(formula_list) clause_list;

/* Appends the clauses of the Skolem form, with `taken` as for that. No two have a variable in
 * common. */
bool fol_clauses(elim_env *env, const term_theory *language, const formula *f, map *taken,
                 clause_list *clauses);

void clause_list_clear(clause_list *clauses);

#endif
