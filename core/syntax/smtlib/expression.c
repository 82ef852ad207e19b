/* The lexical level of SMT-LIB 2.6; see expression.h. */
#include "core/syntax/smtlib/expression.h"

#include "core/syntax/parser.h"

#include <string.h>

#define DIGITS "0123456789"

void smt_pool_clear(smt_pool *pool)
{
    for (size_t i = 0; i < pool->count; i++)
        free(pool->items[i]);
    vector_clear(pool);
}

void smt_reader_clear(smt_reader *reader)
{
    smt_pool_clear(&reader->pool);
    vector_clear(&reader->items);
    vector_clear(&reader->open);
    text_clear(&reader->fault);
    reader->depth = 0;
}

bool smt_is_word(const smt_expression *e, const char *word)
{
    return (e->kind == SMT_SYMBOL || e->kind == SMT_KEYWORD) && !e->quoted &&
           strcmp(e->text, word) == 0;
}

static bool is_symbol_character(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           (c != '\0' && strchr("~!@$%^&*_-+=<>.?/", c));
}

static void note_fault(smt_reader *r, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

static void note_fault(smt_reader *r, size_t offset, const char *format, ...)
{
    if (r->fault.length > 0)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&r->fault, format, arguments);
    va_end(arguments);
    r->fault_offset = offset;
}

static smt_expression *add_item(smt_reader *r, smt_kind kind, size_t offset, size_t extra_bytes)
{
    smt_expression *e = memory_new(1, sizeof *e + extra_bytes);
    e->kind = kind;
    e->offset = offset;
    e->text = "";
    vector_push(&r->pool, e);
    return e;
}

static void add_token(smt_reader *r, smt_kind kind, size_t offset, const char *start, size_t length)
{
    if (r->fault.length > 0)
        return;
    smt_expression *e = add_item(r, kind, offset, length + 1);
    char *copy = (char *)(e + 1);
    e->text = copy;
    for (size_t i = 0; i < length; i += 1 + (kind == SMT_STRING && start[i] == '"'))
        *copy++ = start[i];
    vector_push(&r->items, e);
}

static void open_list(smt_reader *r, size_t offset)
{
    if (++r->depth > PARSER_MAX_NESTING)
        note_fault(r, offset, "expressions may be nested at most %d deep", PARSER_MAX_NESTING);
    if (r->fault.length == 0)
        vector_push(&r->open, (smt_open_list){offset, r->items.count});
}

static void close_list(smt_reader *r, size_t offset)
{
    if (r->depth == 0)
        note_fault(r, offset, "this ) closes nothing");
    else
        r->depth--;
    if (r->fault.length > 0)
        return;
    smt_open_list open = vector_pop(&r->open);
    size_t count = r->items.count - open.first_item;
    smt_expression *list = add_item(r, SMT_LIST, open.offset, count * sizeof list);
    for (; list->count < count; list->count++)
        list->items[list->count] = r->items.items[open.first_item + list->count];
    r->items.count = open.first_item;
    vector_push(&r->items, list);
}

/* The functions that scan a token return its length, or 0 if it may not be complete yet. */
static size_t scan_quoted(smt_reader *r, const source *input, const char *start)
{
    bool is_string = *start == '"';
    const char *end = strchr(start + 1, *start);
    while (is_string && end && end[1] == '"')
        end = strchr(end + 2, '"');
    if (!input->finished && (!end || (is_string && end[1] == '\0')))
        return 0;
    if (!end) {
        note_fault(r, input->position, "this %s is never closed", is_string ? "string" : "symbol");
        return strlen(start);
    }
    size_t length = (size_t)(end - start) - 1;
    if (!is_string && memchr(start + 1, '\\', length))
        note_fault(r, input->position, "a symbol cannot hold a backslash");
    add_token(r, is_string ? SMT_STRING : SMT_SYMBOL, input->position, start + 1, length);
    if (r->fault.length == 0)
        vector_last(&r->pool)->quoted = !is_string;
    return length + 2;
}

