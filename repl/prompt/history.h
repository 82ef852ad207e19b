/* What was typed at the prompt, kept between runs in $XDG_STATE_HOME/elim/history. The file is in
 * libedit's format, whose first line names its version. */
#ifndef ELIM_REPL_PROMPT_HISTORY_H
#define ELIM_REPL_PROMPT_HISTORY_H

#include "repl/shell.h"

#include <histedit.h>

typedef struct history_store history_store;

/* The entries also go to the shell's host, for the command "history". */
history_store *history_open(shell *sh);
void history_close(history_store *store);

History *history_list(const history_store *store);

/* Saves the entry at once. If the file cannot be written, that is said once. */
void history_add(history_store *store, const char *entry);

#endif
