/* The commands of weak elimination. */
#ifndef ELIM_THEORIES_PASF_WEAK_COMMANDS_H
#define ELIM_THEORIES_PASF_WEAK_COMMANDS_H

#include "core/session/command.h"

extern const command pasf_weak_command, pasf_weak_answers_command, pasf_expand_command,
    pasf_expand_answers_command, pasf_generic_command, pasf_local_command;

#endif
