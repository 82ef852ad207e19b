#include "core/syntax/latex/tokens.h"

#include "core/syntax/decode.h"
#include "core/syntax/latex/symbols.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define SPACES " \t\n"

typedef struct meaning {
    const char *spellings; /* separated by spaces */
    latex_kind kind;
    const char *translation;
} meaning;

static const meaning meanings[] = {
    {"\\leftrightarrow \\Leftrightarrow \\iff \\longleftrightarrow \\Longleftrightarrow",
     LATEX_EQUIV, " equiv "},
    {"\\leftarrow \\Leftarrow \\gets \\impliedby \\longleftarrow \\Longleftarrow", LATEX_REPL,
     " repl "},
    {"\\to \\rightarrow \\Rightarrow \\implies \\longrightarrow \\Longrightarrow \\supset",
     LATEX_IMPL, " impl "},
    {"\\lor \\vee", LATEX_OR, " or "},
    {"\\land \\wedge \\&", LATEX_AND, " and "},
    {"\\lnot \\neg", LATEX_NOT, "not"},
    {"\\exists", LATEX_QUANTIFIER, "ex"},
    {"\\forall", LATEX_QUANTIFIER, "all"},
    {"\\nexists", LATEX_QUANTIFIER, "not ex"},
    {"\\bigvee", LATEX_BOUNDED, "bex"},
    {"\\bigwedge", LATEX_BOUNDED, "ball"},
    {"\\top", LATEX_TRUTH, "true"},
    {"\\bot", LATEX_TRUTH, "false"},
    {"=", LATEX_RELATION, " = "},
    {"\\ne \\neq <>", LATEX_RELATION, " <> "},
    {"< \\lt", LATEX_RELATION, " < "},
    {"> \\gt", LATEX_RELATION, " > "},
    {"\\le \\leq \\leqslant \\leqq <=", LATEX_RELATION, " <= "},
    {"\\ge \\geq \\geqslant \\geqq >=", LATEX_RELATION, " >= "},
    {"\\equiv \\cong", LATEX_CONGRUENCE, "cong"},
    {"\\ncong \\nequiv", LATEX_CONGRUENCE, "ncong"},
    {"\\pmod \\mod", LATEX_MODULUS, ""},
    {"\\mid", LATEX_DIVIDES, "cong"},
    {"\\nmid", LATEX_DIVIDES, "ncong"},
    {"+", LATEX_SIGN, " + "},
    {"- \u2212", LATEX_SIGN, " - "},
    {"* \\cdot \\times \\ast", LATEX_TIMES, "*"},
    {"/ \\div", LATEX_TIMES, "/"},
    {"\\bmod", LATEX_TIMES, "mod"},
    {"\\over", LATEX_OVER, "/"},
    {"^", LATEX_POWER, "^"},
    {"_", LATEX_SUBSCRIPT, ""},
    {"\\frac \\dfrac \\tfrac", LATEX_FRACTION, ""},
    {"\\sqrt", LATEX_ROOT, "sqrt"},
    {"\\min", LATEX_FUNCTION, "min"},
    {"\\max", LATEX_FUNCTION, "max"},
    {"\\gcd", LATEX_FUNCTION, "gcd"},
    {"\\infty", LATEX_NAME, "infinity"},
    {"(", LATEX_OPEN, ")"},
    {")", LATEX_CLOSE, ")"},
    {"[ \\lbrack", LATEX_OPEN, "]"},
    {"] \\rbrack", LATEX_CLOSE, "]"},
    {"{", LATEX_OPEN, "}"},
    {"}", LATEX_CLOSE, "}"},
    {"\\{ \\lbrace", LATEX_OPEN, "\\}"},
    {"\\} \\rbrace", LATEX_CLOSE, "\\}"},
    {"\\lvert", LATEX_OPEN, "\\rvert"},
    {"\\rvert", LATEX_CLOSE, "\\rvert"},
    {"\\lfloor", LATEX_OPEN, "\\rfloor"},
    {"\\rfloor", LATEX_CLOSE, "\\rfloor"},
    {"\\lceil", LATEX_OPEN, "\\rceil"},
    {"\\rceil", LATEX_CLOSE, "\\rceil"},
    {"| \\vert", LATEX_BAR, "|"},
    {",", LATEX_COMMA, ","},
    {": . \\colon", LATEX_COLON, ""},
    {"&", LATEX_CELL, ""},
    {"\\\\", LATEX_ROW, ""},
};

