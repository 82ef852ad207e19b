/* The algebra around formulas. Each array ends with a NULL name. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_COMMANDS_H
#define ELIM_CORE_SESSION_ALGEBRA_COMMANDS_H

#include "core/session/commands/commands.h"

extern const command matrix_commands[], stability_commands[], rule_commands[], mapping_commands[],
    elementary_commands[], derivative_commands[], summation_commands[], complex_part_commands[],
    solve_commands[], ideal_commands[];

#endif
