/* The contexts whose objects are first-order terms. */
#ifndef ELIM_THEORIES_TERMS_TERMS_H
#define ELIM_THEORIES_TERMS_TERMS_H

#include "core/session/context.h"

extern const context_declaration talp_context, fol_context;

#endif
