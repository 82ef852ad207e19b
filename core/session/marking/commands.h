/* The commands for setting and checking exercises. Each array ends with a NULL name. */
#ifndef ELIM_CORE_SESSION_MARKING_COMMANDS_H
#define ELIM_CORE_SESSION_MARKING_COMMANDS_H

#include "core/session/command.h"

extern const command check_commands[], exercise_commands[], random_commands[];

#endif
