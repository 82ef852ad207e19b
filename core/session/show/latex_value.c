/* Values as LaTeX: rllatex, "on latex" and fromlatex. */
#include "core/session/show/commands.h"

#include "core/session/algebra/rules.h"
#include "core/syntax/latex.h"

#include <string.h>

static void write_value(elim_env *env, text *out, const value *v, const notation *n);

static void write_items(elim_env *env, text *out, const value *v, const char *separator,
                        const notation *n)
{
    for (size_t i = 0; i < v->count; i++) {
        text_add(out, i ? separator : "");
        write_value(env, out, v->items[i], n);
    }
}

static void write_table(elim_env *env, text *out, const value *table, const notation *n)
{
    size_t columns = 1;
    for (size_t i = 0; i < table->count; i++)
        columns = MAX(columns, table->items[i]->count);
    text_add(out, "\\begin{array}{");
    text_repeat(out, 'c', columns);
    text_add(out, "}\n");
    for (size_t i = 0; i < table->count; i++) {
        write_items(env, out, table->items[i], " & ", n);
        text_add(out, i == 0 ? " \\\\ \\hline\n" : i + 1 < table->count ? " \\\\\n" : "\n");
    }
    text_add(out, "\\end{array}");
}

/* amsmath's pmatrix takes only ten columns. */
static void write_matrix(elim_env *env, text *out, const value *m, const notation *n)
{
    bool is_narrow = m->items[0]->count <= 10;
    text_add(out, is_narrow ? "\\begin{pmatrix" : "\\left(\\begin{array}{");
    text_repeat(out, 'c', is_narrow ? 0 : m->items[0]->count);
    text_add(out, "} ");
    for (size_t i = 0; i < m->count; i++) {
        text_add(out, i ? " \\\\ " : "");
        write_items(env, out, m->items[i], " & ", n);
    }
    text_add(out, is_narrow ? " \\end{pmatrix}" : " \\end{array}\\right)");
}

static void write_value(elim_env *env, text *out, const value *v, const notation *n)
{
    if (env_should_stop(env))
        return;
    switch (v->kind) {
    case VALUE_NONE:
        break;
    case VALUE_SCALAR:
        latex_fraction(env, out, v->scalar, n);
        break;
    case VALUE_FORMULA:
        latex_formula(env, out, v->formula, n);
        break;
    case VALUE_EQUATION:
        write_items(env, out, v, " = ", n);
        break;
    case VALUE_LIST:
        text_add(out, "\\{");
        write_items(env, out, v, ", ", n);
        text_add(out, "\\}");
        break;
    case VALUE_STRING:
    case VALUE_TEXT:
        latex_verbatim(out, v->string, strlen(v->string));
        break;
    case VALUE_TABLE:
        write_table(env, out, v, n);
        break;
    case VALUE_MATRIX:
        write_matrix(env, out, v, n);
        break;
    case VALUE_RULE:
        latex_verbatim(out, rules_text(env, v), strlen(rules_text(env, v)));
        break;
    }
}

static void write_math(session *s, text *out, const value *v)
{
    print_style style = session_style(s);
    write_value(session_env(s), out, v, &style.notation);
}

static bool is_typeset(const session *s, const value *v)
{
    return v->kind != VALUE_TEXT && env_switch(session_env(s), &show_latex_switch);
}

/* The strings of "write" stay as they are: they are how a script adds LaTeX of its own. */
bool show_print(session *s, text *out, const value *v)
{
    if (v->kind == VALUE_STRING || !is_typeset(s, v))
        return false;
    text_add_char(out, '$');
    write_math(s, out, v);
    text_add_char(out, '$');
    return true;
}

/* Roughly, in characters: a command counts as two, and what only groups as none. */
static size_t typeset_width(const char *math)
{
    size_t width = 0;
    for (const char *at = math; *at; at++) {
        width += *at == '\\' || strchr("+-=<>", *at) ? 2 : !strchr(" \n{}^_", *at);
        if (*at == '\\')
            at += strspn(at + 1, "abcdefghijklmnopqrstuvwxyz");
    }
    return width;
}

/* TeX breaks no line in a display, so a long value becomes a paragraph. */
void show_result(session *s, text *out, const session_result *result)
{
    enum {
        LONGEST_DISPLAY = 44 /* fits a slide */
    };
    if (!is_typeset(s, result->value)) {
        text_add(out, result->text);
        return;
    }
    text math = {0};
    for (size_t i = 0; i < result->target_count; i++) {
        latex_verbatim(&math, result->targets[i], strlen(result->targets[i]));
        text_add(&math, " := ");
    }
    write_math(s, &math, result->value);
    bool displayed = typeset_width(text_string(&math)) <= LONGEST_DISPLAY ||
                     result->value->kind == VALUE_TABLE || result->value->kind == VALUE_MATRIX;
    if (displayed) {
        text_printf(out, "\\[ %s \\]", text_string(&math));
    } else {
        text contents = {0};
        text_add(&contents, "\\medskip\\centering\\hangindent=0pt");
        latex_breakable(&contents, text_string(&math));
        text_add(&contents, "\\par\\medskip");
        latex_paragraph(out, 0, text_string(&contents));
        text_clear(&contents);
    }
    text_clear(&math);
}

const switch_declaration show_latex_switch = {
    .name = "latex",
    .summary = "Results and explained steps are printed as LaTeX.",
};

static const value *run_rllatex(const invocation *call)
{
    text out = {0};
    if (call->arguments[0]->kind == VALUE_TEXT)
        return env_fail(call->env, "rllatex takes a formula, a term, a list or a table, not text");
    write_math(call->session, &out, call->arguments[0]);
    return value_text(call->env, heap_string(call->env, &out));
}

const command show_rllatex = {
    .name = "rllatex",
    .parameters = {{"value", PARAMETER_ANY, false}},
    .summary = "A formula, term, list, matrix or table as LaTeX.",
    .details = "The text is for math mode and needs the package amsmath. fromlatex reads a formula "
               "or a term back.",
    .example = "rlset reals$ rllatex all(x, x^2 + p*x + q >= 0);",
    .run = run_rllatex,
};

static const value *run_fromlatex(const invocation *call)
{
    const value *latex = call->arguments[0];
    if (latex->kind != VALUE_STRING && latex->kind != VALUE_TEXT)
        return env_fail(call->env, "fromlatex takes its LaTeX in double quotes");
    print_style style = session_style(call->session);
    text expression = {0};
    const value *result = NULL;
    if (latex_translate(call->env, &expression, latex->string, strlen(latex->string),
                        &style.notation))
        result = session_evaluate(call->session, text_string(&expression));
    text_clear(&expression);
    return result;
}

const command show_fromlatex = {
    .name = "fromlatex",
    .parameters = {{"latex", PARAMETER_ANY, false}},
    .summary = "The formula or term that a piece of LaTeX stands for.",
    .details = "Each letter is a variable, x_1 is x1, and \\mathit{cost} is a longer name. A "
               "quantifier's body ends with its parentheses; without them, or after a colon, it "
               "reaches to the end. \\to groups to the right.",
    .example = "rlset reals$ rlqe fromlatex \"\\forall x\\, (x^2 + px + q > 0)\";",
    .run = run_fromlatex,
};
