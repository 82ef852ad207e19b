/* A solver for conjunctions of polynomial atoms: the simplex method on the linear ones, and then
 * cylindrical coverings. Its models have no projection. */
#ifndef ELIM_THEORIES_OFSF_CELLS_SOLVER_H
#define ELIM_THEORIES_OFSF_CELLS_SOLVER_H

#include "core/logic/solver.h"

/* f guides the order of the variables. */
solver *covering_solver_new(const formula *f);

#endif
