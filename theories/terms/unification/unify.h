/* Syntactic unification, by four algorithms that agree up to a renaming of variables. */
#ifndef ELIM_THEORIES_TERMS_UNIFICATION_UNIFY_H
#define ELIM_THEORIES_TERMS_UNIFICATION_UNIFY_H

#include "theories/terms/language.h"

typedef enum unify_method {
    UNIFY_HUET,     /* almost linear */
    UNIFY_ROBINSON, /* exponential at worst */
    UNIFY_RULES,
    UNIFY_DAG, /* quadratic */
} unify_method;

/* All zero asks for the idempotent unifier over finite terms. */
typedef struct unify_options {
    unify_method method;
    bool triangular;   /* each binding may use the variables that are bound after it */
    bool allow_cycles; /* no occurs check: the terms may be infinite */
} unify_options;

typedef enum unify_outcome {
    UNIFY_FAILED, /* the reason is in env */
    UNIFY_NONE,   /* there is no unifier; the explained steps say why */
    UNIFY_FOUND,
    UNIFY_CYCLIC, /* found, and triangular since its terms are infinite */
} unify_outcome;

/* Appends a most general unifier of all the equations. An idempotent one is sorted by name. */
unify_outcome unify(elim_env *env, const term_theory *language, const equation_list *problem,
                    unify_options options, equation_list *unifier);

#endif
