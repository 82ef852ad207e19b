/* The contexts that know an order and little else. */
#ifndef ELIM_THEORIES_ORDERS_ORDERS_H
#define ELIM_THEORIES_ORDERS_ORDERS_H

#include "core/session/context.h"

extern const context_declaration dlo_context, discrete_context, rationals_context;

#endif
