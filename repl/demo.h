/* Waiting for a lecturer: --demo and "pause". */
#ifndef ELIM_REPL_DEMO_H
#define ELIM_REPL_DEMO_H

#include "repl/shell.h"

/* Shows the statement with its comments, and waits for Enter. */
void demo_show(shell *sh, const session_statement *statement);

/* For show_host; the context is the shell. */
void demo_pause(void *context);

#endif
