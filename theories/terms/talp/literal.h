/* Normal terms and atoms of a term algebra with selectors.
 *
 * inv_fi(t) is argument i of t if t starts with f, and t itself otherwise. A *chain* is a variable
 * under any number of selectors; a normal term is built from chains by constructors. A normal atom
 * is one of these, or its negation:
 *
 *     c = t            a chain and a normal term, where c is no part of t by its shape alone;
 *     c <> inv_f1(c)   the *test* that the chain c starts with f. */
#ifndef ELIM_THEORIES_TERMS_TALP_LITERAL_H
#define ELIM_THEORIES_TERMS_TALP_LITERAL_H

#include "theories/terms/talp/signature.h"

typedef struct talp_literal {
    bool positive; /* it says "is" or "starts with" */
    const poly *chain;
    const poly *value;       /* NULL for a test */
    const constructor *head; /* of the test or of the value, if that starts with a listed symbol */
} talp_literal;

talp_literal talp_read_literal(elim_env *env, const talp *algebra, const formula *normal_atom);

/* The normal form of t after the replacements in `images`, which are normal and mention nothing
 * that is replaced. The map also remembers the work done. */
const poly *talp_normal_term(elim_env *env, const talp *algebra, const poly *t, map *images);
const formula *talp_normal_atom(elim_env *env, const talp *algebra, const formula *atom,
                                map *images);

/* For normal terms: inv_f<place + 1>(t); s = t; and "t starts with f", for any constructor. */
const poly *talp_select(elim_env *env, const talp *algebra, const constructor *f, size_t place,
                        const poly *t);
const formula *talp_equal(elim_env *env, const talp *algebra, const poly *s, const poly *t);
const formula *talp_starts_with(elim_env *env, const talp *algebra, const poly *t,
                                const constructor *f);

#endif