static smt_kind classify_number(smt_reader *r, size_t offset, const char *start, size_t length)
{
    size_t whole = strspn(start, DIGITS);
    size_t decimals = start[whole] == '.' ? strspn(start + whole + 1, DIGITS) : 0;
    if (whole + decimals > NUMBER_MAX_DIGITS)
        note_fault(r, offset, "a number may have at most %d digits", NUMBER_MAX_DIGITS);
    if (whole < length && (start[whole] != '.' || whole + 1 + decimals < length))
        note_fault(r, offset, "%.*s is neither a number nor a symbol", (int)MIN(length, 40), start);
    return whole == length ? SMT_NUMERAL : SMT_DECIMAL;
}

static size_t scan_word(smt_reader *r, const source *input, const char *start)
{
    size_t length = 1;
    while (is_symbol_character(start[length]))
        length++;
    if (start[length] == '\0' && !input->finished)
        return 0;
    smt_kind kind = *start == ':' ? SMT_KEYWORD : *start == '#' ? SMT_BITS : SMT_SYMBOL;
    if (*start >= '0' && *start <= '9')
        kind = classify_number(r, input->position, start, length);
    add_token(r, kind, input->position, start, length);
    return length;
}

static size_t scan(smt_reader *r, const source *input)
{
    const char *start = text_string(&input->content) + input->position;
    if (*start == ';') {
        size_t length = strcspn(start, "\n");
        return start[length] == '\0' && !input->finished ? 0 : length;
    }
    if (*start == '"' || *start == '|')
        return scan_quoted(r, input, start);
    if (*start == ':' || *start == '#' || is_symbol_character(*start))
        return scan_word(r, input, start);
    size_t length = 0;
    uint32_t character = utf8_next(start, &length);
    if (character == '(')
        open_list(r, input->position);
    else if (character == ')')
        close_list(r, input->position);
    else if (!character_is_space(character))
        note_fault(r, input->position, "the character U+%04X can only stand in |bars| or a string",
                   (unsigned)character);
    return length;
}

static smt_reading finish_command(elim_env *env, smt_reader *r, const smt_expression **command)
{
    if (r->fault.length == 0 && r->items.items[0]->kind != SMT_LIST)
        note_fault(r, r->items.items[0]->offset, "a command starts with (");
    if (r->fault.length > 0) {
        env_fail(env, "%s", text_string(&r->fault));
        smt_reader_clear(r);
        return SMT_READ_FAULT;
    }
    *command = vector_pop(&r->items);
    return SMT_READ_COMMAND;
}

smt_reading smt_read(elim_env *env, smt_reader *r, source *input, const smt_expression **command)
{
    if (r->depth == 0)
        smt_pool_clear(&r->pool);
    while (input->position < input->content.length) {
        size_t length = scan(r, input);
        if (length == 0)
            return SMT_READ_INCOMPLETE;
        input->position += length;
        if (r->depth == 0 && (r->items.count > 0 || r->fault.length > 0))
            return finish_command(env, r, command);
    }
    if (r->depth == 0)
        return SMT_READ_NOTHING;
    if (!input->finished)
        return SMT_READ_INCOMPLETE;
    note_fault(r, r->open.count > 0 ? r->open.items[0].offset : 0, "this ( is never closed");
    return finish_command(env, r, command);
}

void smt_write_symbol(text *out, const char *name)
{
    bool is_simple = *name != '\0' && !strchr(DIGITS, *name) && !strchr(name, '-');
    for (const char *c = name; *c; c++)
        is_simple &= is_symbol_character(*c);
    is_simple &= !words_contain(
        "! _ as exists forall let par match BINARY DECIMAL HEXADECIMAL NUMERAL STRING "
        "assert echo exit include pop push reset simplify",
        name);
    text_printf(out, is_simple ? "%s" : "|%s|", name);
}

void smt_write_expression(elim_env *env, text *out, const smt_expression *e)
{
    if (e->kind == SMT_STRING) {
        text_add_quoted(out, e->text);
    } else if (e->kind != SMT_LIST) {
        text_printf(out, e->quoted ? "|%s|" : "%s", e->text);
    } else {
        text_add_char(out, '(');
        for (size_t i = 0; i < e->count && !env_should_stop(env); i++) {
            text_repeat(out, ' ', i > 0);
            smt_write_expression(env, out, e->items[i]);
        }
        text_add_char(out, ')');
    }
}
