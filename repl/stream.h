/* Writing to standard output and standard error. Nothing is buffered, so the two stay in order and
 * nothing is lost or doubled when a standby takes over. */
#ifndef ELIM_REPL_STREAM_H
#define ELIM_REPL_STREAM_H

#include "repl/shell.h"

#define STYLE_PLAIN "\033[0m"
#define STYLE_STRONG "\033[1m"
#define STYLE_FAINT "\033[2m"
#define STYLE_ERROR "\033[1;31m"
#define STYLE_CARET "\033[1;32m"
#define STYLE_NOTICE "\033[33m"
#define STYLE_RESULT "\033[36m"
#define ERASE_LINE "\r\033[K"

stream stream_open(int descriptor, color_choice choice);

/* The width of a terminal; 80 if it is unknown. */
size_t stream_columns(const stream *s);

/* Makes the session's lines as wide as the terminal is now. */
void stream_fit_session(shell *sh);

/* These first erase the status line. If standard output fails, that is reported and the running
 * statement is stopped. `style` may be NULL. */
void stream_write(shell *sh, const stream *s, const char *string);
void stream_write_styled(shell *sh, const stream *s, const char *style, const char *string,
                         const char *ending);

/* Appends the string, in the style if the stream has colour. */
void stream_add_styled(const stream *s, text *out, const char *style, const char *string);

#endif
