/* Bounds on variables and linear forms, tightened by each other and by excluded values, for a stack
 * of literals. Each bound knows its reasons, so that a conflict names few literals. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_DOMAINS_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_DOMAINS_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/point.h"

typedef struct domains domains;

domains *domains_new(const elim_env *env);
void domains_free(domains *d);
void domains_keep(elim_env *env, const domains *d); /* every literal that it has ever had */

/* Adds a literal. False after a failure or on a conflict: then it is not added, and the literals to
 * blame are appended to `conflict`. */
bool domains_push(elim_env *env, domains *d, const formula *literal, formula_list *conflict);

/* Keeps the first `count` literals. */
void domains_truncate(domains *d, size_t count);

/* Moves the variable to the nearest value within its bounds. */
void domains_clamp(elim_env *env, const domains *d, const term *x, integer_point *point);

/* Whether each of the terms is a variable with few values left. */
bool domains_are_small(elim_env *env, const domains *d, const term_list *terms);

/* Backtracking search over such variables, which share no literal with others. VERDICT_OPEN after
 * that many dead ends. */
verdict domains_search(elim_env *env, domains *d, const term_list *variables, size_t dead_ends,
                       integer_point *solution, formula_list *conflict);

/* Whether some of such variables must all differ, and have too few values between them (Hall 1935).
 * If so, the literals to blame are appended. Backtracking would try every order of them. */
bool domains_violate_hall(elim_env *env, domains *d, const term_list *variables,
                          formula_list *conflict);

#endif
