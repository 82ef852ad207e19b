#include "core/algebra/poly_text.h"

#include <string.h>

enum {
    MOST_BYTES_IN_MESSAGES = 2000,
    MOST_REORDERED = 1000, /* summands: nobody reads more, and sorting does not poll */
};

typedef struct writer {
    elim_env *env;
    text *out;
    poly_style style;
    size_t end; /* the length at which the text is cut */
} writer;

const switch_declaration raise_switch = {
    "raise", NULL, false, "The same as lower; names keep their case if both are off."};
const switch_declaration lower_switch = {"lower", NULL, true,
                                         "The letters A to Z in names are read as small ones."};

bool names_keep_case(const elim_env *env)
{
    return !env_switch(env, &lower_switch) && !env_switch(env, &raise_switch);
}

const poly *layout_term(elim_env *env, layout_kind kind, const poly *const *arguments, size_t count)
{
    const char name[] = {LAYOUT_MARK, (char)kind, '\0'};
    return poly_term(env, term_apply(env, term_name(env, name), arguments, count));
}

bool poly_is_sum(const poly *p)
{
    return p->count > 1 || layout_kind_of(poly_as_term(p)) == LAYOUT_SUM;
}

static void write_sum(writer *w, const poly *p, bool plus);
static void write_summand(writer *w, const summand *s);

static void write_poly(writer *w, const poly *p)
{
    write_sum(w, p, false);
}

static bool is_over(writer *w)
{
    return w->out->length >= w->end || env_must_abandon(w->env);
}

/* The words that start or end a statement wherever they stand. */
static bool is_reserved(const char *name)
{
    static const char *const words[] = {
        "algebraic", "begin",    "bye",  "comment", "do",        "else",  "end",
        "for",       "foreach",  "if",   "lisp",    "procedure", "quit",  "repeat",
        "return",    "symbolic", "then", "until",   "while",     "write",
    };
    for (size_t i = 0; name[0] && name[1] >= 'a' && i < ARRAY_LENGTH(words); i++)
        if (name[0] == words[i][0] && strcmp(name, words[i]) == 0)
            return true;
    return false;
}

/* Whether a byte continues a character, or starts a Latin, Greek or Cyrillic letter or a prime. */
static bool is_foreign_letter(const char *c)
{
    unsigned char byte = (unsigned char)*c;
    if (byte < 0xc3 || byte > 0xd3)
        return (byte & 0xc0) == 0x80 || strncmp(c, "\u2032", 3) == 0;
    return strncmp(c, "\u00d7", 2) != 0 && strncmp(c, "\u00f7", 2) != 0 &&
           strncmp(c, "\u037e", 2) != 0;
}

/* With "!" before each character that would not be read as part of the name. */
static void write_name(writer *w, const char *name)
{
    text *out = w->out;
    if (is_reserved(name))
        text_add_char(out, '!');
    for (const char *c = name; *c; c++) {
        bool letter = (*c >= 'a' && *c <= 'z') || is_foreign_letter(c) ||
                      (*c >= 'A' && *c <= 'Z' && names_keep_case(w->env));
        bool follower = (*c >= '0' && *c <= '9') || *c == '_';
        if (!letter && !(follower && c != name))
            text_add_char(out, '!');
        text_add_char(out, *c);
    }
}

static void write_operand(writer *w, const poly *p, bool is_divisor)
{
    const term *t = poly_as_term(p);
    bool simple = poly_is_constant(p) || (!is_divisor && !poly_is_sum(p)) ||
                  (t && t->function != FUNCTION_QUOTIENT && !layout_kind_of(t));
    bool bare = simple && poly_leading_sign(p) >= 0;
    text_add(w->out, bare ? "" : "(");
    write_poly(w, p);
    text_add(w->out, bare ? "" : ")");
}

static void write_quotient(writer *w, const poly *numerator, const poly *denominator)
{
    write_operand(w, numerator, false);
    text_add_char(w->out, '/');
    write_operand(w, denominator, true);
}

/* How tightly a term binds: 1 for or(a, b), 2 for and(a, b), 3 for all others. */
static int tightness(const term *t)
{
    if (!t || t->arity != 2)
        return 3;
    return strcmp(t->name, "or") == 0 ? 1 : strcmp(t->name, "and") == 0 ? 2 : 3;
}

/* Both connectives group to the left. */
static void write_connective(writer *w, const term *t)
{
    for (int i = 0; i < 2; i++) {
        bool bare = tightness(poly_as_term(t->arguments[i])) >= tightness(t) + i;
        if (i == 1)
            text_printf(w->out, " %s ", t->name);
        text_add(w->out, bare ? "" : "(");
        write_poly(w, t->arguments[i]);
        text_add(w->out, bare ? "" : ")");
    }
}

