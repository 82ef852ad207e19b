/* The optimiser's ways to a minimum. Each appends the cases, or leaves a failure in env. */
#ifndef ELIM_CORE_LOGIC_OPTIMISER_WAYS_H
#define ELIM_CORE_LOGIC_OPTIMISER_WAYS_H

#include "core/logic/optimum.h"

/* An objective is compared with a new variable z, whose least value is sought. */
typedef struct upper_bound {
    const term *z;
    const poly *scale;   /* a positive number, since an integer can bound only the numerator */
    const formula *atom; /* scale * objective <= z */
} upper_bound;

upper_bound optimum_bound(elim_env *env, const programme *p, size_t objective);

/* Adds a case without values, unless its condition is NULL or false. Returns it, or NULL. */
optimum *optimum_add(optimum_list *cases, const formula *condition, optimum_kind kind,
                     size_t settled);

/* Whether the objectives are polynomials in the variables, over numbers as denominators. Then an
 * answer for the variables alone makes a case, whose minima are the objectives' values there. */
bool optimum_is_polynomial(const programme *p);
void optimum_add_point(elim_env *env, const programme *p, optimum_list *cases, const answer *found);

/* Whether each atom of the lowered f is linear in its terms, with a number for any modulus. */
bool optimum_is_linear(const formula *f);

/* These two return false, and do nothing, if they do not apply. */
bool optimise_linear(elim_env *env, const programme *p, optimum_list *cases);
bool optimise_convex(elim_env *env, const programme *p, optimum_list *cases);

void optimise_by_elimination(elim_env *env, const programme *p, optimum_list *cases);

/* Simplifies each case's values under its condition, and joins the cases that are then alike. */
void optimum_tidy(elim_env *env, const programme *p, optimum_list *cases);

#endif
