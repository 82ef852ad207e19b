/* Linear arithmetic over an ordered field, shared by the contexts that order their elements. All
 * formulas are lowered. A term that is no variable, such as f(a), counts as one. */
#ifndef ELIM_THEORIES_LINEAR_LINEAR_H
#define ELIM_THEORIES_LINEAR_LINEAR_H

#include "core/logic/solver.h"
#include "core/session/command.h"

/* What the variables range over. All false is the whole field. */
typedef struct linear_domain {
    bool differences; /* atoms compare two variables, or one with a number; so do projections */
    bool from_zero;   /* every variable is at least 0 */
    bool up_to_one;   /* every variable is at most 1 */
    bool discrete;    /* with `differences`: the variables are integers */
} linear_domain;

/* Whether every atom of f is an order relation of total degree at most 1. */
bool linear_accepts(const formula *f);

/* A solver for such atoms, with models and projection. */
solver *linear_solver_new(linear_domain domain);

/* A complete eliminator for such formulas over the whole field, with a minimised result. The
 * theory's new_solver is to return linear_solver_new for them. Answers come from search_answers. */
const formula *linear_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption);

/* Over the whole field: takes one variable at a time from conjunctions, by the rule of Fourier and
 * Motzkin, and drops redundant constraints. */
extern const method linear_fourier_method;

/* Over the whole field: tries both infinities and the midpoint of each two bounds. */
extern const method linear_ferrante_method;

/* rlopt, for the command table of a context over an ordered field. Nonlinear problems go to the
 * context's own elimination and answers. */
extern const command linear_optimise_command;

#endif
