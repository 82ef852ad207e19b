/* Refuting a sentence by resolution, and the refutation as a table. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_REFUTATION_H
#define ELIM_THEORIES_TERMS_PROOFS_REFUTATION_H

#include "core/session/value.h"
#include "theories/terms/language.h"

typedef enum refutation_outcome {
    REFUTATION_OPEN, /* the steps are used up, or env has failed */
    REFUTATION_FOUND,
    REFUTATION_SATURATED, /* the sentence has a model */
} refutation_outcome;

typedef struct refutation {
    refutation_outcome outcome;
    size_t clauses;     /* given and derived */
    const value *table; /* of one that was found: only the clauses that it uses */
} refutation;

/* The free variables of f count as universal. With `as_truth_values`, the table shows the
 * proposition p as p = 1. */
refutation refute(elim_env *env, const term_theory *language, const formula *f,
                  bool as_truth_values);

#endif
