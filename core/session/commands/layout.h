/* The commands that say how values are printed. */
#ifndef ELIM_CORE_SESSION_COMMANDS_LAYOUT_H
#define ELIM_CORE_SESSION_COMMANDS_LAYOUT_H

#include "core/session/command.h"

#define LAYOUT_FIRST_DIGITS 12

extern const command layout_commands[]; /* ends with a NULL name */

/* Appends the statements that restore the layout, and the case of names, where those are not as at
 * the start. They belong before the names of a saved session. */
void layout_save(session *s, text *out);

#endif
