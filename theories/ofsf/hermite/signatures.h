/* Elimination by signatures of Hermite's quadratic form, which looks at no point of the parameters
 * and so copes with many of them. */
#ifndef ELIM_THEORIES_OFSF_HERMITE_SIGNATURES_H
#define ELIM_THEORIES_OFSF_HERMITE_SIGNATURES_H

#include "theories/ofsf/hermite/system.h"

/* An equivalent of "ex unknowns body" for a system with one subsystem. Quantifiers remain for the
 * special parameters that leave infinitely many complex solutions. It declines if general ones do,
 * and if the formula would be too long. */
const formula *signatures_eliminate(elim_env *env, equation_system *system);

#endif
