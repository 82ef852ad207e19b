/* The simplifier turns bex(k, k^2 <= 5, k = x) into x^2 <= 5, and then x cannot be eliminated. So
 * an elimination simplifies with a guard: the same theory, without the steps that make one of its
 * variables nonlinear. */
#ifndef ELIM_THEORIES_PASF_WEAK_GUARD_H
#define ELIM_THEORIES_PASF_WEAK_GUARD_H

#include "core/logic/theory.h"

typedef struct linear_guard {
    theory base;
    theory_ops ops;
    const theory *unguarded;
    term_list variables;
} linear_guard;

/* Guards the variables of f's "ex" and "all", which are renamed apart. The guard must stay where
 * it is; release it with linear_guard_clear, also if it is still "{0}". */
const theory *linear_guard_init(linear_guard *guard, const theory *t, const formula *f);
void linear_guard_clear(linear_guard *guard);

#endif
