/* Strings, polynomials and formulas as JSON. docs/embedding.md describes the trees. */
#ifndef ELIM_CORE_SYNTAX_JSON_H
#define ELIM_CORE_SYNTAX_JSON_H

#include "core/logic/formula.h"
#include "core/syntax/notation.h"

/* A quoted string. Bytes that are no UTF-8, as in a file's name, become U+FFFD. */
void json_bytes(text *out, const char *bytes, size_t count);
void json_string(text *out, const char *string);

/* These poll env. */
void json_fraction(elim_env *env, text *out, fraction f);
void json_formula(elim_env *env, text *out, const formula *f, const notation *n);

#endif
