/* Formulas and quotients as text that can be typed back in. All of these poll env. */
#ifndef ELIM_CORE_SYNTAX_PRINT_H
#define ELIM_CORE_SYNTAX_PRINT_H

#include "core/logic/formula.h"
#include "core/syntax/notation.h"

typedef struct print_style {
    notation notation;
    bool natural;        /* z >= 3, broken by structure; otherwise as Redlog prints: z - 3 >= 0 */
    bool unicode;        /* natural only: symbols for connectives, quantifiers and relations */
    bool factored;       /* Redlog's only: common factors are pulled out of a sum */
    bool bracketed;      /* natural only: an "and" inside an "or" gets parentheses */
    bool capitals;       /* natural only: the proposition p = 1 prints as P */
    bool shortens;       /* atoms are factored where that is clearly shorter */
    bool is_whole_value; /* a fraction is no part of another value */
    size_t width;        /* of a line; 0 for no breaks */
} print_style;

/* An atom as people write it: b^2 >= 4*a*c, or cong(x, 1, 3). left - right is the atom's
 * polynomial, or its negative with the relation mirrored. */
typedef struct atom_sides {
    const poly *left, *right;
    relation relation;
} atom_sides;

atom_sides print_sides(elim_env *env, const formula *atom, const notation *n);

/* The sides as they are shown, in layout terms. `innermost` is the nearest bound variable, or NULL.
 * A solved atom has its variable on the left. Of t = t no term is left, and where atoms have two
 * sides, 0 is seldom one: it is shown with the term that it is marked with, or else with that
 * variable, or else as the relation ALWAYS or NEVER. */
atom_sides print_shown_sides(elim_env *env, const formula *atom, const print_style *style,
                             const term *innermost);

/* chains.c. f as people read it best: inequalities that follow each other are one atom, 0 < x < 1,
 * and a polynomial is factored where that is clearly shorter. Such an atom holds a LAYOUT_CHAIN. */
const formula *print_with_chains(elim_env *env, const formula *f, const print_style *style);

/* The chain that an atom holds, or NULL. Its sides are its even arguments, and the relation before
 * side i is this. */
const term *print_chain(const formula *atom);
relation print_chain_relation(const term *chain, size_t i);

/* "and", "ex", "true"; empty for an atom. */
const char *print_connective(formula_kind kind);

/* These append to the last line of `out`. */
void print_formula(elim_env *env, text *out, const formula *f, const print_style *style);
void print_fraction(elim_env *env, text *out, fraction f, const print_style *style);

/* The column at which `out` ends, from 0. */
size_t print_column(const text *out);

/* Breaks the lines after `start` that are still too long, between tokens. */
void print_wrap(text *out, size_t start, const print_style *style);

/* On one line, in the natural style of arithmetic, for messages and explained steps. The string
 * lasts until the next collection. */
const char *formula_text(elim_env *env, const formula *f);

#endif
