/* Elimination sets: test points such that if f holds for some x, it holds at one of them. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_PLAN_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_PLAN_H

#include "theories/ofsf/substitution/point.h"

/* "ex x f" is the disjunction of f at the points, and of "ex x leftover". */
typedef struct plan {
    const term *x;
    point_list points;
    const formula *leftover; /* where the equation that gave the points is 0 = 0; or NULL */
    bool by_equation;
    size_t cost;
} plan;

typedef struct plan_rules {
    size_t most_degree; /* 1 or 2 */
    bool real_points;   /* no infinity and no infinitesimal */
} plan_rules;

/* The plan with one point from a conjunct c*x = p with a number c, for any of the variables. */
bool plan_by_definition(elim_env *env, const formula *f, const term_list *variables, plan *found);

/* The cheapest plan for x; false if there is none. */
bool plan_for_variable(elim_env *env, const formula *f, const term *x, plan_rules rules,
                       plan *found);

#endif
