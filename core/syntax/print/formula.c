/* Formulas, on one line or broken by their structure. */
#include "core/syntax/print.h"

#include "core/algebra/poly_text.h"

#include <string.h>

#define MOST_PRINTED_ATOMS 100000000

typedef struct printer {
    elim_env *env;
    text *out;
    const print_style *style;
    size_t limit;          /* a trial on one line gives up at this length of `out` */
    size_t reserve;        /* characters that must still fit after what is being written */
    const term *innermost; /* bound variable, or NULL */
} printer;

static const struct {
    const char *word, *symbol;
    int binding;
} connectives[] = {
    [FORMULA_FALSE] = {"false", "false", 6},
    [FORMULA_TRUE] = {"true", "true", 6},
    [FORMULA_ATOM] = {"", "", 6},
    [FORMULA_NOT] = {"not", "¬", 6},
    [FORMULA_AND] = {"and", "∧", 5},
    [FORMULA_OR] = {"or", "∨", 4},
    [FORMULA_IMPL] = {"impl", "→", 3},
    [FORMULA_REPL] = {"repl", "←", 2},
    [FORMULA_EQUIV] = {"equiv", "↔", 1},
    [FORMULA_EX] = {"ex", "∃", 6},
    [FORMULA_ALL] = {"all", "∀", 6},
    [FORMULA_BEX] = {"bex", "bex", 6},
    [FORMULA_BALL] = {"ball", "ball", 6},
};

const char *print_connective(formula_kind kind)
{
    return connectives[kind].word;
}

static void put(const printer *p, const char *string)
{
    text_add(p->out, string);
}

static void put_poly(const printer *p, const poly *q)
{
    poly_write(p->env, p->out, q, p->style->natural ? POLY_NATURAL : POLY_REDLOG);
}

static void put_comma(const printer *p)
{
    put(p, p->style->natural ? ", " : ",");
}

static bool uses_symbols(const printer *p)
{
    return p->style->natural && p->style->unicode;
}

static const char *connective_name(const printer *p, formula_kind kind)
{
    return uses_symbols(p) ? connectives[kind].symbol : connectives[kind].word;
}

