/* The real numbers as an ordered field. */
#ifndef ELIM_THEORIES_OFSF_OFSF_H
#define ELIM_THEORIES_OFSF_OFSF_H

#include "core/session/context.h"

extern const context_declaration ofsf_context;

#endif
