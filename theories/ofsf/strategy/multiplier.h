/* Elimination of any number of variables from two quadrics, by the S-lemma. */
#ifndef ELIM_THEORIES_OFSF_STRATEGY_MULTIPLIER_H
#define ELIM_THEORIES_OFSF_STRATEGY_MULTIPLIER_H

#include "core/logic/method.h"

extern const method multiplier_method;

#endif
