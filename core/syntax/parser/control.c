/* Conditionals, loops, blocks, procedures and declarations. Most of their words are not reserved:
 * "on" starts a statement only if an operand follows, so it can still name a variable. */
#include "core/syntax/parser/state.h"

static const char *const actions[] = {
    [ACTION_DO] = "do",           [ACTION_SUM] = "sum",   [ACTION_PRODUCT] = "product",
    [ACTION_COLLECT] = "collect", [ACTION_JOIN] = "join", [ACTION_MKAND] = "mkand",
    [ACTION_MKOR] = "mkor",
};

/* Statements that are a word and a list of items. */
typedef struct listing {
    const char *word;
    node_kind kind;
    int variant;
} listing;

static const listing listings[] = {
    {"on", NODE_SWITCH, true},      {"off", NODE_SWITCH, false}, {"clear", NODE_CLEAR, 0},
    {"operator", NODE_OPERATOR, 0}, {"array", NODE_ARRAY, 0},    {"in", NODE_IN, 0},
    {"load_package", NODE_LOAD, 0}, {"load", NODE_LOAD, 0},      {"rlpcvar", NODE_NOTHING, 0},
};

/* The number of actions if the token is none. */
static size_t find_action(const token *t)
{
    size_t action = 0;
    while (action < ARRAY_LENGTH(actions) && !token_is(t, actions[action]))
        action++;
    return token_is(t, "conc") ? ACTION_JOIN : action;
}

bool parser_ends_loop_header(const token *t)
{
    return find_action(t) < ARRAY_LENGTH(actions) || token_is(t, "step");
}

static const listing *find_listing(const token *t)
{
    for (size_t i = 0; i < ARRAY_LENGTH(listings); i++)
        if (token_is(t, listings[i].word))
            return &listings[i];
    return NULL;
}

/* REDUCE's statements that have no counterpart here. */
static bool is_foreign(const token *t)
{
    return words_contain("antisymmetric define fluid global infix linear module noncom precedence "
                         "share symmetric weight",
                         t->word);
}

/* The commands that are written as a word and a list of items. */
static bool is_statement_command(const token *t)
{
    return words_contain("clearrules depend factor korder mrireal let matrix nodepend "
                         "notrealvalued order realvalued remfac",
                         t->word);
}

static bool is_type(const token *t)
{
    return token_is(t, "scalar") || token_is(t, "integer") || token_is(t, "real");
}

static bool is_symbolic(const token *t)
{
    return token_is(t, "symbolic") || token_is(t, "lisp");
}

static bool is_habitual_quantifier(const token *t)
{
    return token_is(t, "forall") || token_is(t, "exists") || token_is(t, "exist");
}

static bool is_farewell(const token *t)
{
    return token_is(t, "bye") || token_is(t, "quit");
}

static bool ends_statement(token_kind kind)
{
    return kind == TOKEN_TERMINATOR || kind == TOKEN_EXHAUSTED || kind == TOKEN_END ||
           kind == TOKEN_CLOSE_GROUP || kind == TOKEN_ELSE || kind == TOKEN_UNTIL ||
           kind == TOKEN_CLOSE;
}

static bool precedes_statement(token_kind kind)
{
    return kind == TOKEN_EXHAUSTED || kind == TOKEN_TERMINATOR || kind == TOKEN_COLON ||
           kind == TOKEN_OPEN_GROUP || kind == TOKEN_BEGIN || kind == TOKEN_DO ||
           kind == TOKEN_THEN || kind == TOKEN_ELSE || kind == TOKEN_REPEAT;
}

/* Whether the statement ends with the parenthesis that `t` opens. */
static bool ends_with_parenthesis(const parser *p, token t)
{
    for (size_t depth = 1; depth && t.kind != TOKEN_EXHAUSTED && t.kind != TOKEN_TERMINATOR;) {
        t = lexer_read(&p->lexer, t.end, false);
        depth += (size_t)(t.kind == TOKEN_OPEN) - (t.kind == TOKEN_CLOSE);
    }
    return ends_statement(lexer_read(&p->lexer, t.end, false).kind);
}

