/* Minima of terms under constraints, in a theory of ordered numbers. As in services.h, formulas and
 * values are as the user sees them. */
#ifndef ELIM_CORE_LOGIC_OPTIMUM_H
#define ELIM_CORE_LOGIC_OPTIMUM_H

#include "core/logic/theory.h"

typedef VECTOR(fraction) fraction_list;

/* A quantifier-free equivalent of the lowered f, for further work. */
typedef const formula *(*projector)(elim_env *env, const theory *t, const formula *f);

typedef struct programme {
    const theory *theory;
    const formula *constraints;
    fraction_list objectives; /* each is minimised where those before it are least */
    term_list variables;      /* all other free variables are parameters */
    bool has_parameters;
    bool is_integral;  /* the variables range over the integers, and else over an ordered field */
    projector project; /* NULL: rlqe serves */
} programme;

/* What the last objective that has a value in a case comes to. */
typedef enum optimum_kind {
    OPTIMUM_ATTAINED,   /* all have their minimum at the point */
    OPTIMUM_APPROACHED, /* it has an infimum only */
    OPTIMUM_UNBOUNDED,  /* the next has no lower bound */
    OPTIMUM_INFEASIBLE, /* there is no solution, so none has a value */
} optimum_kind;

typedef struct optimum {
    const formula *condition; /* on the parameters */
    optimum_kind kind;
    size_t settled;       /* the number of objectives that have a value */
    fraction_list values; /* theirs, and for OPTIMUM_ATTAINED then those of the variables */
} optimum;

typedef VECTOR(optimum) optimum_list;

/* Fills the empty list with cases that cover all values of the parameters, and overlap only where
 * their minima agree. Without parameters there is one, unless a term such as f(x) acts as a
 * parameter. */
bool service_optimise(elim_env *env, const programme *p, optimum_list *cases);

void optimum_list_clear(optimum_list *cases);

#endif
