/* Prose broken into lines. */
#ifndef ELIM_CORE_SESSION_SHOW_PARAGRAPH_H
#define ELIM_CORE_SESSION_SHOW_PARAGRAPH_H

#include "core/session/value.h"

#define PARAGRAPH_WIDTH 79

/* Fills the last line of `out` up to the column `indent`, or starts a new one if it is past it,
 * and goes on with the prose, whose own line ends are kept. Ends the last line. */
void paragraph_add(text *out, size_t indent, const char *prose);

/* The lines as a value, without the last line end. `lines` is left empty. */
const value *paragraph_finish(elim_env *env, text *lines);

#endif
