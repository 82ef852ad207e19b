/* Branch and prune (Moore 1966): a box is bisected until the ranges of the polynomials make the
 * formula false on each part, or until it holds at a centre. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_BISECTION_H
#define ELIM_THEORIES_OFSF_NUMERIC_BISECTION_H

#include "theories/ofsf/cells/implicant.h"

typedef struct bisection bisection;

/* For a positive quantifier-free f, with variable i from ends[2*i] to ends[2*i + 1]. NULL after a
 * failure. */
bisection *bisection_new(elim_env *env, const formula *f, const term_list *variables,
                         const fmpq *ends);
void bisection_free(bisection *self); /* takes NULL */

/* True if f has a solution in the box, which is on no face unless the box is flat; false if it has
 * none. It declines where f is nearly true but not quite, as at a multiple root. After
 * FAILURE_QUOTA it can be called again. */
truth bisection_run(elim_env *env, bisection *self);

#endif
