/* The JSON object of one statement, for --json. docs/embedding.md describes its fields. */
#ifndef ELIM_REPL_RECORD_H
#define ELIM_REPL_RECORD_H

#include "core/session/session.h"

/* The parts are JSON, and empty where there is nothing. Between statements it owns nothing. */
typedef struct record {
    unsigned depth; /* of the running statement; what those under "in" print is `output` */
    text origin, printed, tree, error;
    text output, notices, steps, trace, methods; /* the insides of arrays */
} record;

void record_begin(record *r, const session_statement *statement);
void record_add_lines(text *array, const char *lines);
void record_result(record *r, session *s, const session_result *result);
void record_methods(record *r, const elim_env *env);
void record_error(record *r, const session_error *error);

/* Appends the object and a line end. `result` is NULL after a failure. */
void record_finish(record *r, const value *result, double seconds, text *out);

#endif
