/* Expressions, by precedence climbing. Sums, products and junctions are read into one node each, so
 * their length costs no stack. */
#include "core/syntax/parser/state.h"

#include <string.h>

typedef enum level {
    LEVEL_NONE,
    LEVEL_ASSIGNMENT,
    LEVEL_WHERE,
    LEVEL_RULE,
    LEVEL_TERM_RELATION, /* where connectives are terms, they bind tighter than = */
    LEVEL_EQUIV,
    LEVEL_REPL,
    LEVEL_IMPL,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_MEMBER,
    LEVEL_RELATION,
    LEVEL_RANGE,
    LEVEL_BIT_EQUIV,
    LEVEL_BIT_REPL,
    LEVEL_BIT_IMPL,
    LEVEL_BIT_OR,
    LEVEL_BIT_AND,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_CONS,
    LEVEL_ARGUMENT, /* of a call without parentheses */
} level;

static const struct {
    level level;
    formula_kind connective;
} operators[TOKEN_WRITE + 1] = {
    [TOKEN_ASSIGN] = {.level = LEVEL_ASSIGNMENT},
    [TOKEN_EQUIV] = {LEVEL_EQUIV, FORMULA_EQUIV},
    [TOKEN_REPL] = {LEVEL_REPL, FORMULA_REPL},
    [TOKEN_IMPL] = {LEVEL_IMPL, FORMULA_IMPL},
    [TOKEN_OR] = {LEVEL_OR, FORMULA_OR},
    [TOKEN_AND] = {LEVEL_AND, FORMULA_AND},
    [TOKEN_MEMBER] = {.level = LEVEL_MEMBER},
    [TOKEN_INFIX] = {.level = LEVEL_MEMBER},
    [TOKEN_RANGE] = {.level = LEVEL_RANGE},
    [TOKEN_BIT_EQUIV] = {LEVEL_BIT_EQUIV, FORMULA_EQUIV},
    [TOKEN_BIT_REPL] = {LEVEL_BIT_REPL, FORMULA_REPL},
    [TOKEN_BIT_IMPL] = {LEVEL_BIT_IMPL, FORMULA_IMPL},
    [TOKEN_BIT_OR] = {LEVEL_BIT_OR, FORMULA_OR},
    [TOKEN_BIT_AND] = {LEVEL_BIT_AND, FORMULA_AND},
    [TOKEN_PLUS] = {.level = LEVEL_SUM},
    [TOKEN_MINUS] = {.level = LEVEL_SUM},
    [TOKEN_TIMES] = {.level = LEVEL_PRODUCT},
    [TOKEN_DIVIDE] = {.level = LEVEL_PRODUCT},
    [TOKEN_MOD] = {.level = LEVEL_PRODUCT},
    [TOKEN_POWER] = {.level = LEVEL_POWER},
    [TOKEN_SUPERSCRIPT] = {.level = LEVEL_POWER},
    [TOKEN_DOT] = {.level = LEVEL_CONS},
};

static const node *parse_level(parser *p, level least);

bool parser_starts_operand(const parser *p, const token *t)
{
    switch (t->kind) {
    case TOKEN_NAME:
        return !(p->in_loop_header && parser_ends_loop_header(t)) && !parser_foreign_operator(t) &&
               !token_is(t, "where") &&
               !(p->stop_words && t->word[0] && words_contain(p->stop_words, t->word));
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_OPEN:
    case TOKEN_OPEN_LIST:
    case TOKEN_OPEN_GROUP:
    case TOKEN_NOT:
    case TOKEN_BIT_NOT:
    case TOKEN_BEGIN:
    case TOKEN_FOR:
    case TOKEN_IF:
        return true;
    case TOKEN_INVALID:
        return p->lexer.text[t->start] == '~' && t->end == t->start + 1 &&
               p->lexer.text[t->end] != ' ';
    default:
        return false;
    }
}

/* Whether a row such as (a, b) begins here, and not a parenthesis such as (a + b). */
static bool at_row(const parser *p)
{
    token t = p->current;
    for (size_t depth = t.kind == TOKEN_OPEN; depth && !env_should_stop(p->env);) {
        t = lexer_read(&p->lexer, t.end, false);
        if (t.kind == TOKEN_EXHAUSTED || (t.kind == TOKEN_COMMA && depth == 1))
            return t.kind == TOKEN_COMMA;
        depth += t.kind == TOKEN_OPEN || t.kind == TOKEN_OPEN_LIST;
        depth -= t.kind == TOKEN_CLOSE || t.kind == TOKEN_CLOSE_LIST;
    }
    return false;
}

static bool parse_items(parser *p, token_kind close);

/* An argument of mat. */
static const node *parse_row(parser *p)
{
    size_t mark = p->pending.count, offset = p->current.start;
    if (!at_row(p))
        return parse_expression(p);
    parse_items(p, TOKEN_CLOSE);
    return parser_build(p, mark, NODE_LIST, 0, offset, NULL);
}

