/* From a positive quantifier-free formula with floor terms to the shortest one that is equivalent
 * wherever the context holds. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SHORTEN_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SHORTEN_H

#include "core/logic/theory.h"

/* For the user. Floor terms stay only if they pay under rldivmod, or if the result would be
 * enormous without them; then *enormous is set. That many `peers`, f among them, share the budget,
 * and one of several counts as enormous much sooner. */
const formula *shorten_result(elim_env *env, const theory *t, const formula *f,
                              const formula *context, size_t peers, bool *enormous);

/* A cheaper attempt, for a formula from which more variables will be eliminated. */
const formula *shorten_between_blocks(elim_env *env, const theory *t, const formula *f,
                                      const formula *context);

/* Tells the user why floor terms were kept. */
void shorten_notice(elim_env *env, size_t peers);

#endif
