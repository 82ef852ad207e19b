/* LaTeX cut into tokens. All spellings of one thing give the same token, and what only sets sizes
 * and spaces gives none. */
#ifndef ELIM_CORE_SYNTAX_LATEX_TOKENS_H
#define ELIM_CORE_SYNTAX_LATEX_TOKENS_H

#include "core/base/env.h"

typedef enum latex_kind {
    LATEX_END,
    LATEX_NUMBER,
    LATEX_NAME,
    LATEX_FUNCTION,
    LATEX_STRING,
    LATEX_TRUTH,
    LATEX_EQUIV,
    LATEX_REPL,
    LATEX_IMPL,
    LATEX_OR,
    LATEX_AND,
    LATEX_NOT,
    LATEX_QUANTIFIER,
    LATEX_BOUNDED,
    LATEX_RELATION,
    LATEX_CONGRUENCE,
    LATEX_MODULUS, /* \pmod, \mod */
    LATEX_DIVIDES,
    LATEX_SIGN,
    LATEX_TIMES, /* also / and \bmod */
    LATEX_OVER,
    LATEX_POWER,
    LATEX_SUBSCRIPT,
    LATEX_FRACTION,
    LATEX_ROOT,
    LATEX_OPEN, /* the spelling is that of the closing token */
    LATEX_CLOSE,
    LATEX_BAR,
    LATEX_COMMA,
    LATEX_COLON,
    LATEX_CELL, /* & */
    LATEX_ROW,  /* \\ */
} latex_kind;

typedef struct latex_token {
    latex_kind kind;
    const char *spelling; /* in elim's language, or a name or string as it is; on the heap */
    size_t start, end;    /* in the input */
} latex_token;

typedef VECTOR(latex_token) latex_token_list;

/* Appends the tokens of valid UTF-8, the last being LATEX_END. */
bool latex_tokenize(elim_env *env, const char *input, latex_token_list *tokens);

/* Records "problem" with the place and the text from `start` to `end`. Returns false. */
bool latex_fail(elim_env *env, const char *input, size_t start, size_t end, const char *problem);

#endif