/* Pushes the items between the current token and `close`. */
static bool parse_items_by(parser *p, token_kind close, const node *(*parse_item)(parser *))
{
    bool in_loop_header = p->in_loop_header;
    p->in_loop_header = false;
    parser_advance(p);
    if (p->current.kind != close)
        while (parser_push(p, parse_item(p)) && parser_accept(p, TOKEN_COMMA))
            continue;
    p->in_loop_header = in_loop_header;
    return !env_failed(p->env) &&
           parser_expect(p, close, close == TOKEN_CLOSE ? "',' or ')'" : "',' or '}'");
}

static bool parse_items(parser *p, token_kind close)
{
    return parse_items_by(p, close, parse_expression);
}

static const node *parse_enclosed(parser *p, token_kind close, const char *what)
{
    bool in_loop_header = p->in_loop_header;
    p->in_loop_header = false;
    parser_advance(p);
    const node *inner = parse_expression(p);
    p->in_loop_header = in_loop_header;
    return inner && parser_expect(p, close, what) ? inner : NULL;
}

/* FORMULA_FALSE if the token is no quantifier. */
static formula_kind quantifier_kind(const token *t)
{
    return token_is(t, "ex")     ? FORMULA_EX
           : token_is(t, "all")  ? FORMULA_ALL
           : token_is(t, "bex")  ? FORMULA_BEX
           : token_is(t, "ball") ? FORMULA_BALL
                                 : FORMULA_FALSE;
}

/* As in print: "ex x, y (f)" governs the parenthesis, and "ex x: f" or "ex x f" all that follows.
 */
static const node *parse_written_quantifier(parser *p, formula_kind kind, size_t offset)
{
    size_t mark = p->pending.count;
    do {
        if (quantifier_kind(&p->current) && p->pending.count > mark)
            break;
        size_t start = p->current.start;
        if (!parser_push(p, parser_leaf(p, NODE_NAME, start, parse_name(p))))
            break;
    } while (parser_accept(p, TOKEN_COMMA));
    if (!parser_push(p, parser_build(p, mark, NODE_LIST, 0, offset, NULL)))
        return NULL;
    if (kind >= FORMULA_BEX && !parser_push(p, p->current.kind == TOKEN_OPEN_BOUND
                                                   ? parse_enclosed(p, TOKEN_CLOSE_BOUND, "']'")
                                                   : parser_expected(p, "a bound in '[' and ']'")))
        return NULL;
    bool tight = !parser_accept(p, TOKEN_COLON) && !parser_accept(p, TOKEN_DOT) &&
                 (p->current.kind == TOKEN_OPEN || p->current.kind == TOKEN_NOT ||
                  quantifier_kind(&p->current));
    parser_push(p, parse_level(p, tight ? LEVEL_MEMBER : LEVEL_EQUIV));
    return parser_build(p, mark, NODE_QUANTIFIER, (int)kind, offset, NULL);
}

static const node *parse_quantifier(parser *p, formula_kind kind, size_t offset)
{
    if (p->current.kind != TOKEN_OPEN)
        return parse_written_quantifier(p, kind, offset);
    size_t mark = p->pending.count;
    if (parse_items(p, TOKEN_CLOSE) && p->pending.count - mark != 2U + (kind >= FORMULA_BEX)) {
        p->error = offset;
        return env_fail(p->env, kind >= FORMULA_BEX
                                    ? "bex and ball take a variable, a bound and a formula"
                                    : "ex and all take a variable or a list of them, and a "
                                      "formula: ex({x, y}, x < y)");
    }
    return parser_build(p, mark, NODE_QUANTIFIER, (int)kind, offset, NULL);
}

static const node *parse_named(parser *p)
{
    size_t mark = p->pending.count, offset = p->current.start;
    formula_kind quantifier = quantifier_kind(&p->current);
    formula_kind connective = operators[p->current.kind].connective;
    bool is_name = p->current.kind == TOKEN_NAME;
    bool capitals = p->current.capitals && p->notation.propositions;
    const term *name = parse_name(p);
    if (!name)
        return NULL;
    if (quantifier && (p->current.kind == TOKEN_OPEN ||
                       (p->current.kind == TOKEN_NAME && parser_starts_operand(p, &p->current))))
        return parse_quantifier(p, quantifier, offset);
    if (p->current.kind == TOKEN_OPEN) {
        parse_items_by(p, TOKEN_CLOSE, strcmp(name->name, "mat") ? parse_expression : parse_row);
        size_t count = p->pending.count - mark;
        if (connective && (count == 2 || (count > 2 && connective <= FORMULA_OR)))
            return parser_build(p, mark, NODE_CONNECTIVE, (int)connective, offset, NULL);
        return parser_build(p, mark, NODE_CALL, false, offset, name);
    }
    if (!parser_starts_operand(p, &p->current) ||
        (p->current.kind == TOKEN_OPEN_GROUP && strlen(name->name) < 3))
        return parser_build(p, mark, NODE_NAME, capitals, offset, name);
    if (!is_name) {
        p->error = offset;
        return env_fail(p->env, "expected an expression, not '%s'", name->name);
    }
    parser_push(p, parse_level(p, LEVEL_ARGUMENT));
    return parser_build(p, mark, NODE_CALL, true, offset, name);
}

