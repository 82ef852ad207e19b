/* The contexts of this build. */
#ifndef ELIM_THEORIES_THEORIES_H
#define ELIM_THEORIES_THEORIES_H

#include "core/session/context.h"

extern const context_declaration *const theories_contexts[]; /* ends with NULL */

#endif
