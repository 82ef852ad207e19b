/* A named text from which statements are read. It is given whole, or fed as it is typed. */
#ifndef ELIM_CORE_SYNTAX_SOURCE_H
#define ELIM_CORE_SYNTAX_SOURCE_H

#include "core/syntax/decode.h"

/* How far the search for a statement's end has come, so that feeding line by line is linear. */
typedef struct statement_scan {
    size_t offset;
    size_t nesting; /* open groups and blocks */
    size_t headers; /* procedure headers, whose terminator ends no statement */
    bool begun, after_operand, after_help;
} statement_scan;

typedef struct source {
    char *name;      /* for messages */
    bool is_file;    /* the name is a path, and "in" looks beside it; the caller sets this */
    text content;    /* decoded */
    size_t position; /* where the next statement starts */
    bool finished;   /* nothing more will be fed */

    decoder decoder;
    statement_scan scan;

    /* The last place asked for, so that asking is linear. */
    size_t counted, line, column, line_start, line_end;
} source;

/* Where something stands. The pointers hold until the source is fed or freed. */
typedef struct place {
    const char *file;
    size_t line, column;   /* from 1; the column counts characters */
    const char *line_text; /* not terminated, and of any length */
    size_t line_length;    /* in bytes, without the line's end */
    size_t line_offset;    /* bytes of the line before the place */
} place;

source *source_new(const char *name);
source *source_of_bytes(const char *name, const char *bytes, size_t count); /* fed and finished */
void source_free(source *s);

/* Takes bytes in any encoding that decode.h knows, cut anywhere. */
void source_feed(source *s, const char *bytes, size_t count);

/* Marks the end of the input, where the last statement needs no terminator. */
void source_finish(source *s);

/* Drops what has been fed and not yet run, as Ctrl-C does at a prompt. */
void source_discard(source *s);

/* Moves on to a statement that starts here. */
void source_advance(source *s, size_t position);

/* Drops lines that have run, if there are many, so that an endless input needs no endless memory.
 * Offsets from before the call mean nothing after it. */
void source_forget_past(source *s);

place source_place(source *s, size_t offset);

#endif
