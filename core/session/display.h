/* Values as text. */
#ifndef ELIM_CORE_SESSION_DISPLAY_H
#define ELIM_CORE_SESSION_DISPLAY_H

#include "core/session/session.h"

void display_value(elim_env *env, text *out, const value *v, const print_style *style);
void display_result(session *s, text *out, const value *v); /* through the listener's printer */
const char *display_briefly(session *s, const value *v);    /* for a message */

#endif