static const node *parse_negation(parser *p, level least)
{
    size_t offset = p->current.start;
    token next = parser_peek(p);
    if (p->current.word[0] && !parser_starts_operand(p, &next) && next.kind != TOKEN_MINUS &&
        next.kind != TOKEN_PLUS && !operators[next.kind].connective && next.kind != TOKEN_MOD)
        return parse_named(p); /* the operator's name, as part(f, 0) gives it */
    bool tight = least == LEVEL_ARGUMENT || p->current.kind == TOKEN_BIT_NOT;
    parser_advance(p);
    return parser_wrap(p, NODE_CONNECTIVE, FORMULA_NOT, offset,
                       parse_level(p, tight ? LEVEL_ARGUMENT : LEVEL_MEMBER));
}

static const node *parse_operand(parser *p, level least)
{
    size_t mark = p->pending.count, offset = p->current.start;
    switch (p->current.kind) {
    case TOKEN_NUMBER:
        return parse_number(p);
    case TOKEN_STRING:
        return parse_string(p);
    case TOKEN_OPEN:
        return parse_enclosed(p, TOKEN_CLOSE, "')'");
    case TOKEN_OPEN_LIST:
        parse_items(p, TOKEN_CLOSE_LIST);
        return parser_build(p, mark, NODE_LIST, 0, offset, NULL);
    case TOKEN_PLUS:
        parser_advance(p);
        return parse_level(p, MAX(least, LEVEL_POWER));
    case TOKEN_MINUS:
        parser_advance(p);
        return parser_wrap(p, NODE_NEGATIVE, 0, offset, parse_level(p, MAX(least, LEVEL_POWER)));
    case TOKEN_NOT:
    case TOKEN_BIT_NOT:
        return parse_negation(p, least);
    default:
        if (parser_at_symbol(p, "~") && parser_peek(p).kind == TOKEN_NAME) {
            parser_advance(p);
            return parser_leaf(p, NODE_PATTERN, offset, parse_name(p));
        }
        if (parser_at_control(p))
            return parse_control(p);
        if (p->current.kind == TOKEN_NAME || (p->current.word[0] && p->current.kind < TOKEN_BEGIN))
            return parse_named(p);
        return parser_expected(p, "an expression");
    }
}

/* A number or a superscript multiplies the name or parenthesis after it: 2x, 3(x + 1). */
static bool at_implicit_product(const parser *p)
{
    return (p->previous == TOKEN_NUMBER || p->previous == TOKEN_SUPERSCRIPT) &&
           (p->current.kind == TOKEN_NAME || p->current.kind == TOKEN_OPEN) &&
           parser_starts_operand(p, &p->current);
}

static level operator_level(const parser *p)
{
    if (p->current.kind == TOKEN_NAME && token_is(&p->current, "where"))
        return LEVEL_WHERE;
    if (p->current.kind == TOKEN_INVALID && parser_at_symbol(p, "=>"))
        return LEVEL_RULE;
    if (p->current.kind >= TOKEN_LT && p->current.kind <= TOKEN_GE)
        return p->notation.connectives_are_terms ? LEVEL_TERM_RELATION : LEVEL_RELATION;
    return at_implicit_product(p) ? LEVEL_PRODUCT : operators[p->current.kind].level;
}

/* Pushes the operands that follow on one level, each wrapped as its operator asks. */
static void parse_run(parser *p, level here)
{
    while (operator_level(p) == here && p->current.kind != TOKEN_MOD) {
        token_kind kind = p->current.kind;
        size_t offset = p->current.start;
        if (!at_implicit_product(p))
            parser_advance(p);
        const node *part = parse_level(p, here + 1);
        if (kind == TOKEN_MINUS || kind == TOKEN_DIVIDE)
            part =
                parser_wrap(p, kind == TOKEN_MINUS ? NODE_NEGATIVE : NODE_DIVISOR, 0, offset, part);
        else if (kind >= TOKEN_LT && kind <= TOKEN_GE)
            part = parser_wrap(p, NODE_RELATED, (int)(kind - TOKEN_LT) + RELATION_LT, offset, part);
        if (!parser_push(p, part))
            return;
    }
}

