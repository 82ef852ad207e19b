/* The formats of SAT and QBF solvers. */
#ifndef ELIM_THEORIES_IBALP_DIMACS_H
#define ELIM_THEORIES_IBALP_DIMACS_H

#include "core/logic/formula.h"
#include "core/syntax/source.h"

/* The formula of a DIMACS or QDIMACS file; its variable n is xn. An error names the place. */
const formula *dimacs_read(elim_env *env, source *file);

#endif
