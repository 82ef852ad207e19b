/* One inequality that separates two conjunctions of inequalities. */
#ifndef ELIM_CORE_LOGIC_REASONS_FARKAS_H
#define ELIM_CORE_LOGIC_REASONS_FARKAS_H

#include "core/logic/formula.h"

/* Over ordered numbers: an atom that follows from a and contradicts b, or NULL (which is no
 * failure) if no linear combination of their conjuncts shows that. Nor is there one if all these
 * are bounds on differences, since the theory may have no sums. */
const formula *farkas_separate(elim_env *env, const formula *a, const formula *b);

#endif