/* The quotient of an integer by a power of ten, as a decimal; false for any other. */
static bool write_decimal(writer *w, const poly *numerator, const poly *denominator)
{
    if (!poly_is_constant(numerator) || !poly_is_constant(denominator))
        return false;
    text unit = {0}, digits = {0};
    integer_write(&unit, poly_constant_term(denominator));
    integer_write(&digits, poly_constant_term(numerator));
    size_t places = unit.length - 1, sign = poly_leading_sign(numerator) < 0;
    bool is_decimal = places > 0 && unit.bytes[0] == '1' && strspn(unit.bytes + 1, "0") == places;
    if (is_decimal) {
        size_t shown = MIN(places, digits.length - sign), whole = digits.length - shown;
        text_add_bytes(w->out, digits.bytes, whole);
        text_add(w->out, whole > sign ? "." : "0.");
        text_repeat(w->out, '0', places - shown);
        text_add(w->out, digits.bytes + whole);
    }
    text_clear(&unit);
    text_clear(&digits);
    return is_decimal;
}

static void write_layout(writer *w, const term *t)
{
    if (layout_kind_of(t) == LAYOUT_NUMERAL) {
        text_add(w->out, t->name + 2);
    } else if (layout_kind_of(t) == LAYOUT_QUOTIENT) {
        write_quotient(w, t->arguments[0], t->arguments[1]);
    } else if (layout_kind_of(t) == LAYOUT_SUM) {
        text_add(w->out, "(");
        write_poly(w, poly_term(w->env, t));
        text_add(w->out, ")");
    } else {
        for (size_t i = 0; i < t->arity && !poly_is_zero(t->arguments[i]); i++) {
            text_add(w->out, i ? "*" : "");
            write_summand(w, &t->arguments[i]->summands[0]);
        }
    }
}

static void write_term(writer *w, const term *t)
{
    if (layout_kind_of(t)) {
        write_layout(w, t);
        return;
    }
    if (t->arity == 0 && t->occurs.scratch) {
        text_printf(w->out, "_%s", t->name + 2);
        return;
    }
    if (t->arity > 0 && is_over(w))
        return;
    if (t->function == FUNCTION_QUOTIENT) {
        if (!write_decimal(w, t->arguments[0], t->arguments[1]))
            write_quotient(w, t->arguments[0], t->arguments[1]);
        return;
    }
    if (tightness(t) < 3) {
        write_connective(w, t);
        return;
    }
    bool braces = strcmp(t->name, TERM_BRACES) == 0;
    if (t->arity == 0 && strcmp(t->name, "not") == 0) /* else not - 1 is a negation */
        text_add_char(w->out, '!');
    if (!braces)
        write_name(w, t->name);
    text_add(w->out, braces ? "{" : t->arity > 0 ? "(" : "");
    for (size_t i = 0; i < t->arity; i++) {
        text_add(w->out, i == 0 ? "" : w->style == POLY_NATURAL ? ", " : ",");
        const term *name = poly_as_term(t->arguments[i]);
        if (name && name->arity == 0 && name->name[0] == TERM_STRING_MARK)
            text_add_quoted(w->out, name->name + 1);
        else
            write_sum(w, t->arguments[i], t->function == FUNCTION_SQRT);
    }
    text_add(w->out, braces ? "}" : t->arity > 0 ? ")" : "");
}

/* Without its sign. */
static void write_summand(writer *w, const summand *s)
{
    const monomial *m = s->monomial;
    bool shows_number = m->count == 0 || !fmpz_is_pm1(&s->coefficient);
    if (shows_number)
        integer_write_magnitude(w->out, &s->coefficient);
    for (size_t i = 0; i < m->count; i++) {
        const power *factor = &m->powers[i];
        bool enclosed =
            factor->base->function == FUNCTION_QUOTIENT && (shows_number || m->degree > 1);
        text_add(w->out, i > 0 || shows_number ? "*" : "");
        text_add(w->out, enclosed ? "(" : "");
        write_term(w, factor->base);
        text_add(w->out, enclosed ? ")" : "");
        if (factor->exponent > 1)
            text_printf(w->out, "%s%zu", w->style == POLY_NATURAL ? "^" : "**", factor->exponent);
    }
}

/* By the exponents of the first in rank of the terms at which the monomials differ. */
static int compare_by_degree(const void *left, const void *right, void *degrees)
{
    const monomial *both[] = {((const summand *)left)->monomial,
                              ((const summand *)right)->monomial};
    const term *first = NULL;
    size_t highest = 0;
    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < both[k]->count; i++) {
            power factor = both[k]->powers[i];
            size_t degree = map_find(degrees, factor.base)->number;
            if ((degree > highest || (degree == highest && term_compare(factor.base, first) < 0)) &&
                monomial_exponent(both[1 - k], factor.base) != factor.exponent) {
                first = factor.base;
                highest = degree;
            }
        }
    }
    return monomial_exponent(both[0], first) > monomial_exponent(both[1], first) ? -1 : 1;
}

