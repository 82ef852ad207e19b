/* Sentences with mathematics in them, as the steps of an algorithm have. What reads as an
 * expression of elim's language is set as mathematics, sign for sign, and nothing is evaluated.
 * All else is text, in which no character has a meaning to TeX. */
#include "core/syntax/latex.h"

#include "core/syntax/decode.h"

#include <ctype.h>
#include <string.h>

enum {
    DEEPEST = 40,
    LONGEST_STACKED = 36, /* bytes of a quotient or a radicand; TeX cannot break these */
};

/* What was read, from the least to the most surely mathematical. */
typedef enum reading {
    READ_NOTHING,
    READ_WORD,
    READ_TERM,
    READ_CLAIM,
} reading;

typedef struct reader {
    const char *at;
    text *out;
    unsigned depth; /* of brackets */
} reader;

typedef struct spelling {
    const char *plain, *latex;
} spelling;

static const spelling constants[] = {
    {"infinity", "\\infty"},    {"inf", "\\infty"},           {"epsilon", "\\varepsilon"},
    {"true", "\\mathrm{true}"}, {"false", "\\mathrm{false}"}, {0},
};
static const spelling signs[] = {{" + ", " + "}, {" - ", " - "}, {0}};
static const spelling relations[] = {
    {" = ", " = "},     {" < ", " < "},     {" > ", " > "},
    {" <= ", " \\le "}, {" >= ", " \\ge "}, {" <> ", " \\ne "},
    {" := ", " := "},   {" -> ", " \\to "}, {0},
};
static const spelling connectives[] = {
    {" and ", " \\land "},
    {" or ", " \\lor "},
    {" impl ", " \\to "},
    {" repl ", " \\leftarrow "},
    {" equiv ", " \\leftrightarrow "},
    {0},
};

static bool accept(reader *r, const char *expected)
{
    bool found = !strncmp(r->at, expected, strlen(expected));
    r->at += found ? strlen(expected) : 0;
    return found;
}

static size_t name_length(const char *s)
{
    size_t length = 0;
    while (isalnum((unsigned char)s[length]) || s[length] == '_' || (s[length] & 0x80) ||
           (s[length] == '!' && s[length + 1]))
        length += s[length] == '!' ? 2 : 1;
    return length;
}

/* Whether the name at s is among the words, each of which has a space after it. */
static bool is_among(const char *s, const char *words)
{
    size_t length = name_length(s);
    for (; *words; words = strchr(words, ' ') + 1)
        if (!strncmp(s, words, length) && words[length] == ' ')
            return true;
    return false;
}

/* "a" is the article before any word but those that follow a subject, and before a lone sign. */
static bool is_english(const char *s)
{
    if (!strncmp(s, "a +", 3) || !strncmp(s, "a -", 3))
        return s[3] != ' ' || is_among(s + 4, "and or ");
    if (s[0] == 'a' && s[1] == ' ' && isalpha((unsigned char)s[2]))
        return !is_among(s + 2, "and or impl repl equiv is has can changes occurs does would now "
                                "from in to at with clears becomes ");
    size_t length = name_length(s);
    bool hyphenated = s[length] == '-' && isalpha((unsigned char)s[length + 1]);
    return hyphenated || is_among(s, "the signs and or ");
}

static reading read_formula(reader *r);

/* What follows an opening bracket; `commas` gets the places of the first two in the output. */
static reading read_items(reader *r, const char *closing, size_t commas[2])
{
    if (accept(r, closing))
        return READ_TERM;
    if (r->depth == DEEPEST)
        return READ_NOTHING;
    r->depth++;
    reading read = read_formula(r);
    for (size_t i = 0; read && (accept(r, ", ") || accept(r, ",")); i++) {
        if (commas && i < 2)
            commas[i] = r->out->length;
        text_add(r->out, ", ");
        read = read_formula(r);
    }
    r->depth--;
    return read && accept(r, closing) ? read : READ_NOTHING;
}

