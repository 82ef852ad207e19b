/* A hand-in, cut into its assignments. Nothing in it is parsed or run here.
 *
 * An assignment starts with "name :=" at the start of a line or statement, and ends at its
 * terminator or at the next one. So no unclosed bracket, quote or block reaches past it. */
#ifndef ELIM_CORE_SESSION_MARKING_HAND_IN_H
#define ELIM_CORE_SESSION_MARKING_HAND_IN_H

#include "core/base/memory.h"
#include "core/syntax/source.h"

typedef struct assignment {
    char *name;
    size_t start, end; /* of the right side, in the source */
} assignment;

typedef struct hand_in {
    source *input;
    VECTOR(assignment) assignments;
    VECTOR(assignment) near_misses; /* "name =" and "name:" */
} hand_in;

hand_in *hand_in_new(const char *bytes, size_t count); /* in any encoding that decode.h knows */
void hand_in_free(hand_in *h);

/* The last assignment to the name, in any case, that precedes `before` unless that is NULL. */
const assignment *hand_in_find(const hand_in *h, const char *name, const assignment *before);
const assignment *hand_in_find_near_miss(const hand_in *h, const char *name);

#endif
