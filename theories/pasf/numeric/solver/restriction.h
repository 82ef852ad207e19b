/* A linear atom as a restriction on the values of a primitive form. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_RESTRICTION_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_RESTRICTION_H

#include "theories/pasf/numeric/constraints/point.h"

/* "form KIND value", modulo `modulus` for a congruence; no kind is strict. Without a form, the kind
 * is RELATION_ALWAYS or RELATION_NEVER. */
typedef struct restriction {
    const poly *form; /* without a constant term, and with a positive leading coefficient */
    relation kind;
    fmpz value, modulus;
} restriction;

restriction restriction_of(elim_env *env, const formula *atom);
void restriction_clear(restriction *c);

#endif
