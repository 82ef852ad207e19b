/* Presburger arithmetic, with polynomial parameters as coefficients and as moduli. */
#ifndef ELIM_THEORIES_PASF_PASF_H
#define ELIM_THEORIES_PASF_PASF_H

#include "core/session/context.h"

extern const context_declaration pasf_context;

#endif
