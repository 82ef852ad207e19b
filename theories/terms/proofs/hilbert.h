/* Checking derivations in a Hilbert calculus for first-order logic with equality. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_HILBERT_H
#define ELIM_THEORIES_TERMS_PROOFS_HILBERT_H

#include "theories/terms/language.h"

typedef VECTOR(const char *) reason_list;

/* Appends the axiom or rule behind each line, up to the first that does not follow. Returns why
 * that one does not, or NULL if all do. The strings are on the heap. */
const char *hilbert_check(elim_env *env, const term_theory *language, const formula_list *lines,
                          const formula_list *axioms, reason_list *reasons);

#endif
