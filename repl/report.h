/* What the session has to say, shown to a person or gathered for --json. */
#ifndef ELIM_REPL_REPORT_H
#define ELIM_REPL_REPORT_H

#include "repl/shell.h"

/* Everything but `before` and `after`. */
session_listener report_listener(shell *sh);

/* Ends the trace of explained steps. */
void report_end_of_statement(shell *sh);

/* An error that belongs to no statement, such as a file that cannot be read. */
void report_problem(shell *sh, const char *subject, const char *reason);

#endif
