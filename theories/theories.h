/* The contexts of this build. */
#ifndef ELIM_THEORIES_THEORIES_H
#define ELIM_THEORIES_THEORIES_H

#include "core/session/context.h"

extern const context_declaration *const theories_contexts[]; /* ends with NULL */

/* The tuning constants of the core and of all theories. It ends with a NULL name. */
extern const tuning theories_tuning[];

#endif