static const char ignored[] = "$ ~ \\( \\) \\[ \\] \\, \\; \\: \\! \\quad \\qquad \\left \\right "
                              "\\big \\Big \\bigg \\Bigg \\bigl \\Bigl \\biggl \\Biggl \\bigr "
                              "\\Bigr \\biggr \\Biggr \\displaystyle \\textstyle \\hline \\limits "
                              "\\nonumber \\notag \\allowbreak";
static const char fonts[] = "\\mathit \\mathrm \\mathsf \\mathbf \\mathtt \\operatorname \\text "
                            "\\textrm \\textit \\mbox \\texttt";
static const char displays[] = "equation equation* displaymath math align align* aligned gather "
                               "gather* multline multline* split";

typedef struct scanner {
    elim_env *env;
    const char *input;
    size_t start, at; /* of the current token, and after what has been read */
    latex_token_list *tokens;
    size_t open_arrays;
    bool negated; /* after \not */
} scanner;

bool latex_fail(elim_env *env, const char *input, size_t start, size_t end, const char *problem)
{
    size_t shown = start;
    while (shown < end && shown - start < 30 && input[shown] != '\n')
        utf8_next(input, &shown);
    if (!input[start])
        env_fail(env, "at the end of the LaTeX: %s", problem);
    else
        env_fail(env, "at character %zu of the LaTeX, %.*s: %s", utf8_length(input, start) + 1,
                 (int)(shown - start), input + start, problem);
    return false;
}

static bool fail(scanner *s, const char *problem)
{
    return latex_fail(s->env, s->input, s->start, s->at, problem);
}

