/* Interval propagation: a cheap test that refutes some conjunctions in any number of variables. */
#ifndef ELIM_THEORIES_OFSF_INTERVALS_H
#define ELIM_THEORIES_OFSF_INTERVALS_H

#include "core/logic/formula.h"

/* True only if the atoms have no common solution. Then those that took part are appended to
 * `conflict`, unless it is NULL. */
bool intervals_refute(elim_env *env, const formula_list *atoms, formula_list *conflict);

/* In all solutions, variable i is from ends[2*i] to ends[2*i + 1], unless it is appended to
 * `unbounded`. Where there is no solution, the ends stay as they are. */
void intervals_enclose(elim_env *env, const formula_list *atoms, const term_list *variables,
                       fmpq *ends, term_list *unbounded);

#endif
