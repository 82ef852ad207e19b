/* What this folder declares, for its tables. */
#ifndef ELIM_CORE_SESSION_SHOW_COMMANDS_H
#define ELIM_CORE_SESSION_SHOW_COMMANDS_H

#include "core/session/show/show.h"

extern const command show_help, show_apropos, show_names, show_switches, show_history;
extern const command show_rllatex, show_fromlatex, show_rlplot;
extern const switch_declaration show_latex_switch, show_all_steps_switch;

#endif