static const char *negation_of(latex_kind kind, const char *spelling)
{
    static const char *const pairs[][2] = {
        {" = ", " <> "}, {" < ", " >= "},   {" > ", " <= "},  {" <= ", " > "},
        {" >= ", " < "}, {"cong", "ncong"}, {"ex", "not ex"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(pairs); i++)
        if (kind > LATEX_TRUTH && !strcmp(spelling, pairs[i][0]))
            return pairs[i][1];
    return NULL;
}

static bool emit(scanner *s, latex_kind kind, const char *spelling)
{
    if (s->negated && !(spelling = negation_of(kind, spelling)))
        return fail(s, "this cannot follow \\not; negation is \\lnot");
    s->negated = false;
    vector_push(s->tokens, (latex_token){kind, spelling, s->start, s->at});
    return true;
}

/* Steps over a command or a character. */
static size_t word_end(const char *input, size_t at)
{
    if (input[at] == '\\' && strspn(input + at + 1, LETTERS) > 0)
        return at + 1 + strspn(input + at + 1, LETTERS);
    at += input[at] == '\\' && input[at + 1];
    utf8_next(input, &at);
    return at;
}

/* A command inside a word: an escaped character, \symbol{N}, a Greek letter, or a font. */
static bool read_escape(scanner *s, text *word)
{
    const char *command = s->input + s->at;
    size_t length = word_end(s->input, s->at) - s->at;
    uint32_t symbol = latex_character_of(command + 1, length - 1);
    s->at += length;
    if (symbol) {
        utf8_add(word, symbol);
    } else if (length == 2 && strchr("#$%&_{} ", command[1])) {
        text_add_char(word, command[1]);
    } else if (words_contain_bytes("\\symbol", command, length) && s->input[s->at] == '{') {
        const char *digits = s->input + s->at + 1;
        size_t count = strspn(digits, DIGITS);
        long code = count > 0 && digits[count] == '}' ? strtol(digits, NULL, 10) : 0;
        if (code < ' ' || code > '~')
            return fail(s, "\\symbol needs the code of a printable ASCII character");
        text_add_char(word, (char)code);
        s->at += count + 2;
    } else if (!words_contain_bytes(fonts, command, length) &&
               !words_contain_bytes("\\ensuremath", command, length)) {
        return fail(s, "a name cannot hold this command");
    }
    return true;
}

/* The text of an argument: one character, or a group. */
static bool read_word(scanner *s, text *word)
{
    size_t depth = 0;
    s->at += strspn(s->input + s->at, SPACES);
    do {
        char c = s->input[s->at];
        if (!c || (c == '}' && depth == 0))
            return fail(s, "its argument is incomplete");
        if (c == '{' || c == '}') {
            depth += c == '{' ? 1 : (size_t)-1;
            s->at++;
        } else if (c != '\\') {
            utf8_add(word, utf8_next(s->input, &s->at));
        } else if (!read_escape(s, word)) {
            return false;
        }
    } while (depth > 0);
    return true;
}

/* x_1 and x_{1} are x1; x_{ab} is x_ab, x_{1,2} is x1_2, and x' is x'. */
static bool read_index(scanner *s, text *name)
{
    size_t next = s->at + strspn(s->input + s->at, SPACES);
    bool ok = true;
    if (s->input[next] == '_') {
        text index = {0};
        s->at = next + 1;
        ok = read_word(s, &index);
        const char *c = text_string(&index) + strspn(text_string(&index), SPACES);
        if (ok && (!*c || c[strspn(c, LETTERS DIGITS SPACES ",")]))
            ok = fail(s, "an index may hold only letters, digits and commas");
        text_add(name, strspn(c, DIGITS) ? "" : "_");
        for (; *c; c++)
            if (!strchr(SPACES, *c))
                text_add_char(name, *c == ',' ? '_' : *c);
        text_clear(&index);
    }
    for (; s->input[s->at] == '\''; s->at++)
        text_add_char(name, '\'');
    return ok;
}

static bool read_letter(scanner *s, uint32_t letter)
{
    text name = {0};
    utf8_add(&name, letter);
    size_t digits = strspn(s->input + s->at, DIGITS);
    text_add_bytes(&name, s->input + s->at, digits);
    s->at += digits;
    bool ok = read_index(s, &name);
    const char *spelling = heap_string(s->env, &name);
    return ok && emit(s, LATEX_NAME, spelling);
}

/* A word in some font: a truth value, a connective in words, a function, a string or a name. */
static bool read_font(scanner *s, const char *font, size_t length)
{
    static const meaning words[] = {
        {"true True TRUE", LATEX_TRUTH, "true"},
        {"false False FALSE", LATEX_TRUTH, "false"},
        {"and", LATEX_AND, " and "},
        {"or", LATEX_OR, " or "},
        {"not", LATEX_NOT, "not"},
    };
    text word = {0};
    bool ok = read_word(s, &word);
    const char *whole = heap_string(s->env, &word);
    if (!ok || words_contain_bytes("\\texttt", font, length))
        return ok && emit(s, LATEX_STRING, whole);
    bool function = words_contain_bytes("\\operatorname", font, length);
    const char *core = whole + strspn(whole, SPACES);
    size_t size = strlen(core);
    while (size > 0 && strchr(SPACES, core[size - 1]))
        size--;
    if (size == 0)
        return true;
    if (!function && !words_contain_bytes("\\mathit", font, length)) {
        for (size_t i = 0; i < ARRAY_LENGTH(words); i++)
            if (words_contain_bytes(words[i].spellings, core, size))
                return emit(s, words[i].kind, words[i].translation);
        if (!words_contain_bytes("\\mathrm \\mathsf \\mathbf \\mathtt", font, length))
            return fail(s, "text is no part of a formula; a name is written \\mathit{name}");
    }
    text_add_bytes(&word, core, size);
    ok = read_index(s, &word);
    const char *name = heap_string(s->env, &word);
    return ok && emit(s, function ? LATEX_FUNCTION : LATEX_NAME, name);
}

/* An array is a list of rows; the environments that only display a formula are skipped. */
static bool read_environment(scanner *s, bool begins)
{
    text name = {0};
    bool ok = read_word(s, &name);
    if (ok && !strcmp(text_string(&name), "array")) {
        s->open_arrays += begins ? 1 : (size_t)-1;
        ok = (!begins || read_word(s, &name)) &&
             emit(s, begins ? LATEX_OPEN : LATEX_CLOSE, "\\end{array}");
    } else if (ok && !words_contain_bytes(displays, text_string(&name), name.length)) {
        ok = fail(s, "this environment is not known");
    }
    text_clear(&name);
    return ok;
}

static bool read_number(scanner *s)
{
    const char *digits = s->input + s->start;
    const latex_token *before = s->tokens->count ? &vector_last(s->tokens) : NULL;
    const latex_token *earlier = s->tokens->count > 1 ? before - 1 : NULL;
    bool argument = (before && before->kind == LATEX_FRACTION) ||
                    (earlier && earlier->kind == LATEX_FRACTION && before->kind != LATEX_OPEN);
    size_t length = argument ? 1 : strspn(digits, DIGITS); /* \frac12 is a half */
    if (!argument && digits[length] == '.' && strspn(digits + length + 1, DIGITS) > 0)
        length += 1 + strspn(digits + length + 1, DIGITS);
    text number = {0};
    text_add_bytes(&number, digits, length);
    s->at = s->start + length;
    return emit(s, LATEX_NUMBER, heap_string(s->env, &number));
}

static bool read_symbol(scanner *s, const char *word, size_t length)
{
    if (words_contain_bytes(ignored, word, length) ||
        (word[0] == '\\' && length == 2 && word[1] <= ' '))
        return true;
    if (words_contain_bytes(fonts, word, length))
        return read_font(s, word, length);
    if (words_contain_bytes("\\begin \\end", word, length))
        return read_environment(s, word[1] == 'b');
    if (words_contain_bytes("\\not", word, length) && !s->negated)
        return (s->negated = true);
    if (words_contain_bytes("& \\\\", word, length) && s->open_arrays == 0)
        return true; /* alignment */
    for (size_t i = 0; i < ARRAY_LENGTH(meanings); i++)
        if (words_contain_bytes(meanings[i].spellings, word, length))
            return emit(s, meanings[i].kind, meanings[i].translation);
    uint32_t letter = word[0] == '\\' ? latex_character_of(word + 1, length - 1) : 0;
    return latex_is_greek(letter) ? read_letter(s, letter) : fail(s, "this is not known");
}

static bool read_token(scanner *s)
{
    const char *word = s->input + s->start;
    uint32_t c = utf8_next(s->input, &s->at);
    if (character_is_space(c))
        return true;
    if (c == '%') {
        s->at += strcspn(word + 1, "\n");
        return true;
    }
    if (c >= '0' && c <= '9')
        return read_number(s);
    if ((c < 0x80 && strchr(LETTERS, (int)c)) || latex_is_greek(c))
        return read_letter(s, c);
    if (c >= 0x80 && latex_command_of(c)) {
        text command = {0};
        text_printf(&command, "\\%s", latex_command_of(c));
        bool ok = read_symbol(s, command.bytes, command.length);
        text_clear(&command);
        return ok;
    }
    s->at =
        word_end(s->input, s->start) + (words_contain_bytes("<= >= <>", word, strnlen(word, 2)));
    return read_symbol(s, word, s->at - s->start);
}

bool latex_tokenize(elim_env *env, const char *input, latex_token_list *tokens)
{
    scanner s = {.env = env, .input = input, .tokens = tokens};
    for (; input[s.at]; s.start = s.at)
        if (env_should_stop(env) || !read_token(&s))
            return false;
    /* A displayed formula often ends its sentence. */
    if (tokens->count > 0 && strchr(".,", input[vector_last(tokens).start]))
        tokens->count--;
    return emit(&s, LATEX_END, "");
}
