/* The prompt: statements typed at a terminal. */
#ifndef ELIM_REPL_PROMPT_PROMPT_H
#define ELIM_REPL_PROMPT_PROMPT_H

#include "repl/shell.h"

/* Until Ctrl-D or "quit". What went wrong on the way does not count for the exit status. */
void prompt_run(shell *sh);

#endif
