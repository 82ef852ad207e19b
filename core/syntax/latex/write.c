/* The LaTeX printer. Parentheses are plain, not \left and \right, so that TeX can break a long
 * formula inside them. */
#include "core/syntax/latex.h"

#include "core/algebra/poly_text.h"
#include "core/syntax/decode.h"
#include "core/syntax/latex/symbols.h"
#include "core/syntax/print/layout.h"

#include <string.h>

#define LINE_WIDTH 72 /* of the LaTeX source, before a break is looked for */
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

typedef struct writer {
    elim_env *env;
    text *out;
    const notation *notation;
    const print_style *style;
    size_t line_start;
    const term *innermost; /* bound variable, or NULL */
} writer;

void latex_verbatim(text *out, const char *string, size_t length)
{
    text_add(out, "\\texttt{");
    for (size_t at = 0; at < length;) {
        uint32_t c = utf8_next(string, &at);
        const char *command = c < 0x80 ? NULL : latex_command_of(c);
        if (command)
            text_printf(out, "\\ensuremath{\\%s}", command);
        else if (c <= ' ' || c == 0x7f)
            text_add(out, c == ' ' && out->bytes[out->length - 1] != ' ' ? " " : "\\ ");
        else if (c < 0x80 && strchr("#$%&", (int)c))
            text_printf(out, "\\%c", (int)c);
        else if (c < 0x80 && strchr("\\^~_{}`", (int)c))
            text_printf(out, "\\symbol{%u}", (unsigned)c);
        else
            utf8_add(out, c);
    }
    text_add_char(out, '}');
}

/* x, x_{1}, \alpha_{12}; false if the name is not one letter and digits. */
static bool write_letter(text *out, const char *name)
{
    size_t rest = 0;
    uint32_t first = *name ? utf8_next(name, &rest) : 0;
    const char *greek = latex_is_greek(first) ? latex_command_of(first) : NULL;
    if ((!greek && strspn(name, LETTERS) != 1) || name[rest + strspn(name + rest, DIGITS)])
        return false;
    if (greek)
        text_printf(out, "\\%s", greek);
    else
        text_add_char(out, *name);
    if (name[rest])
        text_printf(out, "_{%s}", name + rest);
    return true;
}

static void write_word(text *out, const char *font, const char *name)
{
    text_printf(out, "\\%s{", font);
    if (strspn(name, LETTERS) == 0 || name[strspn(name, LETTERS DIGITS "_")])
        latex_verbatim(out, name, strlen(name));
    else
        for (const char *c = name; *c; c++)
            text_printf(out, *c == '_' ? "\\%c" : "%c", *c);
    text_add_char(out, '}');
}

void latex_name(text *out, const char *name)
{
    if (!write_letter(out, name))
        write_word(out, "mathit", name);
}

/* A space, or the end of a line that is long enough. */
static void write_gap(writer *w)
{
    bool full = w->out->length - w->line_start > LINE_WIDTH;
    text_add_char(w->out, full ? '\n' : ' ');
    if (full)
        w->line_start = w->out->length;
}

static void write_sum(writer *w, const poly *p, bool plus);
static void write_summand(writer *w, const summand *s);

static void write_poly(writer *w, const poly *p)
{
    write_sum(w, p, false);
}

static void write_enclosed(writer *w, const char *open, const poly *p, const char *close)
{
    text_add(w->out, open);
    write_poly(w, p);
    text_add(w->out, close);
}

static void write_quotient(writer *w, const poly *numerator, const poly *denominator)
{
    write_enclosed(w, "\\frac{", numerator, "}");
    write_enclosed(w, "{", denominator, "}");
}

static void write_arguments(writer *w, const term *t, const char *open, const char *separator,
                            const char *close)
{
    text_add(w->out, open);
    for (size_t i = 0; i < t->arity; i++)
        write_enclosed(w, i ? separator : "", t->arguments[i], "");
    text_add(w->out, close);
}

/* The terms that stand for lists and connectives, or have their own spelling; false for others. */
static bool write_structure(writer *w, const term *t)
{
    bool connective = w->notation->connectives_are_terms;
    const symbol *declared = notation_function(w->notation, t);
    if (declared && declared->latex)
        write_arguments(w, t, declared->latex, ", ", declared->latex_closing);
    else if (!strcmp(t->name, TERM_BRACES))
        write_arguments(w, t, "\\{", ", ", "\\}");
    else if (connective && t->arity == 2 && !strcmp(t->name, "and"))
        write_arguments(w, t, "(", " \\land ", ")");
    else if (connective && t->arity == 2 && !strcmp(t->name, "or"))
        write_arguments(w, t, "(", " \\lor ", ")");
    else if (connective && t->arity == 1 && !strcmp(t->name, "not"))
        write_arguments(w, t, "(\\lnot ", "", ")");
    else
        return false;
    return true;
}

