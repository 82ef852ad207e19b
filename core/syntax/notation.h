/* How formulas are read and printed while a context is set. All zero is arithmetic. */
#ifndef ELIM_CORE_SYNTAX_NOTATION_H
#define ELIM_CORE_SYNTAX_NOTATION_H

#include "core/logic/formula.h"

typedef enum symbol_kind {
    SYMBOL_FUNCTION, /* name(arguments) is a term */
    SYMBOL_RELATION, /* it is the atom RELATION_HOLDS of that term */
    SYMBOL_NEGATION, /* it is the atom RELATION_FAILS of the relation that this one negates */
} symbol_kind;

/* A function or relation that a context declares. Its terms are plain applications, so they are
 * stored and substituted like all others; only reading and printing look at the declaration. */
typedef struct symbol {
    const char *name;
    symbol_kind kind;
    size_t arity; /* 0 where the theory checks it */
    const char *negates;
    bool mirrors; /* the negated relation has the two arguments exchanged, as >= has for < */

    const char *infix; /* of a binary relation: "|"; may be NULL */
    const char *latex; /* what stands between its sides, or before a function's arguments */
    const char *latex_closing;

    /* A function's value in normal form: floor(7/2) is 3. NULL: the application as it stands. */
    fraction (*apply)(elim_env *env, const term *head, const fraction *arguments);
} symbol;

/* How the user wants values printed. The lists of variables are TERM_BRACES terms, or NULL. */
typedef struct print_layout {
    size_t digits; /* under "on rounded"; 0 where no layout applies, as in a saved session */
    const term *order, *kernel_order;
    const term *grouped; /* by the statement "factor" */
} print_layout;

typedef struct notation {
    bool two_sided;    /* atoms keep a term on each side in both styles: s(a) < b, p = 1 */
    bool free_terms;   /* terms are syntax: no name that is applied has an arithmetic meaning */
    bool predicates;   /* a term where a formula is due is the atom RELATION_HOLDS */
    bool propositions; /* case matters; P and a bare p are p = 1; ~ & | -> <- <-> are connectives */
    bool connectives_are_terms; /* "a and b" is the term and(a, b), and so for "or" and "not" */
    const symbol *symbols;      /* ends with a NULL name; may be NULL */

    /* The session adds these to what the context declares. */
    bool keeps_case;
    print_layout layout;
} notation;

/* These give NULL if there is none: the symbol of that name, the function that t applies, and the
 * relation with the longest infix spelling that starts the text. */
const symbol *notation_symbol(const notation *n, const char *name);
const symbol *notation_function(const notation *n, const term *t);
const symbol *notation_infix(const notation *n, const char *start);

/* The atom for a relation or a negation and its arguments. */
const formula *notation_atom(elim_env *env, const symbol *s, const poly *const *arguments);

/* The reverse, for an atom that is written with an infix; `symbol` is NULL for any other. */
typedef struct infix_atom {
    const symbol *symbol;
    const poly *left, *right;
} infix_atom;

infix_atom notation_read_infix(const notation *n, const formula *atom);

#endif
