/* Other ways to say what floor terms say. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_NOTATION_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_NOTATION_H

#include "core/logic/formula.h"

/* An equivalent of the quantifier-free f with congruences for the floor terms of each inequality
 * that has at most `most` residue classes. */
const formula *floors_expand(elim_env *env, const formula *f, size_t most);

/* f with mod(e, d) for e - d*div(e, d), for the reader. */
const formula *floors_show(elim_env *env, const formula *f);

#endif
