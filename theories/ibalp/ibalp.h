/* Propositional logic: the variables range over 0 and 1. */
#ifndef ELIM_THEORIES_IBALP_IBALP_H
#define ELIM_THEORIES_IBALP_IBALP_H

#include "core/session/context.h"

extern const context_declaration ibalp_context;

#endif
