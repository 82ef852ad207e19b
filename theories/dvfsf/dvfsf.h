/* The context dvfsf: the p-adic numbers, for one prime or for many at once. */
#ifndef ELIM_THEORIES_DVFSF_DVFSF_H
#define ELIM_THEORIES_DVFSF_DVFSF_H

#include "core/session/context.h"

extern const context_declaration dvfsf_context;

#endif
