#include "core/syntax/parser/state.h"

#include <string.h>

const char *parser_foreign_operator(const token *t)
{
    static const char *const hints[][2] = {
        {"implies", "'implies' is no operator; did you mean 'impl'?"},
        {"iff", "'iff' is no operator; did you mean 'equiv'?"},
        {"xor", "'xor' is no operator; did you mean 'not(a equiv b)'?"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(hints); i++)
        if (token_is(t, hints[i][0]))
            return hints[i][1];
    return NULL;
}

bool parser_at_symbol(const parser *p, const char *spelling)
{
    const token *t = &p->current;
    return t->end - t->start == strlen(spelling) &&
           strncmp(p->lexer.text + t->start, spelling, strlen(spelling)) == 0;
}

token parser_peek(const parser *p)
{
    bool is_first = p->previous == TOKEN_EXHAUSTED;
    return lexer_read(&p->lexer, p->current.end, is_first && token_is(&p->current, "help"));
}

void parser_advance(parser *p)
{
    token next = parser_peek(p);
    p->previous = p->current.kind;
    p->previous_end = p->current.end;
    p->current = next;
}

bool parser_accept(parser *p, token_kind kind)
{
    if (p->current.kind != kind)
        return false;
    parser_advance(p);
    return true;
}

bool parser_accept_word(parser *p, const char *word)
{
    return token_is(&p->current, word) && parser_accept(p, p->current.kind);
}

bool parser_at_new_line(const parser *p)
{
    return memchr(p->lexer.text + p->previous_end, '\n', p->current.start - p->previous_end);
}

void *parser_expected(parser *p, const char *what)
{
    const token *t = &p->current;
    const char *found = p->lexer.text + t->start;
    size_t length = 0;
    if (t->kind == TOKEN_EXHAUSTED)
        return env_fail(p->env, "expected %s, but the input ends here", what);
    if (t->problem)
        return env_fail(p->env, "%s", t->problem);
    if (t->kind == TOKEN_INVALID)
        return env_fail(p->env, "the character U+%04X has no meaning here",
                        (unsigned)utf8_next(found, &length));
    if (t->kind == TOKEN_OPEN && p->previous == TOKEN_CLOSE && !parser_at_new_line(p))
        return env_fail(p->env, "an operator is missing before '('; did you mean '*'?");
    if (t->kind == TOKEN_OPEN_BOUND)
        return env_fail(p->env, "expected %s, not '['; did you mean '(', or '{' for a list?", what);
    if (parser_foreign_operator(t))
        return env_fail(p->env, "%s", parser_foreign_operator(t));
    while (length < MIN(t->end - t->start, 30) && found[length] != '\n')
        utf8_next(found, &length);
    return env_fail(p->env, "expected %s, not '%.*s'", what, (int)length, found);
}

bool parser_expect(parser *p, token_kind kind, const char *what)
{
    return parser_accept(p, kind) || parser_expected(p, what);
}

bool parser_push(parser *p, const node *part)
{
    vector_push(&p->pending, part);
    return part;
}

const node *parser_build(parser *p, size_t mark, node_kind kind, int variant, size_t offset,
                         const term *name)
{
    node head = {.kind = kind, .variant = variant, .offset = offset, .name = name};
    head.count = p->pending.count - mark;
    p->pending.count = mark;
    if (env_failed(p->env))
        return NULL;
    return node_new(p->env, &head, head.count ? p->pending.items + mark : NULL);
}

const node *parser_leaf(parser *p, node_kind kind, size_t offset, const term *name)
{
    return parser_build(p, p->pending.count, kind, 0, offset, name);
}

const node *parser_wrap(parser *p, node_kind kind, int variant, size_t offset, const node *part)
{
    parser_push(p, part);
    return parser_build(p, p->pending.count - 1, kind, variant, offset, NULL);
}

const char *parser_spell(parser *p)
{
    text_truncate(&p->spelling, 0);
    token_spell(&p->lexer, &p->current, &p->spelling);
    return text_string(&p->spelling);
}

const term *parse_name(parser *p)
{
    if (p->current.kind != TOKEN_NAME && (!p->current.word[0] || p->current.kind >= TOKEN_BEGIN))
        return parser_expected(p, "a name");
    const term *name = term_name(p->env, parser_spell(p));
    parser_advance(p);
    return name;
}
