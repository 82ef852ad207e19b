/* The LaTeX reader. It only translates, so that the one evaluator gives the result its meaning in
 * the context. Terms and formulas share a grammar; loosest first:
 *
 *     \leftrightarrow   \leftarrow   \to   \lor   \land   \lnot and quantifiers   relations
 *     + -   \cdot / and juxtaposition   ^
 *
 * Each function appends a translation that binds as tightly in elim's language as it did here. */
#include "core/syntax/latex.h"

#include "core/algebra/poly_text.h"
#include "core/syntax/decode.h"
#include "core/syntax/latex/tokens.h"

#include <string.h>

typedef struct reader {
    elim_env *env;
    const notation *notation;
    const char *input;
    const latex_token *next;
    text *out;
    size_t depth;
    bool in_bars;  /* a | here closes an absolute value */
    bool in_group; /* directly in braces, which \over divides as a whole */
} reader;

static bool fail(reader *r, const char *problem)
{
    return latex_fail(r->env, r->input, r->next->start, r->next->end, problem);
}

static bool accept(reader *r, latex_kind kind)
{
    if (r->next->kind != kind)
        return false;
    r->next++;
    return true;
}

static bool opens(const latex_token *t, const char *closer)
{
    return t->kind == LATEX_OPEN && !strcmp(t->spelling, closer);
}

static bool expect_close(reader *r, const char *closer)
{
    if (!strcmp(r->next->spelling, closer) && (accept(r, LATEX_CLOSE) || accept(r, LATEX_BAR)))
        return true;
    text problem = {0};
    text_printf(&problem, "expected %s", closer);
    return fail(r, heap_string(r->env, &problem));
}

static bool add(reader *r, const char *string)
{
    text_add(r->out, string);
    return true;
}

/* Removes and returns what has been written from `start` on. */
static const char *take_back(reader *r, size_t start)
{
    text taken = {0};
    text_add_bytes(&taken, text_string(r->out) + start, r->out->length - start);
    env_spend(r->env, taken.length / 16);
    text_truncate(r->out, start);
    return heap_string(r->env, &taken);
}

/* Every cycle of the grammar passes through here. */
static bool nested(reader *r, bool (*read)(reader *))
{
    if (env_should_stop(r->env))
        return false;
    if (r->depth >= FORMULA_MAX_DEPTH)
        return fail(r, "this is nested too deeply");
    r->depth++;
    bool ok = read(r);
    r->depth--;
    return ok;
}

static bool read_expression(reader *r);
static bool read_unary(reader *r);
static bool read_sum(reader *r);
static bool read_primary(reader *r);

static bool read_enclosed(reader *r, const char *closer, bool (*read)(reader *))
{
    reader outer = *r;
    r->in_bars = !strcmp(closer, "|");
    r->in_group = !strcmp(closer, "}");
    bool ok = nested(r, read) && expect_close(r, closer);
    r->in_bars = outer.in_bars;
    r->in_group = outer.in_group;
    return ok;
}

static bool read_separated(reader *r, latex_kind separator)
{
    while (read_expression(r)) {
        if (!accept(r, separator))
            return true;
        add(r, ", ");
    }
    return false;
}

static bool read_items(reader *r)
{
    return r->next->kind == LATEX_CLOSE || read_separated(r, LATEX_COMMA);
}

static bool read_rows(reader *r)
{
    for (const char *open = "{"; r->next->kind != LATEX_CLOSE; open = ", {") {
        if (!(add(r, open) && read_separated(r, LATEX_CELL) && add(r, "}")))
            return false;
        if (!accept(r, LATEX_ROW))
            break;
    }
    return true;
}

