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
    size_t cost;   /* by the number and the kind of the points */
    size_t growth; /* an estimate of the weight of all cases together */
} plan;

typedef struct plan_rules {
    size_t most_degree; /* up to 3, which excludes the other two rules */
    bool real_points;   /* no infinity and no infinitesimal */
    bool by_growth;     /* plans are compared by their growth, and only then by their cost */
} plan_rules;

/* Negative if a is the better plan. */
int plan_compare(const plan *a, const plan *b, plan_rules rules);

/* How much work a polynomial makes, and the distinct atoms of a formula together. */
size_t plan_poly_weight(const poly *p);
size_t plan_weight(const formula *f);
int plan_compare_weights(const void *left, const void *right,
                         void *context); /* of a formula_list */

/* The lightest conjunct c*x = p with a number c, for any x of the variables; or NULL. */
const formula *plan_definition(elim_env *env, const formula *f, const term_list *variables,
                               const term **x);

/* The plan with the one point that it gives. */
bool plan_by_definition(elim_env *env, const formula *f, const term_list *variables, plan *found);

/* The cheapest plan for x; false if there is none. */
bool plan_for_variable(elim_env *env, const formula *f, const term *x, plan_rules rules,
                       plan *found);

#endif
