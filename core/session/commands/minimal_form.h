/* rlquine, for every context with a solver. */
#ifndef ELIM_CORE_SESSION_COMMANDS_MINIMAL_FORM_H
#define ELIM_CORE_SESSION_COMMANDS_MINIMAL_FORM_H

#include "core/session/command.h"

extern const command minimal_form_command;

/* The outer connective that the argument `form` asks for; false after a failure. */
bool minimal_form_kind(const invocation *call, formula_kind *outer);

#endif
