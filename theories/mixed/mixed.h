/* Mixed real and integer arithmetic, and floor and ceiling over the reals. */
#ifndef ELIM_THEORIES_MIXED_MIXED_H
#define ELIM_THEORIES_MIXED_MIXED_H

#include "core/session/context.h"

extern const context_declaration mixed_context;

#endif