bool parser_at_control(const parser *p)
{
    const token *t = &p->current;
    if (t->kind != TOKEN_NAME)
        return t->kind == TOKEN_OPEN_GROUP || t->kind >= TOKEN_BEGIN;
    if (t->word[0] == '\0' || t->word[1] < 'a')
        return false;
    token next = parser_peek(p);
    if (p->previous == TOKEN_NAME && next.kind == TOKEN_TERMINATOR)
        return false; /* an argument, as in "help quit;" */
    if (is_farewell(t))
        return ends_statement(next.kind);
    if (is_symbolic(t) || token_is(t, "algebraic"))
        return next.kind == TOKEN_TERMINATOR || next.kind == TOKEN_PROCEDURE ||
               next.kind == TOKEN_INVALID || parser_starts_operand(p, &next);
    if (is_type(t))
        return next.kind == TOKEN_PROCEDURE || next.kind == TOKEN_NAME;
    if (next.kind == TOKEN_MOD) /* the switch div */
        return (token_is(t, "on") || token_is(t, "off")) && precedes_statement(p->previous);
    if (next.kind == TOKEN_OPEN && is_statement_command(t))
        return precedes_statement(p->previous) && !p->notation.predicates &&
               !p->notation.free_terms && ends_with_parenthesis(p, next);
    if (next.kind == TOKEN_OPEN)
        return is_habitual_quantifier(t) ||
               (find_listing(t) && precedes_statement(p->previous) && !p->notation.predicates);
    return parser_starts_operand(p, &next) &&
           (find_listing(t) || is_statement_command(t) || is_foreign(t) ||
            is_habitual_quantifier(t) || token_is(t, "go") || token_is(t, "goto"));
}

/* An expression, or nothing before the statement's end. */
static const node *parse_optional(parser *p)
{
    if (ends_statement(p->current.kind))
        return parser_leaf(p, NODE_NOTHING, p->current.start, NULL);
    return parse_expression(p);
}

static void parse_listed(parser *p)
{
    while (parser_push(p, parse_expression(p)) && parser_accept(p, TOKEN_COMMA))
        continue;
}

static void parse_if(parser *p)
{
    if (parser_push(p, parse_expression(p)) && parser_expect(p, TOKEN_THEN, "'then'") &&
        parser_push(p, parse_optional(p)))
        parser_push(p, parser_accept(p, TOKEN_ELSE)
                           ? parse_optional(p)
                           : parser_leaf(p, NODE_NOTHING, p->current.start, NULL));
}

static void parse_while(parser *p)
{
    if (parser_push(p, parse_expression(p)) && parser_expect(p, TOKEN_DO, "'do'"))
        parser_push(p, parse_optional(p));
}

static void parse_repeat(parser *p)
{
    const node *body = parse_optional(p);
    if (body && parser_expect(p, TOKEN_UNTIL, "'until'") && parser_push(p, parse_expression(p)))
        parser_push(p, body);
}

static bool parse_range(parser *p)
{
    if (!parser_expect(p, TOKEN_ASSIGN, "':='") || !parser_push(p, parse_expression(p)))
        return false;
    if (parser_accept_word(p, "step"))
        return parser_push(p, parse_expression(p)) && parser_expect(p, TOKEN_UNTIL, "'until'") &&
               parser_push(p, parse_expression(p));
    return parser_expect(p, TOKEN_COLON, "':' or 'step'") &&
           parser_push(p, parser_small_number(p, 1)) && parser_push(p, parse_expression(p));
}

