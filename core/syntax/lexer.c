#include "core/syntax/lexer.h"

#include "core/base/memory.h"

#include <string.h>

typedef struct spelling {
    const char *text;
    token_kind kind;
    const char *meaning; /* the word that a symbol stands for, or the problem with it */
} spelling;

/* Sorted, for bsearch. */
static const spelling keywords[] = {
    {"and", TOKEN_AND, NULL},       {"begin", TOKEN_BEGIN, NULL},
    {"div", TOKEN_MOD, NULL},       {"do", TOKEN_DO, NULL},
    {"else", TOKEN_ELSE, NULL},     {"end", TOKEN_END, NULL},
    {"equiv", TOKEN_EQUIV, NULL},   {"for", TOKEN_FOR, NULL},
    {"foreach", TOKEN_FOR, NULL},   {"freeof", TOKEN_MEMBER, NULL},
    {"geq", TOKEN_GE, NULL},        {"if", TOKEN_IF, NULL},
    {"impl", TOKEN_IMPL, NULL},     {"leq", TOKEN_LE, NULL},
    {"member", TOKEN_MEMBER, NULL}, {"mod", TOKEN_MOD, NULL},
    {"neq", TOKEN_NE, NULL},        {"not", TOKEN_NOT, NULL},
    {"or", TOKEN_OR, NULL},         {"procedure", TOKEN_PROCEDURE, NULL},
    {"repeat", TOKEN_REPEAT, NULL}, {"repl", TOKEN_REPL, NULL},
    {"return", TOKEN_RETURN, NULL}, {"then", TOKEN_THEN, NULL},
    {"until", TOKEN_UNTIL, NULL},   {"while", TOKEN_WHILE, NULL},
    {"write", TOKEN_WRITE, NULL},
};

/* A symbol comes before those that are its prefix. */
static const spelling symbols[] = {
    {"(", TOKEN_OPEN, NULL},
    {")", TOKEN_CLOSE, NULL},
    {",", TOKEN_COMMA, NULL},
    {"+", TOKEN_PLUS, NULL},
    {"->", TOKEN_INVALID, "'->' is no operator here; did you mean 'impl'?"},
    {"-", TOKEN_MINUS, NULL},
    {"**", TOKEN_POWER, NULL},
    {"*", TOKEN_TIMES, NULL},
    {"^", TOKEN_POWER, NULL},
    {"==>", TOKEN_INVALID, "'==>' is no operator; did you mean 'impl'?"},
    {"==", TOKEN_INVALID, "'==' is no operator; did you mean '='?"},
    {"=>", TOKEN_INVALID, "'=>' is no operator; did you mean 'impl' or '>='?"},
    {"=<", TOKEN_INVALID, "'=<' is no operator; did you mean '<='?"},
    {"=", TOKEN_EQ, NULL},
    {"<==>", TOKEN_INVALID, "'<==>' is no operator; did you mean 'equiv'?"},
    {"<=>", TOKEN_INVALID, "'<=>' is no operator; did you mean 'equiv'?"},
    {"<->", TOKEN_INVALID, "'<->' is no operator here; did you mean 'equiv'?"},
    {"<=", TOKEN_LE, NULL},
    {"<>", TOKEN_NE, NULL},
    {"<<", TOKEN_OPEN_GROUP, NULL},
    {"<", TOKEN_LT, NULL},
    {">=", TOKEN_GE, NULL},
    {">>", TOKEN_CLOSE_GROUP, NULL},
    {">", TOKEN_GT, NULL},
    {";", TOKEN_TERMINATOR, NULL},
    {"$", TOKEN_TERMINATOR, NULL},
    {"{", TOKEN_OPEN_LIST, NULL},
    {"}", TOKEN_CLOSE_LIST, NULL},
    {"[", TOKEN_OPEN_BOUND, NULL},
    {"]", TOKEN_CLOSE_BOUND, NULL},
    {":=", TOKEN_ASSIGN, NULL},
    {":", TOKEN_COLON, NULL},
    {"/\\", TOKEN_INVALID, "'/\\' is no operator; did you mean 'and'?"},
    {"//", TOKEN_INVALID, "'//' is no operator; did you mean 'div', or '%' for a comment?"},
    {"/=", TOKEN_INVALID, "'/=' is no operator; did you mean '<>'?"},
    {"/", TOKEN_DIVIDE, NULL},
    {"..", TOKEN_RANGE, NULL},
    {".", TOKEN_DOT, NULL},
    {"\\/", TOKEN_INVALID, "'\\/' is no operator; did you mean 'or'?"},
    {"\\", TOKEN_INVALID, "'\\' is no operator; LaTeX is read by fromlatex \"...\""},
    {"!=", TOKEN_INVALID, "'!=' is no operator; did you mean '<>'?"},
    {"!", TOKEN_INVALID, "'!' is no operator; did you mean 'not' or 'factorial'?"},
    {"&&", TOKEN_INVALID, "'&&' is no operator; did you mean 'and'?"},
    {"&", TOKEN_INVALID, "'&' is no operator here; did you mean 'and'?"},
    {"||", TOKEN_INVALID, "'||' is no operator; did you mean 'or'?"},
    {"|", TOKEN_INVALID, "'|' is no operator here; did you mean 'or' or 'abs'?"},
    {"~=", TOKEN_INVALID, "'~=' is no operator; did you mean '<>'?"},
    {"~", TOKEN_INVALID, "'~' is no operator here; did you mean 'not'?"},
    {"#", TOKEN_INVALID, "'#' is no operator; did you mean '%' for a comment?"},
    {"?", TOKEN_INVALID, "'?' is no operator; did you mean 'help;'?"},
    {"'", TOKEN_INVALID, "a quote belongs to REDUCE's symbolic mode, which is not supported"},
    {"∀", TOKEN_NAME, "all"},
    {"∃", TOKEN_NAME, "ex"},
    {"⊤", TOKEN_NAME, "true"},
    {"⊥", TOKEN_NAME, "false"},
    {"√", TOKEN_NAME, "sqrt"},
    {"∞", TOKEN_NAME, "infinity"},
    {"∧", TOKEN_AND, NULL},
    {"⋀", TOKEN_AND, NULL},
    {"∨", TOKEN_OR, NULL},
    {"⋁", TOKEN_OR, NULL},
    {"¬", TOKEN_NOT, NULL},
    {"→", TOKEN_IMPL, NULL},
    {"⇒", TOKEN_IMPL, NULL},
    {"⟶", TOKEN_IMPL, NULL},
    {"⟹", TOKEN_IMPL, NULL},
    {"←", TOKEN_REPL, NULL},
    {"⇐", TOKEN_REPL, NULL},
    {"⟵", TOKEN_REPL, NULL},
    {"⟸", TOKEN_REPL, NULL},
    {"↔", TOKEN_EQUIV, NULL},
    {"⇔", TOKEN_EQUIV, NULL},
    {"⟷", TOKEN_EQUIV, NULL},
    {"⟺", TOKEN_EQUIV, NULL},
    {"≤", TOKEN_LE, NULL},
    {"≦", TOKEN_LE, NULL},
    {"⩽", TOKEN_LE, NULL},
    {"≥", TOKEN_GE, NULL},
    {"≧", TOKEN_GE, NULL},
    {"⩾", TOKEN_GE, NULL},
    {"≠", TOKEN_NE, NULL},
    {"≔", TOKEN_ASSIGN, NULL},
    {"−", TOKEN_MINUS, NULL},
    {"–", TOKEN_MINUS, NULL},
    {"‐", TOKEN_MINUS, NULL},
    {"‑", TOKEN_MINUS, NULL},
    {"×", TOKEN_TIMES, NULL},
    {"·", TOKEN_TIMES, NULL},
    {"⋅", TOKEN_TIMES, NULL},
    {"∙", TOKEN_TIMES, NULL},
    {"∗", TOKEN_TIMES, NULL},
    {"÷", TOKEN_DIVIDE, NULL},
    {"∕", TOKEN_DIVIDE, NULL},
    {"⁄", TOKEN_DIVIDE, NULL},
    {"≡", TOKEN_INVALID, "'≡' is no operator; did you mean cong(a, b, m) or 'equiv'?"},
    {"∈", TOKEN_INVALID, "'∈' is no operator; rlset says what the variables range over"},
};

