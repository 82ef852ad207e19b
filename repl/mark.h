/* elim --mark KEY HAND-IN... */
#ifndef ELIM_REPL_MARK_H
#define ELIM_REPL_MARK_H

#include "repl/options.h"

/* The first file is the key, and texts before it are run first. Bad answers are no errors. */
exit_status mark_run(const options *o);

#endif
