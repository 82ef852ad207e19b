/* The commands of the reals that name a method of elimination. */
#ifndef ELIM_THEORIES_OFSF_COMMANDS_H
#define ELIM_THEORIES_OFSF_COMMANDS_H

#include "core/session/command.h"

extern const command decomposition_command, other_methods_command;

#endif
