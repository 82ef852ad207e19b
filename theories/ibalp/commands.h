/* The commands of propositional logic. */
#ifndef ELIM_THEORIES_IBALP_COMMANDS_H
#define ELIM_THEORIES_IBALP_COMMANDS_H

#include "core/session/command.h"

extern const command *const ibalp_commands[]; /* ends with NULL */

#endif
