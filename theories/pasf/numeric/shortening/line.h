/* Formulas in one variable. Their solutions are periodic on each of finitely many intervals, which
 * can be found by evaluation. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_LINE_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_LINE_H

#include "core/logic/formula.h"

/* An equivalent without floor terms of the positive quantifier-free f, whose only variable is x: a
 * disjunction of intervals, each with its residues. NULL, which is no failure, if that takes more
 * than `most` evaluations, or would be enormous. */
const formula *line_describe(elim_env *env, const formula *f, const term *x, size_t most);

#endif
