/* Elimination by several methods in turns. */
#ifndef ELIM_THEORIES_OFSF_RACE_H
#define ELIM_THEORIES_OFSF_RACE_H

#include "core/logic/theory.h"

/* An eliminator. */
const formula *race_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption);

/* Fails, naming the limit on degrees. */
const formula *race_refuse_degree(elim_env *env);

#endif
