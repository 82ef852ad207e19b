/* The program's side of SMT-LIB input: the output channels, and the hard limits. */
#ifndef ELIM_REPL_CONVERSATION_H
#define ELIM_REPL_CONVERSATION_H

#include "repl/shell.h"

/* Sets sh->smtlib, which the caller frees. */
void conversation_open(shell *sh);

/* Runs the next command and writes its response, which is SMT-LIB's own, errors included. */
run_status conversation_step(shell *sh, source *input);

#endif