static reading read_application(reader *r, const char *name, size_t primes)
{
    text arguments = {0};
    size_t commas[2] = {0};
    reader inner = {r->at, &arguments, r->depth};
    reading read = read_items(&inner, ")", commas) ? READ_CLAIM : READ_NOTHING;
    r->at = inner.at;
    const char *all = text_string(&arguments);
    int first = (int)commas[0];
    int second = (int)commas[1];
    if (second && is_among(name, "cong ncong ")) {
        text_printf(r->out, "%.*s %s\\equiv %.*s \\pmod{%s}", first, all,
                    *name == 'n' ? "\\not" : "", second - first - 2, all + first + 2,
                    all + second + 2);
    } else if (first && !second && is_among(name, "ex all ")) {
        text_printf(r->out, "\\%s %.*s \\, (%s)", *name == 'e' ? "exists" : "forall", first, all,
                    all + first + 2);
    } else if (!strcmp(name, "not")) {
        text_printf(r->out, "\\lnot (%s)", all);
    } else {
        read = MIN(read, READ_TERM);
        if (!strcmp(name, "sqrt")) {
            text_printf(r->out,
                        arguments.length > 2 * LONGEST_STACKED ? "\\surd (%s)" : "\\sqrt{%s}", all);
        } else if (!strcmp(name, "abs")) {
            text_printf(r->out, "\\lvert %s \\rvert", all);
        } else {
            latex_name(r->out, name);
            text_repeat(r->out, '\'', primes);
            text_printf(r->out, "(%s)", all);
        }
    }
    text_clear(&arguments);
    return read;
}

static reading read_name(reader *r)
{
    text name = {0};
    bool is_escaped = memchr(r->at, '!', name_length(r->at)) != NULL;
    for (const char *end = r->at + name_length(r->at); r->at < end; r->at++) {
        r->at += *r->at == '!';
        text_add_char(&name, *r->at);
    }
    const spelling *constant = constants;
    while (constant->plain && strcmp(constant->plain, name.bytes) != 0)
        constant++;
    size_t rest = 0;
    utf8_next(name.bytes, &rest);
    reading read = isupper((unsigned char)*name.bytes) ? READ_CLAIM : READ_TERM;
    if (name.bytes[rest + strspn(name.bytes + rest, "0123456789")] && !is_escaped)
        read = READ_WORD;
    size_t primes = strspn(r->at, "'");
    r->at += r->at[primes] == '(' ? primes : 0;
    if (accept(r, "("))
        read = read_application(r, name.bytes, primes);
    else if (constant->plain)
        text_add(r->out, constant->latex);
    else
        latex_name(r->out, name.bytes);
    text_clear(&name);
    return read;
}

static reading read_primary(reader *r)
{
    size_t digits = strspn(r->at, "0123456789");
    if (digits) {
        if (r->at[digits] == '.' && isdigit((unsigned char)r->at[digits + 1]))
            digits += 1 + strspn(r->at + digits + 1, "0123456789");
        text_add_bytes(r->out, r->at, digits);
        r->at += digits;
        return name_length(r->at) ? READ_NOTHING : READ_TERM;
    }
    bool round = accept(r, "(");
    if (round || accept(r, "{")) {
        text_add(r->out, round ? "(" : "\\{");
        reading read = read_items(r, round ? ")" : "}", NULL);
        text_add(r->out, round ? ")" : "\\}");
        return read && !round ? READ_TERM : read;
    }
    return name_length(r->at) && !is_english(r->at) ? read_name(r) : READ_NOTHING;
}

static reading read_power(reader *r)
{
    reading read = read_primary(r);
    if (!read || !accept(r, "^"))
        return read;
    text_add(r->out, "^{");
    read = read_primary(r);
    text_add_char(r->out, '}');
    return read ? READ_TERM : READ_NOTHING;
}

/* In braces, and without parentheses that enclose all of it. */
static void write_group(text *out, const char *math)
{
    size_t length = 0;
    for (int open = 0; math[length] && (length == 0 || open > 0); length++)
        open += (math[length] == '(') - (math[length] == ')');
    if (*math == '(' && !math[length])
        text_printf(out, "{%.*s}", (int)length - 2, math + 1);
    else
        text_printf(out, "{%s}", math);
}

static reading read_product(reader *r)
{
    bool has_sign = *r->at == '-' || *r->at == '+';
    if (has_sign)
        text_add_char(r->out, *r->at++);
    size_t start = r->out->length;
    reading last = read_power(r);
    reading read = last && has_sign ? READ_TERM : last;
    while (read && (*r->at == '*' || *r->at == '/')) {
        text factor = {0};
        reader inner = {r->at + 1, &factor, r->depth};
        reading next = read_power(&inner);
        if (next && *r->at == '*') {
            bool dotted =
                last == READ_WORD || next == READ_WORD || isdigit((unsigned char)r->at[1]);
            text_printf(r->out, "%s %s", dotted ? " \\cdot" : "", factor.bytes);
        } else if (next && r->out->length - start + factor.length > 2 * LONGEST_STACKED) {
            text_printf(r->out, " / %s", factor.bytes);
        } else if (next) {
            char *numerator = memory_copy_string(r->out->bytes + start);
            text_truncate(r->out, start);
            text_add(r->out, "\\frac");
            write_group(r->out, numerator);
            write_group(r->out, factor.bytes);
            free(numerator);
        }
        text_clear(&factor);
        r->at = inner.at;
        last = next;
        read = next ? READ_TERM : READ_NOTHING;
    }
    return read;
}

