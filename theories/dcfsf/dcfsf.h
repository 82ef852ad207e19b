/* The context dcfsf: differentially closed fields of characteristic 0. */
#ifndef ELIM_THEORIES_DCFSF_DCFSF_H
#define ELIM_THEORIES_DCFSF_DCFSF_H

#include "core/session/context.h"

extern const context_declaration dcfsf_context;

#endif
