/* Short results over the complex numbers. */
#ifndef ELIM_THEORIES_ACFSF_SHORTEN_H
#define ELIM_THEORIES_ACFSF_SHORTEN_H

#include "core/logic/theory.h"

/* As minimise, but also tried with each atom split into its irreducible factors. */
const formula *acfsf_shorten(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption, uint64_t steps);

/* f, or a shorter equivalent that may use the equations of the pieces into which f cuts the space.
 */
const formula *acfsf_shorten_by_samples(elim_env *env, const theory *t, const formula *f,
                                        const formula *assumption, uint64_t steps);

/* Writes "p = 0 or q = 0" as p*q = 0, and dually, wherever the product has fewer summands. */
const formula *acfsf_join_factors(elim_env *env, const theory *t, const formula *f);

/* Writes small conjunctions as a variety without closed subsets, and disjunctions dually, where
 * that is shorter. */
const formula *acfsf_restate_exceptions(elim_env *env, const theory *t, const formula *f);

#endif