/* Operands of at least the kind `least` with operators between them, as far as they go. */
static reading read_chain(reader *r, reading (*operand)(reader *), const spelling *operators,
                          reading least, reading whole)
{
    reading read = operand(r);
    while (read >= least) {
        const char *at = r->at;
        size_t length = r->out->length;
        const spelling *found = operators;
        while (found->plain && !accept(r, found->plain))
            found++;
        if (!found->plain)
            break;
        text_add(r->out, found->latex);
        if (operand(r) < least) {
            r->at = at;
            text_truncate(r->out, length);
            break;
        }
        read = whole;
    }
    return read;
}

static reading read_sum(reader *r)
{
    return read_chain(r, read_product, signs, READ_WORD, READ_TERM);
}

static reading read_literal(reader *r)
{
    bool negated = false;
    while (accept(r, "not ")) {
        text_add(r->out, "\\lnot ");
        negated = true;
    }
    reading read = read_chain(r, read_sum, relations, READ_WORD, READ_CLAIM);
    return negated && read != READ_CLAIM && r->depth == 0 ? READ_NOTHING : read;
}

/* Outside brackets "and" is English unless it joins claims: between a/2 and b/3. */
static reading read_formula(reader *r)
{
    return read_chain(r, read_literal, connectives, r->depth ? READ_WORD : READ_CLAIM, READ_CLAIM);
}

/* One word or character of the line; returns its length. */
static size_t write_text(text *out, const char *line, const char *at)
{
    size_t length = name_length(at);
    size_t plain = 0;
    while (plain < length && isalnum((unsigned char)at[plain]))
        plain++;
    bool alone = !length && (at == line || at[-1] == ' ') && strchr(" ,;", at[1]);
    if (length ? plain < length : !strchr(" .,:;()[]'?/*+-=<>", *at))
        latex_verbatim(out, at, MAX(length, 1));
    else if (strchr("+=<>", *at) || (*at == '-' && alone))
        text_printf(out, "\\ensuremath{%c}", *at);
    else
        text_add_bytes(out, at, MAX(length, 1));
    return MAX(length, 1);
}

void latex_prose(text *out, const char *line)
{
    text math = {0};
    for (const char *at = line; *at;) {
        reader r = {at, &math, 0};
        bool in_word =
            at > line && (at[-1] == '\'' || at[-1] == '-') && isalpha((unsigned char)*at);
        if (!in_word && read_formula(&r) >= READ_TERM) {
            latex_breakable(out, text_string(&math));
            at = r.at;
        } else {
            at += write_text(out, line, at);
        }
        text_clear(&math);
    }
}

/* The penalties are below those that latex_paragraph sets for a break inside an atom. */
void latex_breakable(text *out, const char *math)
{
    int groups = 0;
    int brackets = 0;
    text_add_char(out, '$');
    for (const char *at = math; *at; at++) {
        int penalty = 100 * MIN(MAX(brackets, 0) + 1, 8);
        for (const spelling *c = connectives; c->plain && groups == 0 && *at == '\\'; c++) {
            reader ahead = {.at = at};
            if (accept(&ahead, c->latex + 1))
                text_printf(out, "\\penalty%d", penalty);
        }
        text_add_char(out, *at);
        if (*at == '\\' && at[1]) {
            text_add_char(out, *++at);
            brackets += (*at == '{') - (*at == '}');
        } else if (*at == ',' && groups == 0) {
            text_printf(out, "\\penalty%d ", penalty);
        } else {
            groups += (*at == '{') - (*at == '}');
            brackets += groups ? 0 : (*at == '(') - (*at == ')');
        }
    }
    text_add_char(out, '$');
}

/* It starts with \par since Beamer takes a group at the start of a frame for a title. The
 * \allowbreak is that of \pmod, which would part a congruence from its modulus at no cost. */
void latex_paragraph(text *out, size_t indent, const char *contents)
{
    text_printf(out,
                "\\par{\\raggedright\\leftskip=%zuex\\hangindent=2ex\\relpenalty=2000"
                "\\binoppenalty=3000\\lineskiplimit=2pt\\lineskip=2pt"
                "\\def\\allowbreak{\\penalty3000 }\n%s\\par}",
                indent, contents);
}
