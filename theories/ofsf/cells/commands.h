/* The commands that show the first phases of a decomposition. */
#ifndef ELIM_THEORIES_OFSF_CELLS_COMMANDS_H
#define ELIM_THEORIES_OFSF_CELLS_COMMANDS_H

#include "core/session/command.h"

extern const command projection_order_command, projection_command;

#endif
