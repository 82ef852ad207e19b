/* What the parser's files share: its place among the tokens, and the nodes in the making. Each
 * function returns NULL or false after a failure. */
#ifndef ELIM_CORE_SYNTAX_PARSER_STATE_H
#define ELIM_CORE_SYNTAX_PARSER_STATE_H

#include "core/syntax/parser.h"
#include "core/syntax/parser/lexer.h"

typedef struct parser {
    elim_env *env;
    lexer lexer;
    notation notation;
    token current;
    token_kind previous;
    size_t previous_end;
    size_t depth;
    bool in_loop_header;    /* sum, step and the like end an expression */
    const char *stop_words; /* so do these, such as the "when" of a rule; may be NULL */
    node_list pending;      /* the parts of the nodes being read */
    text spelling;
    size_t error; /* where it failed; SIZE_MAX for the current token */
} parser;

void parser_advance(parser *p);
bool parser_accept(parser *p, token_kind kind);
bool parser_accept_word(parser *p, const char *word);
bool parser_expect(parser *p, token_kind kind, const char *what);
token parser_peek(const parser *p);
bool parser_at_new_line(const parser *p);
void *parser_expected(parser *p, const char *what);
const char *parser_spell(parser *p); /* the current token; holds until the next call */
const term *parse_name(parser *p);

/* For "=>" and "~", which are mistakes wherever they are no part of a rule. */
bool parser_at_symbol(const parser *p, const char *spelling);

/* The hint for a word that is an operator in other systems, or NULL. */
const char *parser_foreign_operator(const token *t);

/* A node's parts are pushed after a mark, p->pending.count, and parser_build takes them off. */
bool parser_push(parser *p, const node *part);
const node *parser_build(parser *p, size_t mark, node_kind kind, int variant, size_t offset,
                         const term *name);
const node *parser_leaf(parser *p, node_kind kind, size_t offset, const term *name);
const node *parser_wrap(parser *p, node_kind kind, int variant, size_t offset, const node *part);

/* literals.c */
const node *parse_number(parser *p);
const node *parse_superscript(parser *p);
const node *parse_string(parser *p);
const node *parser_small_number(parser *p, slong n);

/* expression.c */
bool parser_starts_operand(const parser *p, const token *t);
const node *parse_expression(parser *p);
const node *parse_side(parser *p);      /* up to a relation */
const node *parse_rule_part(parser *p); /* up to "=>" or "where" */

/* rules.c. `start` is where the left side begins. */
const node *parse_rule(parser *p, const node *left, size_t start);
const node *parse_where(parser *p, const node *body);
const node *parse_let(parser *p);
const node *parse_for_all(parser *p);

/* control.c */
bool parser_ends_loop_header(const token *t);
bool parser_at_control(const parser *p);
const node *parse_control(parser *p);

#endif
