/* The context trees: decision trees whose nodes ask about propositional formulas. */
#ifndef ELIM_THEORIES_TREES_TREES_H
#define ELIM_THEORIES_TREES_TREES_H

#include "core/session/context.h"

extern const context_declaration trees_context;

#endif
