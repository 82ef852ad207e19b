/* Reading a statement into a syntax tree. */
#ifndef ELIM_CORE_SYNTAX_PARSER_H
#define ELIM_CORE_SYNTAX_PARSER_H

#include "core/syntax/node.h"
#include "core/syntax/notation.h"
#include "core/syntax/source.h"

#define PARSER_MAX_NESTING 25000
#define NUMBER_MAX_DIGITS 1000000

typedef enum statement_extent {
    STATEMENT_COMPLETE,
    STATEMENT_UNFINISHED,
    STATEMENT_ABSENT,
} statement_extent;

/* Looks for the end of the source's next statement, without parsing it, so that even a malformed
 * one is skipped whole. If it is complete, it ends at s->scan.offset. */
statement_extent parser_find_statement(source *s);

typedef struct parsed_statement {
    const node *tree; /* NULL after a failure */
    size_t start;     /* of its first token */
    size_t error;     /* where it failed */
    bool silent;      /* it ends in $ */
} parsed_statement;

/* Reads the statement at that offset of a decoded text, up to its terminator or the text's end. */
parsed_statement parse_statement(elim_env *env, const char *source_text, size_t offset,
                                 const notation *n);

/* Appends the tokens from `start` to `end` on one line, without comments. A name that is a key of
 * `spellings` is written as that string. */
void parser_respell(elim_env *env, text *out, const char *source_text, size_t start, size_t end,
                    const map *spellings);

#endif
