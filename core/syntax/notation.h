/* How formulas are read and printed while a context is set. All false is arithmetic. */
#ifndef ELIM_CORE_SYNTAX_NOTATION_H
#define ELIM_CORE_SYNTAX_NOTATION_H

#include <stdbool.h>

typedef struct notation {
    bool two_sided;    /* atoms keep a term on each side in both styles: s(a) < b, p = 1 */
    bool free_terms;   /* terms are syntax: no name that is applied has an arithmetic meaning */
    bool predicates;   /* a term where a formula is due is the atom RELATION_HOLDS */
    bool propositions; /* case matters; P and a bare p are p = 1; ~ & | -> <- <-> are connectives */
    bool connectives_are_terms; /* "a and b" is the term and(a, b), and so for "or" and "not" */
} notation;

#endif
