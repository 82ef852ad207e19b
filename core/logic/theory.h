/* What the generic algorithms need from a theory T. A returned formula is NULL after a failure.
 *
 * A formula as the user sees it passes `lower` on its way into an algorithm and `raise` on its way
 * out (services.h does both); all other entries work on lowered formulas. `assumption` is a
 * positive quantifier-free formula, "true" if there is none: a result need only be right where it
 * holds. Every entry after `name` may be NULL. A theory keeps no heap object between calls. */
#ifndef ELIM_CORE_LOGIC_THEORY_H
#define ELIM_CORE_LOGIC_THEORY_H

#include "core/logic/answers.h"
#include "core/logic/method.h"

typedef struct facts facts;
typedef struct solver solver;

typedef struct theory_ops {
    const char *name;
    bool admits_bounded; /* bex and ball */

    /* Whether the atom, as typed, is in T's language; if not, a failure that says why. */
    bool (*admit)(elim_env *env, const theory *self, const formula *atom);

    /* Equivalent formulas in the algorithms' notation (abs resolved, s(x) as x + 1), and back. */
    const formula *(*lower)(elim_env *env, const theory *self, const formula *f);
    const formula *(*raise)(elim_env *env, const theory *self, const formula *f);

    /* The simplifier's hooks; simplify.h has the defaults and says when each is called. */
    const formula *(*simplify_atom)(elim_env *env, const theory *self, const formula *atom);
    const formula *(*refine_atom)(elim_env *env, const theory *self, const formula *atom,
                                  const facts *known);
    const poly *(*subject)(elim_env *env, const theory *self, const formula *atom);
    bool (*combine)(elim_env *env, const theory *self, const formula_list *known,
                    formula_list *atoms);
    const formula *(*simplify_bounded)(elim_env *env, const theory *self, const formula *f,
                                       const facts *known);

    /* What rlqe does. Without `eliminate` it runs a portfolio of the methods; a theory that
     * prepares the input or shortens the result runs that portfolio in between. */
    eliminator eliminate;
    const method *const *methods; /* ends with NULL */

    /* Appends answers for "ex block body" whose conditions together are equivalent to it. The body
     * is positive and may have quantifiers. Conditions are lowered, values are as the user sees
     * them. Without this entry, search_answers serves. */
    bool (*answers)(elim_env *env, const theory *self, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found);

    /* What rlreduce does: an equivalent of the positive f, as the user sees it, without quantifiers
     * and solved for the unknowns in their order (see solved.h). */
    const formula *(*reduce)(elim_env *env, const theory *self, const formula *f,
                             const term_list *unknowns, const formula *assumption);

    /* What rlcount does. Appends answers with one value, the number of solutions of the positive f
     * in the unknowns: as the user sees it, or with a NULL numerator for infinitely many. Their
     * conditions are lowered, exclude each other, and together cover the assumption. The unknowns
     * are distinct, need not occur in f, and do not occur in the assumption. */
    bool (*count)(elim_env *env, const theory *self, const formula *f, const term_list *unknowns,
                  const formula *assumption, answer_list *found);

    /* Appends the solutions of the positive f, which has no parameters, up to the limit, as answers
     * with the condition "true". It may decline with FAILURE_UNSUPPORTED; then, and without this
     * entry, rlsolve asks for one solution after the other. */
    bool (*solutions)(elim_env *env, const theory *self, const formula *f,
                      const term_list *unknowns, size_t limit, answer_list *found);

    /* As service_satisfy, for a positive f that the solver declines; it tells whether there is a
     * solution. Without this entry f is decided by elimination, and no values are named. */
    bool (*satisfy)(elim_env *env, const theory *self, const formula *f, const term_list *variables,
                    fraction *values);

    /* A solver for conjunctions of atoms like those of f (see solver.h), or NULL with
     * FAILURE_UNSUPPORTED if there is none for them. */
    solver *(*new_solver)(elim_env *env, const theory *self, const formula *f);

    /* Only where the variables are partly integers and partly reals: which of the two x is; and a
     * formula about real variables, in polynomials alone, with the solutions of the bounded f. */
    bool (*is_integer)(const theory *self, const term *x);
    const formula *(*as_real_set)(elim_env *env, const theory *self, const formula *f);
} theory_ops;

/* The first member of a theory's own struct, which holds its parameters. */
struct theory {
    const theory_ops *ops;
};

static inline bool theory_is_integer(const theory *t, const term *x)
{
    return t->ops->is_integer && t->ops->is_integer(t, x);
}

#endif
