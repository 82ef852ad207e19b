/* What the real and the complex numbers share: simplification modulo ideals. */
#ifndef ELIM_THEORIES_IDEALS_IDEALS_H
#define ELIM_THEORIES_IDEALS_IDEALS_H

#include "core/session/command.h"

extern const command rlgsn_command;

#endif
