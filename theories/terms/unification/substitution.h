/* The algebra of substitutions. A substitution is a list of equations x = t with distinct variables
 * on the left and no x = x. After a failure the results mean nothing. */
#ifndef ELIM_THEORIES_TERMS_UNIFICATION_SUBSTITUTION_H
#define ELIM_THEORIES_TERMS_UNIFICATION_SUBSTITUTION_H

#include "theories/terms/language.h"

/* The substitution as syntax_replace takes it; the caller clears the map. */
map substitution_images(const equation_list *sigma);

/* Replaces sigma by "sigma, then theta", sorted by name. */
bool substitution_compose(elim_env *env, equation_list *sigma, const equation_list *theta);

/* Whether one substitution turns each left side into its right side, which stays as it is. If so
 * it is appended to `matcher`, unless that is NULL. */
bool substitution_match(elim_env *env, const term_theory *language, const equation_list *problem,
                        equation_list *matcher);

/* Whether theta is sigma followed by some substitution. */
bool substitution_is_more_general(elim_env *env, const term_theory *language,
                                  const equation_list *sigma, const equation_list *theta);

/* Whether applying sigma twice is the same as once. */
bool substitution_is_idempotent(elim_env *env, const equation_list *sigma);

/* Whether sigma permutes the variables that it binds. */
bool substitution_is_renaming(elim_env *env, const equation_list *sigma);

/* Whether every variable of sigma occurs in the problem. */
bool substitution_is_relevant(elim_env *env, const term_theory *language,
                              const equation_list *sigma, const equation_list *problem);

#endif
