#include "theories/ibalp/dimacs.h"

#include <stdio.h>
#include <string.h>

#define SPACE " \t\n\r\f\v"
#define MOST_DIGITS 9
#define SHOWN_BYTES 20

typedef struct reader {
    elim_env *env;
    source *file;
    const char *word; /* empty at the end */
    size_t length;
    long variables, clauses; /* as the header says */
} reader;

/* A comment is a line that starts with c. The files of SATLIB end with a line that starts with %.
 */
static void advance(reader *r)
{
    const char *start = text_string(&r->file->content), *at = r->word + r->length;
    for (bool begins_line = at == start;; at += strcspn(at, "\n")) {
        size_t gap = strspn(at, SPACE);
        begins_line |= memchr(at, '\n', gap) != NULL;
        at += gap;
        if (begins_line && *at == '%')
            at += strlen(at);
        if (!begins_line || *at != 'c')
            break;
    }
    r->word = at;
    r->length = strcspn(at, SPACE);
}

static bool accept(reader *r, const char *word)
{
    bool found = r->length == strlen(word) && !strncmp(r->word, word, r->length);
    if (found)
        advance(r);
    return found;
}

PRINTF_LIKE(2, 3)
static bool refuse(const reader *r, const char *format, ...)
{
    text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    place at = source_place(r->file, (size_t)(r->word - text_string(&r->file->content)));
    env_fail(r->env, "%s:%zu:%zu: %s", at.file, at.line, at.column, text_string(&cause));
    text_clear(&cause);
    return false;
}

static bool expected(const reader *r, const char *what)
{
    size_t shown = MIN(r->length, SHOWN_BYTES);
    while (shown > 0 && (r->word[shown] & 0xc0) == 0x80)
        shown--;
    return r->length == 0 ? refuse(r, "expected %s, but the file ends", what)
                          : refuse(r, "expected %s, not '%.*s'", what, (int)shown, r->word);
}

/* Looks at the word without passing it. */
static bool read_number(const reader *r, const char *what, bool is_signed, long *n)
{
    size_t sign = is_signed && r->word[0] == '-', digits = strspn(r->word + sign, "0123456789");
    if (digits == 0 || sign + digits != r->length)
        return expected(r, what);
    if (digits > MOST_DIGITS)
        return refuse(r, "a number may have at most %d digits", MOST_DIGITS);
    *n = strtol(r->word, NULL, 10);
    return true;
}

static bool read_header(reader *r)
{
    advance(r);
    if (!accept(r, "p") || !accept(r, "cnf"))
        return expected(r, "the header 'p cnf VARIABLES CLAUSES'");
    if (!read_number(r, "the number of variables", false, &r->variables))
        return false;
    advance(r);
    if (!read_number(r, "the number of clauses", false, &r->clauses))
        return false;
    advance(r);
    return true;
}

/* The variable of the next literal, or NULL for the closing 0 and after a failure. */
static const term *read_literal(reader *r, bool is_signed, bool *is_negative)
{
    long n = 0;
    if (env_should_stop(r->env) ||
        !read_number(r, is_signed ? "a literal or 0" : "a variable or 0", is_signed, &n))
        return NULL;
    if (labs(n) > r->variables) {
        refuse(r, "the header allows the variables 1 to %ld, not %ld", r->variables, labs(n));
        return NULL;
    }
    advance(r);
    char name[32];
    snprintf(name, sizeof name, "x%ld", labs(n));
    *is_negative = n < 0;
    return n ? term_name(r->env, name) : NULL;
}

static const formula *read_clauses(reader *r)
{
    elim_env *env = r->env;
    formula_list clauses = {0};
    while (r->length > 0 && !env_failed(env)) {
        formula_list literals = {0};
        bool is_negative = false;
        for (const term *x; r->length > 0 && (x = read_literal(r, true, &is_negative));)
            vector_push(&literals,
                        formula_atom(env, RELATION_EQ,
                                     poly_add_si(env, poly_term(env, x), is_negative - 1)));
        vector_push(&clauses, formula_list_finish(env, FORMULA_OR, &literals));
    }
    if (!env_failed(env) && clauses.count != (size_t)r->clauses)
        refuse(r, "the header announces %ld clauses, but there are %zu", r->clauses, clauses.count);
    return formula_list_finish(env, FORMULA_AND, &clauses);
}

const formula *dimacs_read(elim_env *env, source *file)
{
    reader r = {.env = env, .file = file, .word = text_string(&file->content)};
    if (!read_header(&r))
        return NULL;
    map bound = {0}; /* variable -> its quantifier */
    for (bool is_universal;
         !env_failed(env) && ((is_universal = accept(&r, "a")) || accept(&r, "e"));) {
        bool is_negative = false;
        for (const term *x; (x = read_literal(&r, false, &is_negative));) {
            if (map_has(&bound, x))
                refuse(&r, "the variable before this place is quantified twice");
            map_enter(&bound, x)->number = is_universal ? FORMULA_ALL : FORMULA_EX;
        }
    }
    const formula *f = read_clauses(&r);
    for (size_t i = bound.count; i-- > 0;)
        f = formula_quantifier(env, (formula_kind)bound.entries[i].number, bound.entries[i].key, f);
    map_clear(&bound);
    return env_failed(env) ? NULL : f;
}
