/* The tokens of the language. The lexer has no state: it reads the token at an offset. */
#ifndef ELIM_CORE_SYNTAX_PARSER_LEXER_H
#define ELIM_CORE_SYNTAX_PARSER_LEXER_H

#include "core/syntax/notation.h"

#include <string.h>

typedef enum token_kind {
    TOKEN_EXHAUSTED, /* the end of the text */
    TOKEN_INVALID,
    TOKEN_TERMINATOR,
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_SUPERSCRIPT,

    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_LIST,
    TOKEN_CLOSE_LIST,
    TOKEN_OPEN_BOUND,
    TOKEN_CLOSE_BOUND,
    TOKEN_OPEN_GROUP,
    TOKEN_CLOSE_GROUP,
    TOKEN_COMMA,
    TOKEN_COLON,

    TOKEN_ASSIGN,
    TOKEN_EQUIV,
    TOKEN_REPL,
    TOKEN_IMPL,
    TOKEN_OR,
    TOKEN_AND,
    TOKEN_NOT,
    TOKEN_MEMBER, /* and freeof */
    TOKEN_INFIX,  /* a relation that the context declares */
    TOKEN_LT,
    TOKEN_EQ,
    TOKEN_LE,
    TOKEN_GT,
    TOKEN_NE,
    TOKEN_GE,
    TOKEN_RANGE,
    TOKEN_BIT_EQUIV,
    TOKEN_BIT_REPL,
    TOKEN_BIT_IMPL,
    TOKEN_BIT_OR,
    TOKEN_BIT_AND,
    TOKEN_BIT_NOT,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_MOD, /* and div */
    TOKEN_POWER,
    TOKEN_DOT,

    TOKEN_BEGIN,
    TOKEN_DO,
    TOKEN_ELSE,
    TOKEN_END,
    TOKEN_FOR,
    TOKEN_IF,
    TOKEN_PROCEDURE,
    TOKEN_REPEAT,
    TOKEN_RETURN,
    TOKEN_THEN,
    TOKEN_UNTIL,
    TOKEN_WHILE,
    TOKEN_WRITE,
} token_kind;

#define TOKEN_WORD_SIZE 16

typedef struct token {
    token_kind kind;
    size_t start, end;
    char word[TOKEN_WORD_SIZE]; /* a short word without escapes, folded; else empty */
    bool capitals;              /* a word with capital letters and no small one */
    bool unclosed;              /* a string or comment that runs to the end of the text */
    const char *problem;        /* why it is invalid; NULL for a stray character */
} token;

typedef struct lexer {
    const char *text; /* valid UTF-8, terminated */
    notation notation;
} lexer;

/* Skips white space and comments. After "help", every word is a name. */
token lexer_read(const lexer *l, size_t offset, bool after_help);

static inline bool token_is(const token *t, const char *word)
{
    return t->word[0] == word[0] && strcmp(t->word, word) == 0;
}

/* Appends the name, the string, or the superscript's number that the token stands for. */
void token_spell(const lexer *l, const token *t, text *out);

#endif
