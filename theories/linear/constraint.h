/* Linear constraints in the shape that projection works on. */
#ifndef ELIM_THEORIES_LINEAR_CONSTRAINT_H
#define ELIM_THEORIES_LINEAR_CONSTRAINT_H

#include "core/algebra/simplex.h"
#include "core/logic/formula.h"

/* "poly relation 0", where the relation is =, <>, >= or >, and the polynomial has content 1. */
typedef struct constraint {
    const poly *poly;
    relation relation;
} constraint;

/* A conjunction. */
typedef VECTOR(constraint) constraint_list;

/* Appends "p r 0" for any order relation, unless it is a true constant. */
void constraint_add(elim_env *env, constraint_list *list, relation r, const poly *p);

/* The coefficient of x in the linear p; borrowed. */
const fmpz *linear_coefficient(const poly *p, const term *x);

/* p plus the multiple of `other` that cancels x, times a positive number. */
const poly *linear_cancel(elim_env *env, const poly *p, const poly *other, const term *x);

/* Fourier's rule: appends what a lower and an upper bound on x say without x. */
void constraint_add_resolvent(elim_env *env, constraint_list *list, constraint lower,
                              constraint upper, const term *x);

/* The index of the equation best solved for one of the variables, which is then removed from them
 * and put in *x; SIZE_MAX if no equation has any of them. */
size_t constraints_find_equation(const constraint_list *list, term_list *variables, const term **x);

/* Removes x by the equation, which disappears. */
void constraints_substitute(elim_env *env, constraint_list *list, const poly *equation,
                            const term *x);

/* Does so for as long as an equation has one of the variables, and removes those from the list. */
void constraints_use_equations(elim_env *env, constraint_list *list, term_list *variables);

/* The constraints on one variable, by the sign of its coefficient. */
typedef struct bound_split {
    constraint_list lower, upper, unequal;
} bound_split;

/* Moves the constraints with x, of which none is an equation, out of the list. */
bound_split constraints_split(constraint_list *list, const term *x);
void bound_split_clear(bound_split *split);

/* Fourier's rule on each pair of a lower and an upper bound. */
void constraints_add_resolvents(elim_env *env, constraint_list *list, const bound_split *split,
                                const term *x);

/* Removes and returns the variable that Fourier's rule makes the list grow least by. */
const term *constraints_take_cheapest(const constraint_list *list, term_list *variables,
                                      slong *growth);

bool constraint_mentions(constraint c, const term_list *variables);
term_list variables_copy(const term_list *variables);
constraint_list constraints_copy(const constraint_list *list);
void constraints_replace(constraint_list *list, constraint_list *by); /* leaves `by` empty */
const formula *constraints_formula(elim_env *env, const constraint_list *list);

static inline bool constraint_is_inequality(constraint c)
{
    return c.relation == RELATION_GE || c.relation == RELATION_GT;
}

static inline void constraint_assert(simplex *s, constraint c, size_t tag)
{
    simplex_assert(s, c.poly, (simplex_relation)c.relation, tag);
}

#endif
