/* First-order terms as pure syntax. A term is a polynomial that is one name, one application of a
 * name to such terms, or a numeral, which is a constant. Equal terms are the same pointer, and no
 * function here recurses on a term's depth. */
#ifndef ELIM_THEORIES_TERMS_SYNTAX_H
#define ELIM_THEORIES_TERMS_SYNTAX_H

#include "core/logic/formula.h"

typedef struct equation {
    const poly *left, *right;
} equation;

typedef VECTOR(equation) equation_list;

size_t syntax_arity(const poly *t);
const poly *syntax_argument(const poly *t, size_t index);
bool syntax_same_symbol(const poly *a, const poly *b);

const poly *syntax_name(elim_env *env, const char *name);
const poly *syntax_apply(elim_env *env, const char *name, const poly *const *arguments,
                         size_t arity);
const poly *syntax_with_arguments(elim_env *env, const poly *t, const poly *const *arguments);

/* Adds t's subterms to the set, each after its arguments. What the set has is not entered again. */
bool syntax_gather(elim_env *env, map *set, const poly *t);
bool equations_gather(elim_env *env, map *set, const equation_list *equations); /* both sides */
bool syntax_contains(elim_env *env, const poly *t, const poly *part);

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
