/* Propagation of equational constraints (McCallum 2001; England, Bradford and Davenport 2015).
 *
 * A resultant lies in the ideal of its operands, so "ex x (p = 0 and q = 0 and f)" implies
 * res(p, q) = 0, whatever vanishes or is nullified. With that conjunct beside the quantifier, a
 * covering rules out all but the roots of the resultant one level lower, and projects neither
 * discriminants nor the polynomials of f for that. The same holds for "all" and "<>". */
#ifndef ELIM_THEORIES_OFSF_CELLS_CONSTRAINTS_H
#define ELIM_THEORIES_OFSF_CELLS_CONSTRAINTS_H

#include "core/logic/formula.h"
#include "theories/ofsf/cells/projector.h"

/* An equivalent of f with such parts added. The variable of each quantifier of f has a higher level
 * than the free variables of that part. */
const formula *constraints_propagate(elim_env *env, projector *polys, const formula *f);

#endif
