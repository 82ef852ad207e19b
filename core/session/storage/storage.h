/* The session's files: what in, out and save do. */
#ifndef ELIM_CORE_SESSION_STORAGE_STORAGE_H
#define ELIM_CORE_SESSION_STORAGE_STORAGE_H

#include "core/session/state.h"

/* A line goes to the file that "out" names, or to the listener. */
bool files_write_line(session *s, const char *line);
bool files_run(session *s, const char *name, bool echoes, bool is_whole_statement);
bool files_redirect(session *s, const char *name); /* NULL for the listener */
bool files_shut(session *s, const char *name);
void files_close_all(session *s);
bool files_show_time(session *s);

bool save_session(session *s, const char *name);
bool save_check_format(elim_env *env, const source *input);

#endif
