/* Where a statement ends, found from its tokens alone. */
#include "core/syntax/parser.h"
#include "core/syntax/parser/lexer.h"

#include <string.h>

/* Notes the token, and tells whether it ends the statement. */
static bool scan_token(statement_scan *scan, const token *t)
{
    bool ends = t->kind == TOKEN_TERMINATOR && !scan->nesting && !scan->headers;
    if (t->kind == TOKEN_TERMINATOR && !scan->nesting && scan->headers)
        scan->headers--;
    else if (t->kind == TOKEN_PROCEDURE && !scan->nesting)
        scan->headers++;
    else if (t->kind == TOKEN_BEGIN || (t->kind == TOKEN_OPEN_GROUP && !scan->after_operand))
        scan->nesting++;
    else if ((t->kind == TOKEN_END || t->kind == TOKEN_CLOSE_GROUP) && scan->nesting)
        scan->nesting--;
    scan->after_operand = t->kind == TOKEN_NUMBER || t->kind == TOKEN_CLOSE ||
                          (t->kind == TOKEN_NAME && strlen(t->word) < 3);
    scan->after_help = !scan->begun && token_is(t, "help");
    scan->begun = true;
    scan->offset = t->end;
    return ends;
}

statement_extent parser_find_statement(source *s)
{
    lexer l = {.text = text_string(&s->content)};
    for (;;) {
        token t = lexer_read(&l, s->scan.offset, s->scan.after_help);
        if (t.kind == TOKEN_EXHAUSTED) {
            s->scan.offset = s->finished ? s->content.length : t.start;
            if (s->finished)
                return s->scan.begun ? STATEMENT_COMPLETE : STATEMENT_ABSENT;
            return s->scan.begun || t.unclosed ? STATEMENT_UNFINISHED : STATEMENT_ABSENT;
        }
        if (t.end == s->content.length && t.kind != TOKEN_TERMINATOR && !s->finished)
            return STATEMENT_UNFINISHED; /* the token may go on */
        if (t.kind == TOKEN_TERMINATOR && !s->scan.begun)
            source_advance(s, t.end);
        else if (scan_token(&s->scan, &t))
            return STATEMENT_COMPLETE;
    }
}
