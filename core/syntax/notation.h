/* How formulas are read and printed while a context is set. All false is arithmetic. */
#ifndef ELIM_CORE_SYNTAX_NOTATION_H
#define ELIM_CORE_SYNTAX_NOTATION_H

#include <stdbool.h>

typedef struct notation {
    bool two_sided;    /* atoms keep a term on each side in both styles: s(a) < b, p = 1 */
    bool free_terms;   /* terms are syntax: no name that is applied has an arithmetic meaning */
    bool predicates;   /* a term where a formula is due is the atom RELATION_HOLDS */
    bool propositions; /* case matters; P and a bare p are p = 1; terms take ~ & | -> <- <-> */
    bool connectives_are_terms; /* "a and b" is the term and(a, b), and so for "or" and "not" */
} notation;

/* Under `propositions` the operators ~ & | -> <- <-> build the terms bnot(a), band(a, b), bor(a,
 * b), bimpl(a, b), brepl(a, b) and bequiv(a, b). An atom that holds one is read as the formula that
 * it stands for, so no theory meets them. */

#endif