static const node *parse_for(parser *p)
{
    size_t mark = p->pending.count, offset = p->current.start;
    bool each = token_is(&p->current, "foreach"), in_loop_header = p->in_loop_header;
    parser_advance(p);
    if (token_is(&p->current, "all"))
        return parse_for_all(p);
    each |= parser_accept_word(p, "each");
    const term *variable = parse_name(p);
    if (!variable)
        return NULL;
    each |= token_is(&p->current, "in");
    p->in_loop_header = true;
    bool read = each ? (parser_accept_word(p, "in") || parser_expected(p, "'in'")) &&
                           parser_push(p, parse_expression(p))
                     : parse_range(p);
    p->in_loop_header = in_loop_header;
    if (!read)
        return NULL;
    size_t action = find_action(&p->current);
    if (action == ARRAY_LENGTH(actions))
        return parser_expected(p, "do, sum, product, collect, join, mkand or mkor");
    parser_advance(p);
    parser_push(p, action == ACTION_DO ? parse_optional(p) : parse_expression(p));
    return parser_build(p, mark, each ? NODE_FOR_EACH : NODE_FOR, (int)action, offset, variable);
}

static bool parse_locals(parser *p)
{
    parser_advance(p);
    do {
        size_t mark = p->pending.count, offset = p->current.start;
        const term *name = parse_name(p);
        if (!name)
            return false;
        parser_push(p, parser_accept(p, TOKEN_ASSIGN) ? parse_expression(p)
                                                      : parser_small_number(p, 0));
        if (!parser_push(p, parser_build(p, mark, NODE_LOCAL, 0, offset, name)))
            return false;
    } while (parser_accept(p, TOKEN_COMMA));
    return true;
}

static bool parse_block_item(parser *p)
{
    while (p->current.kind == TOKEN_NAME && parser_peek(p).kind == TOKEN_COLON) {
        size_t offset = p->current.start;
        parser_push(p, parser_leaf(p, NODE_LABEL, offset, parse_name(p)));
        parser_advance(p);
    }
    if (is_type(&p->current) && parser_peek(p).kind == TOKEN_NAME)
        return parse_locals(p);
    return parser_push(p, parse_optional(p));
}

static void parse_sequence(parser *p, token_kind close)
{
    bool in_loop_header = p->in_loop_header;
    p->in_loop_header = false;
    while ((close == TOKEN_END ? parse_block_item(p) : parser_push(p, parse_optional(p))) &&
           parser_accept(p, TOKEN_TERMINATOR))
        continue;
    p->in_loop_header = in_loop_header;
    if (!env_failed(p->env))
        parser_expect(p, close, close == TOKEN_END ? "';' or 'end'" : "';' or '>>'");
}

static bool parse_parameters(parser *p)
{
    size_t mark = p->pending.count;
    bool enclosed = parser_accept(p, TOKEN_OPEN);
    if (p->current.kind != (enclosed ? TOKEN_CLOSE : TOKEN_TERMINATOR)) {
        do {
            size_t offset = p->current.start;
            const term *name = parse_name(p);
            for (size_t i = mark; name && i < p->pending.count && !env_should_stop(p->env); i++) {
                if (p->pending.items[i]->name == name) {
                    p->error = offset;
                    return env_fail(p->env, "the parameter %s is named twice", name->name);
                }
            }
            if (!parser_push(p, parser_leaf(p, NODE_NAME, offset, name)))
                return false;
        } while (parser_accept(p, TOKEN_COMMA));
    }
    return (!enclosed || parser_expect(p, TOKEN_CLOSE, "',' or ')'")) &&
           parser_expect(p, TOKEN_TERMINATOR, "';' after the procedure's header");
}

static const node *parse_procedure(parser *p)
{
    size_t mark = p->pending.count, start = p->current.start;
    parser_advance(p);
    node head = {.kind = NODE_PROCEDURE, .offset = p->current.start};
    head.name = parse_name(p);
    if (!head.name || !parse_parameters(p) || !parser_push(p, parse_optional(p)))
        return NULL;
    text_truncate(&p->spelling, 0);
    text_add_bytes(&p->spelling, p->lexer.text + start, p->previous_end - start);
    head.string = text_string(&p->spelling);
    head.count = p->pending.count - mark;
    p->pending.count = mark;
    return node_new(p->env, &head, p->pending.items + mark);
}

