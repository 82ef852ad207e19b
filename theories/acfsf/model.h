/* A solution over the complex numbers, known only by the polynomials that vanish there. */
#ifndef ELIM_THEORIES_ACFSF_MODEL_H
#define ELIM_THEORIES_ACFSF_MODEL_H

#include "core/logic/solver.h"
#include "theories/acfsf/system.h"

/* A solution of the system, which has one and is taken over. The cache must outlive the model. */
model *acfsf_new_model(factor_cache *cache, poly_system solvable);

#endif
