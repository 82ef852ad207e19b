/* Interval propagation: a cheap test that refutes some conjunctions in any number of variables. */
#ifndef ELIM_THEORIES_OFSF_INTERVALS_H
#define ELIM_THEORIES_OFSF_INTERVALS_H

#include "core/logic/formula.h"

/* True only if the atoms have no common solution. Then those that took part are appended to
 * `conflict`, unless it is NULL. */
bool intervals_refute(elim_env *env, const formula_list *atoms, formula_list *conflict);

/* Whether it finds a box that holds all solutions. Then the range of variable i is from ends[2*i]
 * to ends[2*i + 1]; where there is no solution, the ends stay as they are. */
bool intervals_enclose(elim_env *env, const formula_list *atoms, const term_list *variables,
                       fmpq *ends);

#endif
