/* Numbers and strings. A decimal is read as a product or quotient of two integers. */
#include "core/syntax/parser/state.h"

#include <string.h>

static const node *number_node(parser *p, const poly *number)
{
    node head = {.kind = NODE_NUMBER, .offset = p->current.start, .number = number};
    return node_new(p->env, &head, NULL);
}

const node *parser_small_number(parser *p, slong n)
{
    return number_node(p, poly_si(p->env, n));
}

/* digits * 10^scale */
static const node *scaled_number(parser *p, const char *digits, long scale)
{
    if (scale > NUMBER_MAX_DIGITS || scale < -NUMBER_MAX_DIGITS ||
        (long)strlen(digits) + MAX(scale, 0) > NUMBER_MAX_DIGITS)
        return env_fail(p->env, "a number may have at most %d digits", NUMBER_MAX_DIGITS);
    size_t mark = p->pending.count, offset = p->current.start;
    fmpz_t n;
    fmpz_init(n);
    if (strlen(digits) < 10)
        fmpz_set_si(n, strtol(digits, NULL, 10));
    else
        fmpz_set_str(n, digits, 10);
    const node *result = number_node(p, poly_integer(p->env, n));
    if (scale) {
        fmpz_set_ui(n, 10);
        fmpz_pow_ui(n, n, (ulong)labs(scale));
        const node *factor = number_node(p, poly_integer(p->env, n));
        parser_push(p, result);
        parser_push(p, scale > 0 ? factor : parser_wrap(p, NODE_DIVISOR, 0, offset, factor));
        result = parser_build(p, mark, NODE_PRODUCT, 0, offset, NULL);
    }
    fmpz_clear(n);
    parser_advance(p);
    return result;
}

const node *parse_number(parser *p)
{
    const char *at = p->lexer.text + p->current.start, *end = p->lexer.text + p->current.end;
    long decimals = 0;
    text_truncate(&p->spelling, 0);
    for (bool after_point = false; at < end && *at != 'e' && *at != 'E'; at++) {
        decimals += after_point;
        after_point |= *at == '.';
        if (*at != '.')
            text_add_char(&p->spelling, *at);
    }
    long exponent = at < end ? strtol(at + 1, NULL, 10) : 0;
    return scaled_number(p, text_string(&p->spelling),
                         MAX(exponent, -2L * NUMBER_MAX_DIGITS) - decimals);
}

const node *parse_superscript(parser *p)
{
    const char *digits = parser_spell(p);
    return strcmp(digits, "-") == 0 ? parser_expected(p, "an exponent")
                                    : scaled_number(p, digits, 0);
}

const node *parse_string(parser *p)
{
    node head = {.kind = NODE_STRING, .offset = p->current.start, .string = parser_spell(p)};
    parser_advance(p);
    return node_new(p->env, &head, NULL);
}
