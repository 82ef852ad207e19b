/* Pulling out common parts: (a and b) or (a and c) is a and (b or c), and dually. */
#ifndef ELIM_CORE_LOGIC_MINIMISER_FACTOR_H
#define ELIM_CORE_LOGIC_MINIMISER_FACTOR_H

#include "core/logic/formula.h"

/* An equivalent of the positive and quantifier-free f with no more atoms. */
const formula *factor_formula(elim_env *env, const formula *f);

#endif
