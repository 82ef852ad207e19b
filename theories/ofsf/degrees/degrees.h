/* Elimination over the reals by induction on the degree, for teaching. */
#ifndef ELIM_THEORIES_OFSF_DEGREES_DEGREES_H
#define ELIM_THEORIES_OFSF_DEGREES_DEGREES_H

#include "core/logic/method.h"

extern const method degrees_method;

#endif