static void sort_by_degree(summand *summands, size_t count)
{
    map degrees = {0};
    for (size_t i = 0; i < count; i++) {
        const monomial *m = summands[i].monomial;
        for (const power *part = m->powers; part < m->powers + m->count; part++) {
            map_entry *degree = map_enter(&degrees, part->base);
            degree->number =
                part->base->occurs.loose ? SIZE_MAX : MAX(degree->number, part->exponent);
        }
    }
    memory_sort(summands, count, sizeof *summands, compare_by_degree, &degrees);
    map_clear(&degrees);
}

/* A sum that ends with a plus is read backwards, so that its powers stay in order. */
static void start_with_plus(summand *summands, size_t count)
{
    size_t first = 0;
    while (first < count && fmpz_sgn(&summands[first].coefficient) < 0)
        first++;
    if (first == 0 || first == count)
        return;
    summand *old = memory_copy(summands, count, sizeof *old);
    bool backwards =
        fmpz_sgn(&old[count - 1].coefficient) > 0 && old[count - 1].monomial->count == 0;
    for (size_t i = 0; i < count; i++)
        summands[i] = old[backwards ? count - 1 - i : i == 0 ? first : i - (i <= first)];
    free(old);
}

/* NULL stands for p's own order. */
static summand *reading_order(const poly *p, bool plus)
{
    bool by_degree = p->degree > 1 || p->occurs.loose;
    if ((!by_degree && !plus) || p->count < 2 || p->count > MOST_REORDERED)
        return NULL;
    summand *ordered = memory_copy(p->summands, p->count, sizeof *ordered);
    if (by_degree)
        sort_by_degree(ordered, p->count);
    if (plus)
        start_with_plus(ordered, p->count);
    return ordered;
}

summand *poly_written_summands(const poly *p, size_t *count, bool natural, bool plus)
{
    const term *t = poly_as_term(p);
    if (layout_kind_of(t) != LAYOUT_SUM) {
        summand *ordered = natural ? reading_order(p, plus) : NULL;
        *count = p->count;
        return ordered ? ordered : memory_copy(p->summands, p->count, sizeof *ordered);
    }
    summand *listed = memory_new(t->arity, sizeof *listed);
    *count = 0;
    for (size_t i = 0; i < t->arity; i++)
        if (!poly_is_zero(t->arguments[i])) /* as it may be after an interrupt */
            listed[(*count)++] = t->arguments[i]->summands[0];
    return listed;
}

static void write_sum(writer *w, const poly *p, bool plus)
{
    if (poly_is_constant(p)) {
        integer_write(w->out, poly_constant_term(p));
        return;
    }
    size_t count;
    summand *summands = poly_written_summands(p, &count, w->style == POLY_NATURAL, plus);
    for (size_t i = 0; i < count && (i == 0 || !is_over(w)); i++) {
        if (fmpz_sgn(&summands[i].coefficient) < 0)
            text_add(w->out, i == 0 && w->style == POLY_NATURAL ? "-" : " - ");
        else if (i > 0)
            text_add(w->out, " + ");
        write_summand(w, &summands[i]);
    }
    free(summands);
}

void term_write(elim_env *env, text *out, const term *t, poly_style style)
{
    write_term(&(writer){env, out, style, SIZE_MAX}, t);
}

void poly_write(elim_env *env, text *out, const poly *p, poly_style style)
{
    write_poly(&(writer){env, out, style, SIZE_MAX}, p);
}

const char *fraction_text(elim_env *env, fraction f)
{
    text out = {0};
    writer w = {env, &out, POLY_NATURAL, MOST_BYTES_IN_MESSAGES};
    if (poly_is_si(f.denominator, 1)) {
        write_poly(&w, f.numerator);
    } else if (f.numerator->count == 1 && poly_leading_sign(f.numerator) < 0) {
        text_add_char(&out, '-');
        write_quotient(&w, poly_negate(env, f.numerator), f.denominator);
    } else {
        write_quotient(&w, f.numerator, f.denominator);
    }
    if (out.length >= w.end) {
        while (((unsigned char)out.bytes[w.end] & 0xc0) == 0x80)
            w.end--;
        text_truncate(&out, w.end);
        text_add(&out, " ...");
    }
    return heap_string(env, &out);
}

const char *poly_text(elim_env *env, const poly *p)
{
    return fraction_text(env, fraction_poly(env, p));
}

const char *term_text(elim_env *env, const term *t)
{
    return poly_text(env, poly_term(env, t));
}
