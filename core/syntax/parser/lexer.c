#include "core/syntax/parser/lexer.h"

#include "core/syntax/decode.h"
#include "core/syntax/parser/spellings.h"

#include <string.h>

static bool is_digit(uint32_t c)
{
    return c >= '0' && c <= '9';
}

static bool is_capital(uint32_t c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_small(uint32_t c)
{
    return c >= 'a' && c <= 'z';
}

/* A paper's italic letters and subscripts, and variants of Greek letters, as the plain ones. */
static uint32_t plain_character(uint32_t c)
{
    if (c < 0x80)
        return c;
    if (c >= 0x1d400 && c < 0x1d6a4) {
        uint32_t letter = (c - 0x1d400) % 52;
        return letter < 26 ? 'A' + letter : 'a' + letter - 26;
    }
    if (c >= 0x1d6fc && c <= 0x1d714)
        return c - 0x1d6fc + 0x3b1;
    if (c >= 0x2080 && c <= 0x2089)
        return c - 0x2080 + '0';
    return c == 0x210e ? 'h' : c == 0xb5 ? 0x3bc : c;
}

static bool is_letter(uint32_t c)
{
    if (c < 0x80)
        return is_small(c) || is_capital(c) || c == '_';
    return (c >= 0xc0 && c < 0x2000 && c != 0xd7 && c != 0xf7 && c != 0x37e && c != 0x1680) ||
           c == 0x2032 || (c >= 0x3040 && c < 0xd800);
}

/* The digit or minus sign that a character is the superscript of, or 0. */
static char superscript(uint32_t c)
{
    if (c == 0x2070 || (c >= 0x2074 && c <= 0x2079))
        return (char)(c - 0x2070 + '0');
    return (char)(c == 0xb9 ? '1' : c == 0xb2 ? '2' : c == 0xb3 ? '3' : c == 0x207b ? '-' : 0);
}

static uint32_t character_at(const char *chars, size_t *offset)
{
    unsigned char byte = (unsigned char)chars[*offset];
    if (byte >= 0x80)
        return utf8_next(chars, offset);
    *offset += byte != 0;
    return byte;
}

/* "!=" is taken for the habit that it nearly always is. */
static bool is_escape(const char *at)
{
    return at[0] == '!' && at[1] && at[1] != '=' && at[1] != '\n';
}

static void read_word(const char *chars, token *t, bool is_name)
{
    size_t length = 0;
    bool plain = true, small = false, capital = false;
    for (size_t next = t->end;; t->end = next) {
        if (is_escape(chars + next)) {
            next++;
            character_at(chars, &next);
            plain = false;
            small = true;
            continue;
        }
        uint32_t c = plain_character(character_at(chars, &next));
        if (!is_letter(c) && !is_digit(c))
            break;
        small |= is_small(c);
        capital |= is_capital(c);
        plain &= c < 0x80 && length + 1 < TOKEN_WORD_SIZE;
        if (plain)
            t->word[length++] = (char)(is_capital(c) ? c - 'A' + 'a' : c);
    }
    t->word[plain ? length : 0] = '\0';
    t->capitals = capital && !small;
    const spelling *keyword = length > 1 && !is_name ? spelling_of_keyword(t->word) : NULL;
    t->kind = keyword ? keyword->kind : TOKEN_NAME;
}

static size_t skip_digits(const char *chars, size_t offset)
{
    while (is_digit((unsigned char)chars[offset]))
        offset++;
    return offset;
}

static void read_number(const char *chars, token *t)
{
    t->kind = TOKEN_NUMBER;
    t->end = skip_digits(chars, t->end);
    if (chars[t->end] == '.' && is_digit((unsigned char)chars[t->end + 1]))
        t->end = skip_digits(chars, t->end + 1);
    if (chars[t->end] != 'e' && chars[t->end] != 'E')
        return;
    size_t digits = t->end + 1 + (chars[t->end + 1] == '+' || chars[t->end + 1] == '-');
    if (is_digit((unsigned char)chars[digits]))
        t->end = skip_digits(chars, digits);
}

static bool is_quote(uint32_t c)
{
    return c == '"' || c == 0x201c || c == 0x201d || c == 0x201e;
}

/* Returns the offset after the string, or 0 if it is not closed. "" is a quote inside it. */
static size_t read_string(const char *chars, size_t offset, text *out)
{
    bool straight = character_at(chars, &offset) == '"';
    for (uint32_t c; (c = character_at(chars, &offset));) {
        if (straight && c == '"' && chars[offset] == '"')
            offset++;
        else if (straight ? c == '"' : is_quote(c))
            return offset;
        if (out)
            utf8_add(out, c);
    }
    return 0;
}

static void take_symbol(token *t, const spelling *found)
{
    t->kind = found->kind;
    t->end = t->start + strlen(found->text);
    if (found->kind == TOKEN_NAME)
        memcpy(t->word, found->meaning, strlen(found->meaning) + 1);
    else
        t->problem = found->meaning;
}

static void leave_unclosed(const char *chars, token *t, const char *problem)
{
    t->kind = TOKEN_INVALID;
    t->end = t->start + strlen(chars + t->start);
    t->unclosed = true;
    t->problem = problem;
}

static token read_token(const lexer *l, size_t offset, bool after_help)
{
    const char *chars = l->text;
    token t = {.kind = TOKEN_INVALID, .start = offset, .end = offset};
    size_t next = offset;
    uint32_t c = character_at(chars, &next);
    if (is_letter(plain_character(c)) || (is_escape(chars + offset) && chars[next] != '(')) {
        read_word(chars, &t, after_help);
    } else if (is_digit(c) || (c == '.' && is_digit((unsigned char)chars[next]))) {
        read_number(chars, &t);
    } else if (is_quote(c)) {
        t.kind = TOKEN_STRING;
        t.end = read_string(chars, offset, NULL);
        if (!t.end)
            leave_unclosed(chars, &t, "this string has no closing quote");
    } else if (superscript(c)) {
        t.kind = TOKEN_SUPERSCRIPT;
        do
            t.end = next;
        while (is_digit((unsigned char)superscript(character_at(chars, &next))));
    } else if (notation_infix(&l->notation, chars + offset)) {
        t.kind = TOKEN_INFIX;
        t.end = offset + strlen(notation_infix(&l->notation, chars + offset)->infix);
    } else {
        const spelling *found = spelling_of_symbol(chars + offset, l->notation.propositions);
        t.end = next;
        if (found)
            take_symbol(&t, found);
    }
    return t;
}

static size_t find_any(const char *chars, size_t offset, char first, char second)
{
    while (chars[offset] && chars[offset] != first && chars[offset] != second)
        offset++;
    return offset;
}

/* The exhausted token starts where reading must resume when more text comes. */
token lexer_read(const lexer *l, size_t offset, bool after_help)
{
    const char *chars = l->text;
    for (;;) {
        size_t next = offset;
        uint32_t c = character_at(chars, &next);
        token t = {.kind = TOKEN_EXHAUSTED, .start = offset, .end = offset};
        if (c == '%' || (c == '#' && offset == 0 && chars[1] == '!')) {
            next = find_any(chars, next, '\n', '\n');
            if (!chars[next])
                return t;
        } else if (c == '/' && chars[next] == '*') {
            next = find_any(chars, next + 1, '*', '*');
            while (chars[next] && chars[next + 1] != '/')
                next = find_any(chars, next + 1, '*', '*');
            if (!chars[next]) {
                leave_unclosed(chars, &t, "this comment has no closing */");
                return t;
            }
            next += 2;
        } else if (!c) {
            return t;
        } else if (!character_is_space(c)) {
            token word = read_token(l, offset, after_help);
            if (after_help || !token_is(&word, "comment"))
                return word;
            next = find_any(chars, word.end, ';', '$');
            t.unclosed = !chars[next++];
            if (t.unclosed)
                return t;
        }
        offset = next;
    }
}

void token_spell(const lexer *l, const token *t, text *out)
{
    bool keeps_case = l->notation.propositions ? !t->capitals : l->notation.keeps_case;
    size_t offset = t->start, next = offset;
    if (t->kind == TOKEN_STRING) {
        read_string(l->text, offset, out);
        return;
    }
    if (t->word[0] && (!keeps_case || !is_letter(plain_character(character_at(l->text, &next))))) {
        text_add(out, t->word);
        return;
    }
    while (offset < t->end) {
        uint32_t c = plain_character(character_at(l->text, &offset));
        if (t->kind == TOKEN_SUPERSCRIPT)
            c = (unsigned char)superscript(c);
        else if (c == '!')
            c = character_at(l->text, &offset);
        else if (is_capital(c) && !keeps_case)
            c = c - 'A' + 'a';
        utf8_add(out, c);
    }
}
