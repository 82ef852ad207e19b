/* SMT-LIB's S-expressions, read one command at a time from a source that may still be growing. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_EXPRESSION_H
#define ELIM_CORE_SYNTAX_SMTLIB_EXPRESSION_H

#include "core/base/env.h"
#include "core/syntax/source.h"

typedef enum smt_kind {
    SMT_LIST,
    SMT_SYMBOL,
    SMT_KEYWORD,
    SMT_NUMERAL,
    SMT_DECIMAL,
    SMT_STRING,
    SMT_BITS, /* #x1f, #b01 */
} smt_kind;

typedef struct smt_expression smt_expression;

struct smt_expression {
    smt_kind kind;
    bool quoted;      /* a symbol in bars, which is never a reserved word */
    size_t offset;    /* in the source */
    const char *text; /* without bars, quotes and escapes; empty for a list */
    size_t count;
    const smt_expression *items[];
};

typedef VECTOR(const smt_expression *) smt_expression_list;

/* Owns all the expressions of a command. */
typedef VECTOR(smt_expression *) smt_pool;

void smt_pool_clear(smt_pool *pool);

typedef struct smt_open_list {
    size_t offset, first_item;
} smt_open_list;

/* "smt_reader reader = {0};" */
typedef struct smt_reader {
    smt_pool pool; /* of the last command, until the next is read; the caller may take it */
    smt_expression_list items;
    VECTOR(smt_open_list) open;
    size_t depth;
    text fault; /* the first one in this command, whose rest is skipped */
    size_t fault_offset;
} smt_reader;

typedef enum smt_reading {
    SMT_READ_COMMAND,
    SMT_READ_FAULT, /* recorded in env, at fault_offset */
    SMT_READ_INCOMPLETE,
    SMT_READ_NOTHING,
} smt_reading;

/* Returns as soon as the command's last parenthesis is there. */
smt_reading smt_read(elim_env *env, smt_reader *reader, source *input,
                     const smt_expression **command);
void smt_reader_clear(smt_reader *reader);

/* Whether e is this symbol without bars, or this keyword. */
bool smt_is_word(const smt_expression *e, const char *word);

void smt_write_symbol(text *out, const char *name); /* it holds neither | nor \ */
void smt_write_expression(elim_env *env, text *out, const smt_expression *e);

#endif
