/* The context acfsf: algebraically closed fields of characteristic 0. */
#ifndef ELIM_THEORIES_ACFSF_ACFSF_H
#define ELIM_THEORIES_ACFSF_ACFSF_H

#include "core/session/context.h"

extern const context_declaration acfsf_context;

#endif