/* The inside of braces, where "a \over b" is a fraction. */
static bool read_group(reader *r)
{
    bool fraction_follows = false;
    size_t level = 0;
    for (const latex_token *t = r->next; t->kind != LATEX_END; t++) {
        if (level == 0 && (t->kind == LATEX_CLOSE || t->kind == LATEX_OVER)) {
            fraction_follows = t->kind == LATEX_OVER;
            break;
        }
        level += (size_t)((t->kind == LATEX_OPEN) - (t->kind == LATEX_CLOSE));
    }
    if (!fraction_follows)
        return read_expression(r);
    return add(r, "(") && read_sum(r) && (accept(r, LATEX_OVER) || fail(r, "expected \\over")) &&
           add(r, ")/(") && read_sum(r) && add(r, ")");
}

static void write_name(reader *r, const char *name)
{
    if (r->notation->propositions && name[0] >= 'A' && name[0] <= 'Z' && !name[1])
        add(r, name); /* the proposition itself */
    else
        term_write(r->env, r->out, term_name(r->env, name), POLY_NATURAL);
}

static bool read_brackets(reader *r, const char *closer)
{
    if (!strcmp(closer, "\\}"))
        return add(r, "{") && read_enclosed(r, closer, read_items) && add(r, "}");
    if (!strcmp(closer, "\\end{array}"))
        return add(r, "{") && read_enclosed(r, closer, read_rows) && add(r, "}");
    bool absolute = !strcmp(closer, "|") || !strcmp(closer, "\\rvert");
    const char *opening = absolute                      ? "abs("
                          : !strcmp(closer, "\\rfloor") ? "floor("
                          : !strcmp(closer, "\\rceil")  ? "ceiling("
                                                        : "(";
    return add(r, opening) &&
           read_enclosed(r, closer, strcmp(closer, "}") ? read_expression : read_group) &&
           add(r, ")");
}

static bool read_arguments(reader *r)
{
    if (!opens(r->next, ")") && !opens(r->next, "\\}"))
        return fail(r, "expected arguments in parentheses");
    return add(r, "(") && read_enclosed(r, r->next++->spelling, read_items) && add(r, ")");
}

static bool read_primary(reader *r)
{
    const latex_token *t = r->next++;
    switch (t->kind) {
    case LATEX_NUMBER:
    case LATEX_TRUTH:
        return add(r, t->spelling);
    case LATEX_STRING:
        text_add_quoted(r->out, t->spelling);
        return true;
    case LATEX_NAME:
        write_name(r, t->spelling);
        return !(latex_applies_names(r->notation) && opens(r->next, ")")) || read_arguments(r);
    case LATEX_FUNCTION:
        write_name(r, t->spelling);
        return read_arguments(r);
    case LATEX_OPEN:
    case LATEX_BAR:
        return read_brackets(r, t->spelling);
    case LATEX_FRACTION:
        return add(r, "(") && nested(r, read_primary) && add(r, "/") && nested(r, read_primary) &&
               add(r, ")");
    case LATEX_ROOT:
        if (opens(r->next, "]"))
            return fail(r, "only square roots are known");
        return add(r, "sqrt(") && nested(r, read_primary) && add(r, ")");
    default:
        r->next = t;
        return fail(r, "expected a term or a formula");
    }
}

static bool read_power(reader *r)
{
    if (!read_primary(r))
        return false;
    if (!accept(r, LATEX_POWER))
        return true;
    if (!(add(r, "^") && read_primary(r)))
        return false;
    return r->next->kind != LATEX_POWER || fail(r, "a power of a power needs braces");
}

static bool read_factor(reader *r)
{
    if (r->next->kind != LATEX_SIGN)
        return read_power(r);
    return add(r, "(") && add(r, r->next++->spelling) && nested(r, read_factor) && add(r, ")");
}

static bool starts_factor(const reader *r)
{
    latex_kind kind = r->next->kind;
    if (opens(r->next, ")") && r->next[1].kind == LATEX_MODULUS)
        return false;
    return kind == LATEX_NAME || kind == LATEX_FUNCTION || kind == LATEX_FRACTION ||
           kind == LATEX_ROOT || kind == LATEX_OPEN || (kind == LATEX_BAR && !r->in_bars);
}