static const node *parse_listing(parser *p, const listing *statement)
{
    size_t mark = p->pending.count, offset = p->current.start;
    const term *word = parse_name(p);
    bool enclosed = parser_accept(p, TOKEN_OPEN);
    parse_listed(p);
    if (enclosed && !env_failed(p->env))
        parser_expect(p, TOKEN_CLOSE, "',' or ')'");
    return parser_build(p, mark, statement->kind, statement->variant, offset, word);
}

/* REDUCE also spells "for all" as one word, which is more often meant as a quantifier. */
static bool declares_rules(const parser *p)
{
    token t = p->current;
    do
        t = lexer_read(&p->lexer, lexer_read(&p->lexer, t.end, false).end, false);
    while (t.kind == TOKEN_COMMA);
    return token_is(&t, "let") || token_is(&t, "such") || token_is(&t, "clear");
}

static const node *parse_worded(parser *p)
{
    const token *t = &p->current;
    size_t offset = t->start;
    if (find_listing(t))
        return parse_listing(p, find_listing(t));
    if ((token_is(t, "let") || token_is(t, "clearrules")) && parser_peek(p).kind != TOKEN_OPEN)
        return parse_let(p);
    if (is_statement_command(t))
        return parse_listing(p, &(listing){.kind = NODE_CALL, .variant = CALL_STATEMENT});
    if (is_symbolic(t))
        return env_fail(p->env, "REDUCE's symbolic mode is not supported");
    if (is_foreign(t))
        return env_fail(p->env, "REDUCE's '%s' statement is not supported", t->word);
    if (token_is(t, "forall") && declares_rules(p))
        return parse_for_all(p);
    if (is_habitual_quantifier(t))
        return env_fail(p->env, "'%s' is no quantifier here; did you mean %s(x, ...)?", t->word,
                        t->word[0] == 'e' ? "ex" : "all");
    if (is_type(t) && parser_peek(p).kind != TOKEN_PROCEDURE)
        return env_fail(p->env, "'%s' declares local names only between begin and end", t->word);
    bool quits = is_farewell(t), jumps = t->word[0] == 'g';
    parser_advance(p);
    if (quits)
        return parser_leaf(p, NODE_QUIT, offset, NULL);
    if (!jumps)
        return parse_optional(p); /* "algebraic", or a procedure's type */
    parser_accept_word(p, "to");
    return parser_leaf(p, NODE_GOTO, offset, parse_name(p));
}

static void parse_group(parser *p)
{
    parse_sequence(p, TOKEN_CLOSE_GROUP);
}

static void parse_block(parser *p)
{
    parse_sequence(p, TOKEN_END);
}

static void parse_returned(parser *p)
{
    parser_push(p, parse_optional(p));
}

static const node *parse_after_keyword(parser *p, node_kind kind, void (*parse_parts)(parser *))
{
    size_t mark = p->pending.count, offset = p->current.start;
    parser_advance(p);
    parse_parts(p);
    return parser_build(p, mark, kind, 0, offset, NULL);
}

const node *parse_control(parser *p)
{
    switch (p->current.kind) {
    case TOKEN_NAME:
        return parse_worded(p);
    case TOKEN_FOR:
        return parse_for(p);
    case TOKEN_PROCEDURE:
        return parse_procedure(p);
    case TOKEN_IF:
        return parse_after_keyword(p, NODE_IF, parse_if);
    case TOKEN_WHILE:
        return parse_after_keyword(p, NODE_WHILE, parse_while);
    case TOKEN_REPEAT:
        return parse_after_keyword(p, NODE_REPEAT, parse_repeat);
    case TOKEN_OPEN_GROUP:
        return parse_after_keyword(p, NODE_GROUP, parse_group);
    case TOKEN_BEGIN:
        return parse_after_keyword(p, NODE_BLOCK, parse_block);
    case TOKEN_RETURN:
        return parse_after_keyword(p, NODE_RETURN, parse_returned);
    case TOKEN_WRITE:
        return parse_after_keyword(p, NODE_WRITE, parse_listed);
    default:
        return parser_expected(p, "an expression");
    }
}