static bool put_proposition(const printer *p, atom_sides sides)
{
    const term *variable = poly_as_term(sides.left);
    if (!p->style->natural || !p->style->capitals || !p->style->notation.propositions ||
        sides.relation != RELATION_EQ || !variable || variable->arity)
        return false;
    const char *name = variable->name;
    bool negated = poly_is_zero(sides.right);
    if ((!negated && !poly_is_si(sides.right, 1)) || name[0] < 'a' ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        return false;
    put(p, !negated ? "" : uses_symbols(p) ? "¬" : "not(");
    for (; *name; name++)
        text_add_char(p->out, (char)(*name >= 'a' ? *name - 'a' + 'A' : *name));
    put(p, negated && !uses_symbols(p) ? ")" : "");
    return true;
}

/* The relation between spaces, and the side after it. */
static void put_related(const printer *p, relation r, const poly *side)
{
    const char *sign = r == RELATION_LE ? "≤" : r == RELATION_GE ? "≥" : "≠";
    bool has_symbol = r == RELATION_LE || r == RELATION_GE || r == RELATION_NE;
    put(p, " ");
    put(p, has_symbol && uses_symbols(p) ? sign : relation_symbol(r));
    put(p, " ");
    put_poly(p, side);
}

static void put_atom(const printer *p, const formula *atom)
{
    atom_sides sides = print_shown_sides(p->env, atom, p->style, p->innermost);
    const term *chain = print_chain(atom);
    relation r = sides.relation;
    infix_atom infix = notation_read_infix(&p->style->notation, atom);
    if (r == RELATION_NEVER || r == RELATION_ALWAYS) {
        put(p, r == RELATION_ALWAYS ? "true" : "false");
    } else if (chain) {
        put_poly(p, chain->arguments[0]);
        for (size_t i = 2; i < chain->arity; i += 2)
            put_related(p, print_chain_relation(chain, i), chain->arguments[i]);
    } else if (infix.symbol) {
        put_poly(p, infix.left);
        text_printf(p->out, " %s ", infix.symbol->infix);
        put_poly(p, infix.right);
    } else if (r == RELATION_HOLDS) {
        put_poly(p, atom->poly);
    } else if (r == RELATION_FAILS) {
        put(p, uses_symbols(p) ? "¬" : "not(");
        put_poly(p, atom->poly);
        put(p, uses_symbols(p) ? "" : ")");
    } else if (relation_is_congruence(r)) {
        put(p, r == RELATION_CONG ? "cong(" : "ncong(");
        put_poly(p, sides.left);
        put_comma(p);
        put_poly(p, sides.right);
        put_comma(p);
        put_poly(p, atom->modulus);
        put(p, ")");
    } else if (!put_proposition(p, sides)) {
        put_poly(p, sides.left);
        put_related(p, r, sides.right);
    }
}

static bool is_infix(const formula *f)
{
    return f->kind >= FORMULA_AND && f->kind <= FORMULA_EQUIV;
}

static bool needs_parentheses(const printer *p, const formula *f, size_t i)
{
    const formula *part = f->parts[i];
    if (part->kind == f->kind)
        return !formula_is_junction(f) || i + 1 < f->count;
    if (p->style->natural && p->style->bracketed && is_infix(part) &&
        (f->kind == FORMULA_OR || !formula_is_junction(part)))
        return true;
    return connectives[part->kind].binding < connectives[f->kind].binding;
}

static void put_flat(const printer *p, const formula *f);

static void put_bound(printer *p, const term *x)
{
    p->innermost = x;
    put_poly(p, poly_term(p->env, x));
}

/* Writes "not(" or "ex({x, y}," and returns the formula that is due before the closing ")". The
 * printer is then inside it. */
static const formula *put_opening(printer *p, const formula *f)
{
    if (uses_symbols(p) && f->kind != FORMULA_NOT && f->kind < FORMULA_BEX) {
        for (; f->kind == FORMULA_EX || f->kind == FORMULA_ALL; f = formula_body(f)) {
            put(p, connectives[f->kind].symbol);
            put_bound(p, f->variable);
            put(p, " ");
        }
        put(p, "(");
        return f;
    }
    put(p, connective_name(p, f->kind));
    put(p, "(");
    if (f->kind == FORMULA_NOT)
        return f->parts[0];
    bool is_block = p->style->natural && f->kind < FORMULA_BEX && f->parts[0]->kind == f->kind;
    put(p, is_block ? "{" : "");
    put_bound(p, f->variable);
    while (is_block && f->parts[0]->kind == f->kind) {
        f = f->parts[0];
        put_comma(p);
        put_bound(p, f->variable);
    }
    put(p, is_block ? "}" : "");
    put_comma(p);
    if (f->kind >= FORMULA_BEX) {
        put_flat(p, f->parts[0]);
        put_comma(p);
    }
    return formula_body(f);
}

static void put_flat(const printer *p, const formula *f)
{
    if (p->out->length > p->limit || env_should_stop(p->env))
        return;
    if (formula_is_truth(f)) {
        put(p, connective_name(p, f->kind));
    } else if (f->kind == FORMULA_ATOM) {
        put_atom(p, f);
    } else if (!is_infix(f)) {
        printer enclosed = *p;
        put_flat(&enclosed, put_opening(&enclosed, f));
        put(p, ")");
    } else {
        for (size_t i = 0; i < f->count && p->out->length <= p->limit && !env_failed(p->env); i++) {
            if (i) {
                put(p, " ");
                put(p, connective_name(p, f->kind));
                put(p, " ");
            }
            put(p, needs_parentheses(p, f, i) ? "(" : "");
            put_flat(p, f->parts[i]);
            put(p, needs_parentheses(p, f, i) ? ")" : "");
        }
    }
}

/* Writes f if the rest of the line holds it. */
static bool put_if_fitting(const printer *p, const formula *f)
{
    size_t start = p->out->length;
    printer trial = *p;
    trial.limit = start + p->style->width * (uses_symbols(p) ? 3 : 1);
    put_flat(&trial, f);
    if (p->out->length <= trial.limit && print_column(p->out) + p->reserve <= p->style->width)
        return true;
    text_truncate(p->out, start);
    return false;
}

static void break_line(const printer *p, size_t indent)
{
    if (p->out->bytes[p->out->length - 1] == ' ')
        text_truncate(p->out, p->out->length - 1);
    put(p, "\n");
    text_repeat(p->out, ' ', MIN(indent, p->style->width / 2));
}

static printer with_reserve(const printer *p, size_t reserve)
{
    printer inner = *p;
    inner.reserve = MIN(reserve, p->style->width / 4);
    return inner;
}

/* A part that does not fit starts a line with its connective. Atoms fill their lines. */
static void put_broken(const printer *p, const formula *f)
{
    if (env_should_stop(p->env) || put_if_fitting(p, f))
        return;
    if (!f->count) {
        put_flat(p, f);
        return;
    }
    size_t indent = print_column(p->out);
    if (!is_infix(f)) {
        printer enclosed = with_reserve(p, p->reserve + 1);
        const formula *inner = put_opening(&enclosed, f);
        if (f->kind != FORMULA_NOT)
            break_line(p, indent + 2);
        put_broken(&enclosed, inner);
        put(p, ")");
        return;
    }
    for (size_t i = 0; i < f->count && !env_failed(p->env); i++) {
        bool enclosed =
            needs_parentheses(p, f, i) ||
            (p->style->bracketed && is_infix(f->parts[i]) && f->parts[i]->kind != f->kind);
        printer part = with_reserve(p, (i + 1 == f->count ? p->reserve : 0) + enclosed);
        if (i && !f->parts[i]->count && !f->parts[i - 1]->count) {
            size_t start = p->out->length;
            text_printf(p->out, " %s ", connective_name(p, f->kind));
            if (put_if_fitting(&part, f->parts[i]))
                continue;
            text_truncate(p->out, start);
        }
        if (i) {
            break_line(p, indent);
            text_printf(p->out, "%s ", connective_name(p, f->kind));
        }
        put(p, enclosed ? "(" : "");
        put_broken(&part, f->parts[i]);
        put(p, enclosed ? ")" : "");
    }
}

void print_formula(elim_env *env, text *out, const formula *f, const print_style *style)
{
    printer p = {env, out, style, .limit = SIZE_MAX, .reserve = 1};
    if (f->atom_count > MOST_PRINTED_ATOMS)
        env_fail(env,
                 "a formula of more than %d atoms is not written out; end the statement with $",
                 MOST_PRINTED_ATOMS);
    else if (style->natural && style->width)
        put_broken(&p, print_with_chains(env, f, style));
    else
        put_flat(&p, print_with_chains(env, f, style));
}

const char *formula_text(elim_env *env, const formula *f)
{
    text out = {0};
    print_formula(env, &out, f, &(print_style){.natural = true, .bracketed = true});
    return heap_string(env, &out);
}
