/* Virtual substitution over the reals (Weispfenning 1988 and 1997; Loos and Weispfenning 1993). A
 * variable can be eliminated if, after factoring and degree shifts, it has degree at most 2 in
 * every factor, or in the factors of one equation that must hold. Formulas are lowered and
 * positive; results are simplified with the theory's hooks, but not minimised. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_SUBSTITUTION_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_SUBSTITUTION_H

#include "core/logic/theory.h"
#include "core/session/command.h"

typedef enum substitution_reach {
    SUBSTITUTE_EQUATIONS, /* only steps with one case: x from c*x = p with a number c, shifts, and
                             motions */
    SUBSTITUTE_LINEAR,    /* also variables of degree 1, in an equation or in every factor */
    SUBSTITUTE_QUADRATIC, /* also those of degree 2 */
    SUBSTITUTE_CUBIC,     /* also those of degree 3, where nothing else is left */
    SUBSTITUTE_BY_CASES,  /* degree 2, after cases, motions and reduction have brought out equations
                           */
} substitution_reach;

/* An equivalent of f that keeps the quantifiers which are out of reach, possibly in several
 * branches and not prenex. */
const formula *substitution_reduce(elim_env *env, const theory *t, const formula *f,
                                   const formula *assumption, substitution_reach reach);

/* As theory_ops.answers, with values in terms of the parameters that may hold sqrt.
 * Quantifiers in the body go to the theory's eliminator. FAILURE_UNSUPPORTED as above. */
bool substitution_answers(elim_env *env, const theory *t, const term_list *block,
                          const formula *body, const formula *assumption, answer_list *found);

#endif
