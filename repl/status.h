/* The line that shows what a long statement is doing. The timer's signal draws it, so that it goes
 * on inside one long call of a library. */
#ifndef ELIM_REPL_STATUS_H
#define ELIM_REPL_STATUS_H

#include "repl/shell.h"

/* Both are safe in a signal handler. Nothing is drawn in a statement's first second. */
void status_draw(const elim_env *env, const stream *errors);
void status_erase(void);

#endif
