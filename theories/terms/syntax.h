/* First-order terms as pure syntax. A term is a polynomial that is one name, one application of a
 * name to such terms, or a numeral, which is a constant. Equal terms are the same pointer, and no
 * function here recurses on a term's depth. */
#ifndef ELIM_THEORIES_TERMS_SYNTAX_H
#define ELIM_THEORIES_TERMS_SYNTAX_H

#include "core/logic/theory.h"

/* A theory whose terms are syntax: the first member of talp's, fol's and trees' own. */
typedef struct term_theory term_theory;

struct term_theory {
    theory base;
    bool (*is_variable)(const term_theory *self, const term *name);

    /* Whether t may begin as it does; if not, a failure that says why. May be NULL. */
    bool (*admit_symbol)(elim_env *env, const term_theory *self, const poly *t);
};

typedef struct equation {
    const poly *left, *right;
} equation;

typedef VECTOR(equation) equation_list;

/* The convention of fol and trees: the variables are the names that start with u to z. */
bool syntax_is_late_letter(const term_theory *self, const term *name);

bool term_theory_is_variable(const theory *self, const term *t);
bool syntax_is_variable(const term_theory *language, const poly *t);
size_t syntax_arity(const poly *t);
const poly *syntax_argument(const poly *t, size_t index);
bool syntax_same_symbol(const poly *a, const poly *b);

const poly *syntax_name(elim_env *env, const char *name);
const poly *syntax_apply(elim_env *env, const char *name, const poly *const *arguments,
                         size_t arity);
const poly *syntax_with_arguments(elim_env *env, const poly *t, const poly *const *arguments);

/* Adds t's subterms to the set, each after its arguments. What the set has is not entered again. */
bool syntax_gather(elim_env *env, map *set, const poly *t);
bool syntax_contains(elim_env *env, const poly *t, const poly *part);

/* Whether a set from syntax_gather holds only terms of the language, each symbol with one arity; if
 * not, a failure that names the term. */
bool syntax_check_all(elim_env *env, const term_theory *language, const map *set);

/* t with subterms replaced simultaneously. `images` maps terms to terms, and also remembers the
 * work done, so that many terms with shared parts cost no more than one. */
const poly *syntax_replace(elim_env *env, const poly *t, map *images);

/* The sides of an atom s - t REL 0; false, which is no failure, if it has another shape. */
bool syntax_sides(elim_env *env, const formula *atom, equation *sides);

/* For messages and explained steps: a large term is cut short with "...". */
const char *syntax_text(elim_env *env, const poly *t);
const char *syntax_symbol_text(elim_env *env, const poly *t);
const char *equations_text(elim_env *env, const equation *items, size_t count);

#endif
