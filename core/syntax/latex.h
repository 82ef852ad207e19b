/* Formulas as LaTeX, and back. What is written needs the package amsmath and no other. */
#ifndef ELIM_CORE_SYNTAX_LATEX_H
#define ELIM_CORE_SYNTAX_LATEX_H

#include "core/logic/formula.h"
#include "core/syntax/notation.h"

/* For math mode. These poll env. */
void latex_fraction(elim_env *env, text *out, fraction f, const notation *n);
void latex_formula(elim_env *env, text *out, const formula *f, const notation *n);
void latex_name(text *out, const char *name);

/* Any string as \texttt{...}, in which nothing has a meaning to TeX; for either mode. */
void latex_verbatim(text *out, const char *string, size_t length);

/* For text mode: a line of words and expressions; LaTeX for math mode between dollars, with the
 * places marked where it breaks best; and a paragraph of those, indented by so many ex. */
void latex_prose(text *out, const char *line);
void latex_breakable(text *out, const char *math);
void latex_paragraph(text *out, size_t indent, const char *contents);

/* Appends the expression in elim's own language that the LaTeX stands for. The bytes may be in any
 * encoding that decode.h knows. */
bool latex_translate(elim_env *env, text *out, const char *bytes, size_t count, const notation *n);

/* Whether f(x) is an application; in arithmetic it is a product. */
static inline bool latex_applies_names(const notation *n)
{
    return !n->propositions && (n->two_sided || n->free_terms || n->predicates);
}

#endif
