/* What the two halves of the parser share: parser.c reads expressions by precedence, and
 * parser_control.c the constructs that start with a word. Each returns NULL after a failure. */
#ifndef ELIM_CORE_SYNTAX_PARSER_STATE_H
#define ELIM_CORE_SYNTAX_PARSER_STATE_H

#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"

typedef struct parser {
    elim_env *env;
    lexer lexer;
    notation notation;
    token current;
    token_kind previous;
    size_t previous_end;
    size_t depth;
    bool in_loop_header; /* sum, step and the like end an expression */
    node_list pending;   /* the parts of the nodes being read */
    text spelling;
    size_t error; /* where it failed; SIZE_MAX for the current token */
} parser;

void parser_advance(parser *p);
bool parser_accept(parser *p, token_kind kind);
bool parser_accept_word(parser *p, const char *word);
bool parser_expect(parser *p, token_kind kind, const char *what);
token parser_peek(const parser *p);
void *parser_expected(parser *p, const char *what);
bool parser_starts_operand(const parser *p, const token *t);

/* A node's parts are pushed after a mark, p->pending.count, and parser_build takes them off. */
bool parser_push(parser *p, const node *part);
const node *parser_build(parser *p, size_t mark, node_kind kind, int variant, size_t offset,
                         const term *name);
const node *parser_leaf(parser *p, node_kind kind, size_t offset, const term *name);
const node *parser_small_number(parser *p, slong n);

const term *parse_name(parser *p);
const node *parse_expression(parser *p);

bool parser_ends_loop_header(const token *t);
bool parser_at_control(const parser *p);
const node *parse_control(parser *p);

#endif