static term_function function_of(const writer *w, const term *t)
{
    return w->notation->free_terms ? FUNCTION_NONE : t->function;
}

static void write_numeral(text *out, const char *numeral)
{
    size_t length = strcspn(numeral, "e");
    text_add_bytes(out, numeral, length);
    if (numeral[length])
        text_printf(out, " \\cdot 10^{%s}", numeral + length + 1 + (numeral[length + 1] == '+'));
}

static void write_layout(writer *w, const term *t)
{
    if (layout_kind_of(t) == LAYOUT_NUMERAL) {
        write_numeral(w->out, t->name + 2);
    } else if (layout_kind_of(t) == LAYOUT_QUOTIENT) {
        write_quotient(w, t->arguments[0], t->arguments[1]);
    } else if (layout_kind_of(t) == LAYOUT_SUM) {
        write_enclosed(w, "(", poly_term(w->env, t), ")");
    } else {
        for (size_t i = 0; i < t->arity && !poly_is_zero(t->arguments[i]); i++) {
            text_add(w->out, i ? " \\, " : "");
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
    switch (function_of(w, t)) {
    case FUNCTION_ABS:
        write_enclosed(w, "\\lvert ", t->arguments[0], " \\rvert");
        break;
    case FUNCTION_FLOOR:
        write_enclosed(w, "\\lfloor ", t->arguments[0], " \\rfloor");
        break;
    case FUNCTION_CEILING:
        write_enclosed(w, "\\lceil ", t->arguments[0], " \\rceil");
        break;
    case FUNCTION_SQRT:
        text_add(w->out, "\\sqrt{");
        write_sum(w, t->arguments[0], true);
        text_add(w->out, "}");
        break;
    case FUNCTION_QUOTIENT:
        write_quotient(w, t->arguments[0], t->arguments[1]);
        break;
    case FUNCTION_MIN:
    case FUNCTION_MAX:
        text_printf(w->out, "\\%s", t->name);
        write_arguments(w, t, "(", ", ", ")");
        break;
    default:
        if (write_structure(w, t))
            break;
        if (t->arity == 0 || latex_applies_names(w->notation))
            latex_name(w->out, t->name);
        else
            write_word(w->out, "operatorname", t->name);
        if (t->arity > 0)
            write_arguments(w, t, "(", ", ", ")");
    }
}

static void write_power(writer *w, power p)
{
    bool enclosed = p.exponent > 1 && function_of(w, p.base) == FUNCTION_QUOTIENT;
    text_add(w->out, enclosed ? "\\left(" : "");
    write_term(w, p.base);
    text_add(w->out, enclosed ? "\\right)" : "");
    if (p.exponent > 1)
        text_printf(w->out, "^{%zu}", p.exponent);
}

/* Without its sign. Letters stand side by side; a word or a fraction gets a dot before it. */
static void write_summand(writer *w, const summand *s)
{
    const monomial *m = s->monomial;
    bool begun = m->count == 0 || !fmpz_is_pm1(&s->coefficient);
    if (begun)
        integer_write_magnitude(w->out, &s->coefficient);
    bool after_word = false;
    for (size_t i = 0; i < m->count; i++) {
        const term *base = m->powers[i].base;
        bool word = base->arity == 0 && strspn(base->name, LETTERS "_") > 1;
        if (begun && ((word && i > 0) || after_word || function_of(w, base) == FUNCTION_QUOTIENT))
            text_add(w->out, " \\cdot");
        text_add(w->out, begun ? " " : "");
        write_power(w, m->powers[i]);
        begun = true;
        after_word = word;
    }
}

static void write_sum(writer *w, const poly *p, bool plus)
{
    if (p->count == 0)
        text_add_char(w->out, '0');
    size_t count;
    summand *ordered = poly_written_summands(p, &count, true, plus);
    for (size_t i = 0; i < count && !env_should_stop(w->env); i++) {
        const summand *s = &ordered[i];
        bool negative = fmpz_sgn(&s->coefficient) < 0;
        if (i > 0) {
            write_gap(w);
            text_add(w->out, negative ? "- " : "+ ");
        } else if (negative) {
            text_add_char(w->out, '-');
        }
        write_summand(w, s);
    }
    free(ordered);
}

void latex_fraction(elim_env *env, text *out, fraction f, const notation *n)
{
    print_style style = {.notation = *n, .natural = true};
    writer w = {env, out, n, &style, .line_start = out->length};
    f = layout_fraction(env, f, &style);
    if (poly_is_si(f.denominator, 1)) {
        write_poly(&w, f.numerator);
    } else if (f.numerator->count == 1 && poly_leading_sign(f.numerator) < 0) {
        text_add_char(out, '-');
        write_quotient(&w, poly_negate(env, f.numerator), f.denominator);
    } else {
        write_quotient(&w, f.numerator, f.denominator);
    }
}

static void write_atom(writer *w, const formula *atom)
{
    static const char *const symbols[] = {
        [RELATION_LT] = " < ",         [RELATION_EQ] = " = ",
        [RELATION_LE] = " \\le ",      [RELATION_GT] = " > ",
        [RELATION_NE] = " \\ne ",      [RELATION_GE] = " \\ge ",
        [RELATION_CONG] = " \\equiv ", [RELATION_NCONG] = " \\not\\equiv ",
    };
    infix_atom infix = notation_read_infix(w->notation, atom);
    atom_sides sides = print_shown_sides(w->env, atom, w->style, w->innermost);
    const term *chain = print_chain(atom);
    if (chain) {
        write_poly(w, chain->arguments[0]);
        for (size_t i = 2; i < chain->arity; i += 2)
            write_enclosed(w, symbols[print_chain_relation(chain, i)], chain->arguments[i], "");
    } else if (infix.symbol) {
        write_enclosed(w, "", infix.left, " ");
        text_add(w->out, infix.symbol->latex);
        write_enclosed(w, " ", infix.right, "");
    } else if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS) {
        write_enclosed(w, atom->relation == RELATION_FAILS ? "\\lnot " : "", atom->poly, "");
    } else if (sides.relation == RELATION_NEVER || sides.relation == RELATION_ALWAYS) {
        text_add(w->out, sides.relation == RELATION_NEVER ? "\\mathrm{false}" : "\\mathrm{true}");
    } else {
        write_poly(w, sides.left);
        write_enclosed(w, symbols[sides.relation], sides.right, "");
        if (relation_is_congruence(sides.relation))
            write_enclosed(w, " \\pmod{", atom->modulus, "}");
    }
}

static void write_formula(writer *w, const formula *f);

static void write_operand(writer *w, const formula *f, bool enclosed)
{
    text_add(w->out, enclosed ? "(" : "");
    write_formula(w, f);
    text_add(w->out, enclosed ? ")" : "");
}

static void write_binder(writer *w, const formula *f)
{
    const formula *body = formula_body(f);
    const term *outer = w->innermost;
    w->innermost = f->variable;
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL) {
        text_add(w->out, f->kind == FORMULA_EX ? "\\exists " : "\\forall ");
        write_term(w, f->variable);
        text_add(w->out, " \\,");
    } else {
        text_add(w->out, f->kind == FORMULA_BEX ? "\\bigvee_{" : "\\bigwedge_{");
        write_term(w, f->variable);
        text_add(w->out, " : ");
        write_formula(w, f->parts[0]);
        text_add_char(w->out, '}');
    }
    write_gap(w);
    write_operand(w, body, !formula_is_binder(body));
    w->innermost = outer;
}

