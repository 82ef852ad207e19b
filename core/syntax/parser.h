/* Reading a statement into a syntax tree. */
#ifndef ELIM_CORE_SYNTAX_PARSER_H
#define ELIM_CORE_SYNTAX_PARSER_H

#include "core/syntax/node.h"
#include "core/syntax/notation.h"

#define PARSER_MAX_NESTING 25000
#define NUMBER_MAX_DIGITS 1000000

typedef struct parsed_statement {
    const node *tree; /* NULL after a failure */
    size_t start;     /* of its first token */
    size_t error;     /* where it failed */
    bool silent;      /* it ends in $ */
} parsed_statement;

/* Reads the statement at that offset of a decoded text, up to its terminator or the text's end. */
parsed_statement parse_statement(elim_env *env, const char *source_text, size_t offset,
                                 const notation *n);

#endif
