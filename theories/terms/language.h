/* What a context says of its terms: which names are variables, and which symbols there are. */
#ifndef ELIM_THEORIES_TERMS_LANGUAGE_H
#define ELIM_THEORIES_TERMS_LANGUAGE_H

#include "core/logic/theory.h"
#include "theories/terms/syntax.h"

struct value;

/* A theory whose terms are syntax: the first member of talp's, fol's and trees' own. */
typedef struct term_theory term_theory;

struct term_theory {
    theory base;
    bool (*is_variable)(const term_theory *self, const term *name);

    /* Whether t may begin as it does; if not, a failure that says why. May be NULL. */
    bool (*admit_symbol)(elim_env *env, const term_theory *self, const poly *t);
};

/* For a context without arguments: a copy of the theory, and its release. */
theory *term_theory_open(elim_env *env, const term_theory *pattern, const struct value *arguments);
void term_theory_close(theory *self);

/* The convention of fol and trees: the variables are the names that start with u to z. */
bool term_theory_is_late_letter(const term_theory *self, const term *name);

/* Whether t is a variable. The first also serves as context_declaration.is_variable. */
bool term_theory_is_variable_name(const theory *self, const term *t);
bool term_theory_is_variable(const term_theory *language, const poly *t);

/* Whether a set from syntax_gather holds only terms of the language, each symbol with one arity; if
 * not, a failure that names the term. */
bool term_theory_check(elim_env *env, const term_theory *language, const map *set);

/* syntax_gather on the sides of an atom with = or <>; a failure if they are not two terms. */
bool term_theory_gather_sides(elim_env *env, const theory *self, map *set, const formula *atom);

#endif
