/* The commands that show things: help, look-up, LaTeX and plots. A program adds these tables to
 * its session's options. */
#ifndef ELIM_CORE_SESSION_SHOW_SHOW_H
#define ELIM_CORE_SESSION_SHOW_SHOW_H

#include "core/session/session.h"

/* What a program with a user in front of it gives as the session's host, which may be NULL. */
typedef struct show_host {
    VECTOR(char *) history; /* earlier input, oldest first */
    void (*pause)(void *context);
    void *context;
} show_host;

/* Both end with NULL. */
extern const command *const *const show_command_tables[];
extern const switch_declaration *const *const show_switch_tables[];

/* For a session_listener's `print`: under "on latex", appends v as inline LaTeX. */
bool show_print(session *s, text *out, const value *v);

/* Appends a result's text, which under "on latex" is a display. */
void show_result(session *s, text *out, const session_result *result);

/* A value as a JSON tree. It polls the session's env. */
void show_json(session *s, text *out, const value *v);

#endif