static const node *parse_infix(parser *p, const node *left, level here)
{
    size_t mark = p->pending.count, offset = p->current.start;
    token_kind kind = p->current.kind;
    formula_kind connective = operators[kind].connective;
    parser_push(p, left);
    if (kind == TOKEN_MOD || kind == TOKEN_MEMBER) {
        const term *name = parse_name(p);
        parser_push(p, parse_level(p, here + 1));
        return parser_build(p, mark, NODE_CALL, false, offset, name);
    }
    if (kind == TOKEN_INFIX) {
        const char *name = notation_infix(&p->notation, p->lexer.text + offset)->name;
        parser_advance(p);
        parser_push(p, parse_level(p, LEVEL_RANGE));
        return parser_build(p, mark, NODE_CALL, false, offset, term_name(p->env, name));
    }
    if (kind == TOKEN_SUPERSCRIPT) {
        parser_push(p, parse_superscript(p));
        return parser_build(p, mark, NODE_POWER, 0, offset, NULL);
    }
    if (connective == FORMULA_AND || connective == FORMULA_OR) {
        parse_run(p, here);
        return parser_build(p, mark, NODE_CONNECTIVE, (int)connective, offset, NULL);
    }
    if (here == LEVEL_SUM || here == LEVEL_PRODUCT) {
        parse_run(p, here);
        return parser_build(p, mark, here == LEVEL_SUM ? NODE_SUM : NODE_PRODUCT, 0, left->offset,
                            NULL);
    }
    if (here == LEVEL_RELATION || here == LEVEL_TERM_RELATION) {
        parse_run(p, here);
        return parser_build(p, mark, NODE_COMPARISON, 0, offset, NULL);
    }
    if (kind == TOKEN_ASSIGN && left->kind != NODE_NAME && left->kind != NODE_CALL)
        return env_fail(p->env, "only a name can be assigned; did you mean '='?");
    parser_advance(p);
    parser_push(p, parse_level(p, kind == TOKEN_ASSIGN || kind == TOKEN_DOT ? here : here + 1));
    return parser_build(p, mark,
                        connective             ? NODE_CONNECTIVE
                        : kind == TOKEN_ASSIGN ? NODE_ASSIGNMENT
                        : kind == TOKEN_DOT    ? NODE_CONS
                        : kind == TOKEN_RANGE  ? NODE_LIST
                                               : NODE_POWER,
                        (int)connective, offset, NULL);
}

static const node *parse_level(parser *p, level least)
{
    if (p->depth == PARSER_MAX_NESTING)
        return env_fail(p->env, "expressions may be nested at most %d deep", PARSER_MAX_NESTING);
    if (env_should_stop(p->env))
        return NULL;
    p->depth++;
    size_t start = p->current.start;
    const node *left = parse_operand(p, least);
    for (level here; left && (here = operator_level(p)) >= least;)
        left = here == LEVEL_RULE    ? parse_rule(p, left, start)
               : here == LEVEL_WHERE ? parse_where(p, left)
                                     : parse_infix(p, left, here);
    p->depth--;
    return left;
}

const node *parse_expression(parser *p)
{
    return parse_level(p, LEVEL_ASSIGNMENT);
}

const node *parse_side(parser *p)
{
    return parse_level(p, LEVEL_RANGE);
}

const node *parse_rule_part(parser *p)
{
    return parse_level(p, LEVEL_RULE + 1);
}

static const node *parse_whole(parser *p)
{
    size_t offset = p->current.start;
    const node *tree =
        parser_accept(p, TOKEN_END) ? parser_leaf(p, NODE_END, offset, NULL) : parse_expression(p);
    if (!tree || p->current.kind == TOKEN_TERMINATOR || p->current.kind == TOKEN_EXHAUSTED)
        return tree;
    if (p->current.kind == TOKEN_CLOSE)
        return env_fail(p->env, "this ')' closes nothing");
    if (parser_at_new_line(p))
        return parser_expected(p, "';' or '$' at the end of the line before");
    return parser_expected(p, "an operator, ';' or '$'");
}

parsed_statement parse_statement(elim_env *env, const char *source_text, size_t offset,
                                 const notation *n)
{
    parser p = {.env = env,
                .lexer = {.text = source_text, .notation = *n},
                .notation = *n,
                .error = SIZE_MAX};
    p.current = lexer_read(&p.lexer, offset, false);
    p.previous_end = p.current.start;
    parsed_statement result = {.start = p.current.start};
    result.tree = parse_whole(&p);
    result.error = p.current.kind == TOKEN_EXHAUSTED ? p.previous_end : p.current.start;
    if (p.error != SIZE_MAX)
        result.error = p.error;
    result.silent = source_text[p.current.start] == '$';
    vector_clear(&p.pending);
    text_clear(&p.spelling);
    return result;
}
