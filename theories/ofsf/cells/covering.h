/* Deciding quantifiers by cylindrical coverings (Kremer and Nalbach 2022): try a sample, learn how
 * far its outcome reaches, and try the next one beyond. Only the polynomials that took part in an
 * outcome are projected. The formula need not be prenex: a quantified part is decided by a covering
 * of its own, when the sample has a value for each of its free variables. */
#ifndef ELIM_THEORIES_OFSF_CELLS_COVERING_H
#define ELIM_THEORIES_OFSF_CELLS_COVERING_H

#include "theories/ofsf/cells/cell_problem.h"

/* The truth of the problem above a point that has a coordinate for each free variable. It is open
 * only after a failure. */
characterization covering_decide(elim_env *env, cell_problem *problem, real_point *point);

/* Whether some values of the free variables make the problem true. If so, *witness has them all; if
 * not, the atoms of the result have no solution either, unless the problem has quantifiers. The
 * points that were tried stay in the space. */
characterization covering_satisfy(elim_env *env, cell_problem *problem, real_point **witness);

#endif
