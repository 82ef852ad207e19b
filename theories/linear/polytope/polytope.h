/* Convex sets given by linear constraints. Each function replaces the system by its result, and
 * returns false after a failure, when the system is of no further use. */
#ifndef ELIM_THEORIES_LINEAR_POLYTOPE_POLYTOPE_H
#define ELIM_THEORIES_LINEAR_POLYTOPE_POLYTOPE_H

#include "theories/linear/constraint.h"

/* Turns the inequalities that are tight everywhere into equations, and an empty set into one false
 * constraint. There are no disequations. */
bool polytope_find_equations(elim_env *env, constraint_list *system);

/* Drops constraints until none follows from the others. Disequations may be present here; they
 * stay unless the others decide them. */
bool polytope_prune(elim_env *env, constraint_list *system);

/* The same if so many constraints at the start are known to be needed. */
bool polytope_prune_beyond(elim_env *env, constraint_list *system, size_t needed);

/* The irredundant projection of a nonempty set along variables that are in no disequation. With
 * `fourier_only`, each of its constraints is a combination of the given ones by Fourier's rule. */
bool polytope_project(elim_env *env, constraint_list *system, const term_list *variables,
                      bool fourier_only);

/* The methods behind it. */

/* By the convex hull, at a cost that follows the numbers of the projection's vertices and facets.
 */
bool polytope_project_hull(elim_env *env, constraint_list *system, const term_list *variables);

/* By Fourier's rule, for one variable or more that are in no equation. After a failure, the system
 * and the variables are an equivalent problem. */
bool polytope_project_fourier(elim_env *env, constraint_list *system, term_list *variables);

/* Tells whether the variables are the weights of points and rays, and then projects them away. */
bool polytope_project_generated(elim_env *env, constraint_list *system, const term_list *variables);

/* The same for variables that are in weak inequalities only, with their slacks as the weights. */
bool polytope_project_slacks(elim_env *env, constraint_list *system, const term_list *variables);

#endif
