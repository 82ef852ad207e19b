/* The language's keywords and symbols, and the symbols of other systems that get a hint. */
#ifndef ELIM_CORE_SYNTAX_PARSER_SPELLINGS_H
#define ELIM_CORE_SYNTAX_PARSER_SPELLINGS_H

#include "core/syntax/parser/lexer.h"

typedef struct spelling {
    const char *text;
    token_kind kind;
    const char *meaning; /* the word that a symbol stands for, or the problem with it */
} spelling;

/* Both are NULL if there is none. The symbol is the longest that the text starts with. */
const spelling *spelling_of_keyword(const char *word);
const spelling *spelling_of_symbol(const char *start, bool among_propositions);

#endif
