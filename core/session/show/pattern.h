/* A regular expression typed by the user, in PCRE2's syntax. Case does not matter. */
#ifndef ELIM_CORE_SESSION_SHOW_PATTERN_H
#define ELIM_CORE_SESSION_SHOW_PATTERN_H

#include "core/base/env.h"

typedef struct pattern pattern;

/* NULL after a failure, which gives PCRE2's message and the position. */
pattern *pattern_new(elim_env *env, const char *expression);
void pattern_free(pattern *p);

/* Whether the pattern occurs in the subject; false after a failure. */
bool pattern_occurs(elim_env *env, pattern *p, const char *subject);

#endif