static const spelling propositional_symbols[] = {
    {"<->", TOKEN_BIT_EQUIV, NULL},
    {"<-", TOKEN_BIT_REPL, NULL},
    {"->", TOKEN_BIT_IMPL, NULL},
    {"&&", TOKEN_INVALID, "'&&' is no operator; did you mean '&' or 'and'?"},
    {"||", TOKEN_INVALID, "'||' is no operator; did you mean '|' or 'or'?"},
    {"|", TOKEN_BIT_OR, NULL},
    {"&", TOKEN_BIT_AND, NULL},
    {"~", TOKEN_BIT_NOT, NULL},
};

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

static int compare_keyword(const void *word, const void *entry)
{
    return strcmp(word, ((const spelling *)entry)->text);
}

static const spelling *find_keyword(const char *word)
{
    return bsearch(word, keywords, ARRAY_LENGTH(keywords), sizeof *keywords, compare_keyword);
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
    const spelling *keyword = length > 1 && !is_name ? find_keyword(t->word) : NULL;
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

static bool read_symbol(const char *chars, token *t, const spelling *table, size_t count)
{
    const char *at = chars + t->start;
    for (const spelling *s = table; s < table + count; s++) {
        if (s->text[0] != *at || strncmp(s->text, at, strlen(s->text)) != 0)
            continue;
        t->kind = s->kind;
        t->end = t->start + strlen(s->text);
        if (s->kind == TOKEN_NAME)
            memcpy(t->word, s->meaning, strlen(s->meaning) + 1);
        else
            t->problem = s->meaning;
        return true;
    }
    return false;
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
    } else if (!(l->propositions && read_symbol(chars, &t, propositional_symbols,
                                                ARRAY_LENGTH(propositional_symbols))) &&
               !read_symbol(chars, &t, symbols, ARRAY_LENGTH(symbols))) {
        t.end = next;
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

bool token_is(const token *t, const char *word)
{
    return t->word[0] == word[0] && strcmp(t->word, word) == 0;
}

void token_spell(const lexer *l, const token *t, text *out)
{
    bool keeps_case = l->propositions && !t->capitals;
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

statement_extent lexer_find_statement(source *s)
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
