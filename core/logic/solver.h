/* A theory's decision procedure for conjunctions, as the search engine and the minimiser use it.
 * A literal is any lowered atom of the theory; the negation of one is again one. */
#ifndef ELIM_CORE_LOGIC_SOLVER_H
#define ELIM_CORE_LOGIC_SOLVER_H

#include "core/logic/theory.h"

typedef enum verdict {
    VERDICT_FAILED, /* the reason is in env */
    VERDICT_UNSAT,
    VERDICT_SAT,
    VERDICT_OPEN, /* a quick check found no conflict */
} verdict;

typedef enum effort {
    EFFORT_QUICK, /* on a partial assignment: cheap, and free to answer VERDICT_OPEN */
    EFFORT_FULL,
} effort;

typedef struct model model;

/* Values for all variables; those that the solver has not seen have some fixed value. A model is a
 * snapshot: it outlives later checks, many exist at once, and it is freed before its solver. */
typedef struct model_ops {
    /* Whether the atom is true here. After a failure the answer means nothing. */
    bool (*holds)(elim_env *env, model *self, const formula *atom);

    /* The value of x as the user sees it. */
    fraction (*value)(elim_env *env, model *self, const term *x);

    /* Given literals that hold here: a positive quantifier-free formula without the variables, at
     * best a conjunction, that holds here and implies "ex variables literals". For given literals
     * only finitely many results are possible. If `witness` is not NULL it gets, for each variable,
     * a value in terms of the others that satisfies the literals wherever the result holds.
     * May be NULL. */
    const formula *(*project)(elim_env *env, model *self, const term_list *variables,
                              const formula_list *literals, fraction *witness);

    void (*free)(model *self);

    /* heap_keep on what it holds beyond its solver's objects and the atoms it was given. May be
     * NULL. */
    void (*keep)(elim_env *env, model *self);
} model_ops;

struct model {
    const model_ops *ops;
};

typedef struct solver_ops {
    /* Whether the literals have a common solution. On VERDICT_UNSAT, appends to `conflict` a subset
     * that has none, as small as comes cheaply. Successive calls tend to share a long prefix, and a
     * solver should keep its work on that. After FAILURE_QUOTA it can be called again. */
    verdict (*check)(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict);

    /* A solution, directly after VERDICT_SAT. May be NULL if the theory cannot name solutions. */
    model *(*new_model)(elim_env *env, solver *self);

    void (*free)(solver *self);

    /* heap_keep on every object that it holds, so that a long search can
     * collect the rest. Where this is NULL, nothing is collected while the solver lives. */
    void (*keep)(elim_env *env, solver *self);

    /* A positive quantifier-free equivalent of "ex variables literals", in atoms that `check`
     * takes; the literals are satisfiable. It is preferred to the model's projection, and may
     * decline with FAILURE_UNSUPPORTED. May be NULL. */
    const formula *(*project_exactly)(elim_env *env, solver *self, const term_list *variables,
                                      const formula_list *literals);

    /* Appends atoms that f lacks and that a shorter equivalent might use. The minimiser tries other
     * relations, residues and divisors of moduli by itself, and verifies all. May be NULL. */
    void (*suggest)(elim_env *env, solver *self, const formula *f, formula_list *atoms);

    /* The values are ordered numbers: an atom's polynomial may take any order relation, and
     * k*x - n = 0 is a literal for all integers k and n. */
    bool ordered;

    /* The values are 0 and 1, so the difficulty is all in the Boolean structure. */
    bool propositional;
} solver_ops;

struct solver {
    const solver_ops *ops;
};

#endif