static bool read_product(reader *r)
{
    size_t start = r->out->length;
    bool ok = read_factor(r);
    while (ok && !env_should_stop(r->env)) {
        const latex_token *t = r->next;
        if (t->kind == LATEX_TIMES && !strcmp(t->spelling, "mod")) {
            const char *dividend = take_back(r, start);
            text_printf(r->out, "mod(%s, ", dividend);
            r->next++;
            ok = read_factor(r) && add(r, ")");
        } else if (accept(r, LATEX_TIMES) || (!r->in_group && accept(r, LATEX_OVER))) {
            ok = add(r, t->spelling) && read_factor(r);
        } else if (starts_factor(r)) {
            ok = add(r, "*") && read_power(r);
        } else {
            return true;
        }
    }
    return false;
}

static bool read_sum(reader *r)
{
    if (r->next->kind == LATEX_SIGN)
        add(r, r->next++->spelling);
    while (read_product(r)) {
        if (r->next->kind != LATEX_SIGN)
            return true;
        add(r, r->next++->spelling);
    }
    return false;
}

/* After \equiv: "_m b", "b \pmod m", "b \mod m" or "b (\mod m)". */
static bool read_congruent(reader *r)
{
    if (accept(r, LATEX_SUBSCRIPT)) {
        size_t start = r->out->length;
        if (!read_primary(r))
            return false;
        const char *modulus = take_back(r, start);
        return read_sum(r) && add(r, ", ") && add(r, modulus);
    }
    if (!(read_sum(r) && add(r, ", ")))
        return false;
    if (opens(r->next, ")") && r->next[1].kind == LATEX_MODULUS) {
        r->next += 2;
        return read_enclosed(r, ")", read_sum);
    }
    if (!accept(r, LATEX_MODULUS))
        return fail(r, "expected \\pmod; equivalence of formulas is \\leftrightarrow");
    return read_primary(r);
}

static bool read_relation(reader *r)
{
    size_t start = r->out->length;
    if (!read_sum(r))
        return false;
    const latex_token *t = r->next;
    if (accept(r, LATEX_CONGRUENCE)) {
        const char *left = take_back(r, start);
        text_printf(r->out, "%s(%s, ", t->spelling, left);
        return read_congruent(r) && add(r, ")");
    }
    if (accept(r, LATEX_DIVIDES)) {
        const char *divisor = take_back(r, start);
        text_printf(r->out, "%s(", t->spelling);
        return read_sum(r) && add(r, ", 0, ") && add(r, divisor) && add(r, ")");
    }
    while (r->next->kind == LATEX_RELATION)
        if (!(add(r, r->next++->spelling) && read_sum(r)))
            return false;
    return true;
}

/* A variable, or an indexed name as the printer writes it. */
static bool read_variable(reader *r)
{
    if (r->next->kind == LATEX_FUNCTION)
        return read_primary(r);
    if (r->next->kind != LATEX_NAME)
        return fail(r, "expected a variable");
    write_name(r, r->next++->spelling);
    return true;
}

/* "\exists x, y (": a comma goes on with the variables unless the body begins after it. */
static bool is_further_variable(const latex_token *t)
{
    if (t[0].kind != LATEX_COMMA || t[1].kind != LATEX_NAME)
        return false;
    latex_kind after = t[2].kind;
    return after != LATEX_RELATION && after != LATEX_CONGRUENCE && after != LATEX_SIGN &&
           after != LATEX_TIMES && after != LATEX_POWER && after != LATEX_END;
}

static bool read_variables(reader *r)
{
    bool ok = add(r, "{") && read_variable(r);
    while (ok && is_further_variable(r->next))
        ok = accept(r, LATEX_COMMA) && add(r, ", ") && read_variable(r);
    return ok && add(r, "}, ");
}

