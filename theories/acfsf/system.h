/* A system: equations and inequations over the complex numbers. "poly_system s = {0};" is true. */
#ifndef ELIM_THEORIES_ACFSF_SYSTEM_H
#define ELIM_THEORIES_ACFSF_SYSTEM_H

#include "core/algebra/poly_divide.h"
#include "core/logic/formula.h"

typedef struct poly_system {
    poly_list zero;    /* distinct, squarefree, primitive, without a factor in `nonzero` */
    poly_list nonzero; /* distinct, irreducible, primitive */
    bool is_false;     /* a contradiction has shown; there may be others */
} poly_system;

void poly_system_add_zero(factor_cache *cache, poly_system *s, const poly *p);
void poly_system_add_nonzero(factor_cache *cache, poly_system *s, const poly *p);
poly_system poly_system_of(factor_cache *cache, const formula_list *literals);
poly_system poly_system_copy(const poly_system *s);
void poly_system_clear(poly_system *s);

void poly_list_remove(poly_list *list, const poly *p);

/* A factor of p that is not among the inequations, or NULL. */
const poly *poly_system_doubtful_factor(factor_cache *cache, const poly_system *s, const poly *p);

/* The conjunction of the members that have none of the variables (NULL: of all members). */
const formula *poly_system_formula(elim_env *env, const poly_system *s, const term_list *variables);

/* Appends a Gröbner basis of the equations, saturated by the inequations. */
bool poly_system_closure(elim_env *env, const poly_system *s, poly_list *basis);

/* The two ways to find a positive quantifier-free equivalent of "ex variables s". */
const formula *poly_system_project_by_cases(factor_cache *cache, const poly_system *s,
                                            const term_list *variables);
const formula *poly_system_project_by_bases(factor_cache *cache, const poly_system *s,
                                            const term_list *variables);

#endif
