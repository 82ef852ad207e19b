#include "core/syntax/parser/spellings.h"

#include "core/base/memory.h"

#include <string.h>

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

static int compare_keyword(const void *word, const void *entry)
{
    return strcmp(word, ((const spelling *)entry)->text);
}

const spelling *spelling_of_keyword(const char *word)
{
    return bsearch(word, keywords, ARRAY_LENGTH(keywords), sizeof *keywords, compare_keyword);
}

static const spelling *find_prefix(const char *start, const spelling *table, size_t count)
{
    for (const spelling *s = table; s < table + count; s++)
        if (s->text[0] == *start && strncmp(s->text, start, strlen(s->text)) == 0)
            return s;
    return NULL;
}

const spelling *spelling_of_symbol(const char *start, bool among_propositions)
{
    const spelling *found = NULL;
    if (among_propositions)
        found = find_prefix(start, propositional_symbols, ARRAY_LENGTH(propositional_symbols));
    return found ? found : find_prefix(start, symbols, ARRAY_LENGTH(symbols));
}