/* A body in brackets ends with them; after a colon, or without brackets, it goes on to the end. */
static bool read_body(reader *r)
{
    if (accept(r, LATEX_COLON) || accept(r, LATEX_COMMA))
        return read_expression(r);
    latex_kind kind = r->next->kind;
    bool tight = kind == LATEX_OPEN || kind == LATEX_NOT || kind == LATEX_QUANTIFIER ||
                 kind == LATEX_BOUNDED || r->notation->predicates;
    return tight ? read_unary(r) : read_expression(r);
}

/* The inside of \forall(x, body) and of \bigvee_{k : bound}. */
static bool read_variable_and_formula(reader *r)
{
    return read_variable(r) &&
           (accept(r, LATEX_COMMA) || accept(r, LATEX_COLON) || fail(r, "expected , or :")) &&
           add(r, ", ") && read_expression(r);
}

static bool read_quantified(reader *r)
{
    if (!opens(r->next, ")"))
        return read_variables(r) && nested(r, read_body);
    r->next++;
    return read_enclosed(r, ")", read_variable_and_formula);
}

static bool read_bounded(reader *r)
{
    if (!accept(r, LATEX_SUBSCRIPT) || !opens(r->next, "}"))
        return fail(r, "expected _{variable : bound}");
    r->next++;
    return read_enclosed(r, "}", read_variable_and_formula) && add(r, ", ") &&
           nested(r, read_unary);
}

/* Whether a prefix such as (\forall x) or (\exists x, y) starts here. */
static bool is_enclosed_prefix(const latex_token *t)
{
    if (!opens(t, ")") || t[1].kind != LATEX_QUANTIFIER)
        return false;
    for (t += 2; t->kind == LATEX_NAME; t += 2)
        if (t[1].kind != LATEX_COMMA)
            return t[1].kind == LATEX_CLOSE;
    return false;
}

static bool read_unary(reader *r)
{
    bool enclosed = is_enclosed_prefix(r->next);
    const latex_token *t = r->next + enclosed;
    if (t->kind != LATEX_NOT && t->kind != LATEX_QUANTIFIER && t->kind != LATEX_BOUNDED)
        return read_relation(r);
    r->next = t + 1;
    text_printf(r->out, "%s(", t->spelling);
    bool ok = enclosed ? read_variables(r) && expect_close(r, ")") && nested(r, read_body)
              : t->kind == LATEX_NOT        ? nested(r, read_unary)
              : t->kind == LATEX_QUANTIFIER ? read_quantified(r)
                                            : read_bounded(r);
    return ok && add(r, ")");
}

static bool read_junctions(reader *r)
{
    while (read_unary(r)) {
        if (r->next->kind != LATEX_AND && r->next->kind != LATEX_OR)
            return true;
        add(r, r->next++->spelling);
    }
    return false;
}

/* \to groups to the right, as in logic books; elim's impl groups to the left. */
static bool read_implication(reader *r)
{
    if (!read_junctions(r))
        return false;
    return !accept(r, LATEX_IMPL) ||
           (add(r, " impl (") && nested(r, read_implication) && add(r, ")"));
}

static bool read_expression(reader *r)
{
    while (read_implication(r)) {
        if (r->next->kind != LATEX_EQUIV && r->next->kind != LATEX_REPL)
            return true;
        add(r, r->next++->spelling);
    }
    return false;
}

bool latex_translate(elim_env *env, text *out, const char *bytes, size_t count, const notation *n)
{
    text input = {0};
    latex_token_list tokens = {0};
    decode_text(&input, bytes, count);
    bool ok = latex_tokenize(env, text_string(&input), &tokens);
    if (ok) {
        reader r = {env, n, text_string(&input), tokens.items, .out = out};
        ok = read_expression(&r) && (r.next->kind == LATEX_END || fail(&r, "this is out of place"));
    }
    vector_clear(&tokens);
    text_clear(&input);
    return ok && !env_failed(env);
}
