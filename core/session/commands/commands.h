/* The commands that every context shares. Each array ends with a NULL name. */
#ifndef ELIM_CORE_SESSION_COMMANDS_COMMANDS_H
#define ELIM_CORE_SESSION_COMMANDS_COMMANDS_H

#include "core/session/command.h"

extern const command logic_commands[], inspection_commands[], solving_commands[], list_commands[],
    part_commands[], polynomial_commands[], number_commands[], system_commands[], reason_commands[];

#define REQUIRED(parameter_name, parameter_kind)                                                   \
    {                                                                                              \
        parameter_name, PARAMETER_##parameter_kind, false                                          \
    }
#define OPTIONAL(parameter_name, parameter_kind)                                                   \
    {                                                                                              \
        parameter_name, PARAMETER_##parameter_kind, true                                           \
    }

#endif