static void write_formula(writer *w, const formula *f)
{
    static const char *const connectives[] = {
        [FORMULA_AND] = "\\land ",
        [FORMULA_OR] = "\\lor ",
        [FORMULA_IMPL] = "\\to ",
        [FORMULA_REPL] = "\\leftarrow ",
        [FORMULA_EQUIV] = "\\leftrightarrow ",
    };
    if (env_should_stop(w->env))
        return;
    if (formula_is_truth(f)) {
        text_add(w->out, f->kind == FORMULA_TRUE ? "\\mathrm{true}" : "\\mathrm{false}");
    } else if (f->kind == FORMULA_ATOM) {
        write_atom(w, f);
    } else if (f->kind == FORMULA_NOT) {
        const formula *part = f->parts[0];
        bool predicate =
            part->kind == FORMULA_ATOM && part->relation == RELATION_HOLDS && !print_chain(part);
        text_add(w->out, "\\lnot ");
        write_operand(w, part, !predicate && !formula_is_binder(part));
    } else if (formula_is_binder(f)) {
        write_binder(w, f);
    } else {
        for (size_t i = 0; i < f->count; i++) {
            const formula *part = f->parts[i];
            bool infix = part->kind >= FORMULA_AND && part->kind <= FORMULA_EQUIV;
            if (i > 0) {
                write_gap(w);
                text_add(w->out, connectives[f->kind]);
            }
            write_operand(w, part, infix && (formula_is_junction(f) || !formula_is_junction(part)));
        }
    }
}

void latex_formula(elim_env *env, text *out, const formula *f, const notation *n)
{
    print_style style = {.notation = *n, .natural = true};
    writer w = {env, out, n, &style, .line_start = out->length};
    write_formula(&w, print_with_chains(env, f, &style));
}
