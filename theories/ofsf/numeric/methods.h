/* Methods for a sentence with one block of quantifiers whose truth has some room to spare. Their
 * cost hangs on that room, and much less on degrees and variables than that of cells. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_METHODS_H
#define ELIM_THEORIES_OFSF_NUMERIC_METHODS_H

#include "core/logic/method.h"

extern const method sampling_method, boxes_method;

#endif
