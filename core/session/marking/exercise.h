/* The exercises that a key has declared. */
#ifndef ELIM_CORE_SESSION_MARKING_EXERCISE_H
#define ELIM_CORE_SESSION_MARKING_EXERCISE_H

#include "core/session/marking/check.h"

/* The pointers hold as long as the session. */
typedef struct exercise {
    const char *name;
    const value *setting; /* the context, as rlset returns it */
    requirements wanted;
    size_t points;
} exercise;

size_t exercise_count(const session *s);
exercise exercise_at(const session *s, size_t index); /* in the order of declaration */

#endif
