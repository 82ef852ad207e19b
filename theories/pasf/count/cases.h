/* Numbers of solutions that depend on parameters. A count is a step polynomial: a polynomial in the
 * parameters and in floor terms, over a number. Its numerator is NULL for infinitely many. */
#ifndef ELIM_THEORIES_PASF_COUNT_CASES_H
#define ELIM_THEORIES_PASF_COUNT_CASES_H

#include "core/logic/prover.h"

/* The condition is positive, linear and quantifier-free. */
typedef struct count_case {
    const formula *condition;
    fraction count;
} count_case;

typedef VECTOR(count_case) case_list;

fraction count_add(elim_env *env, fraction a, fraction b);

/* Appends the case, or widens the condition of one with the same count. */
void cases_add(elim_env *env, case_list *cases, count_case added);

/* Each summand counts where its condition holds. Appends their sum, as few cases that partition the
 * context. */
void cases_of_sum(elim_env *env, const theory *t, const case_list *summands, const formula *context,
                  case_list *cases);

/* Multiplies one such partition by another; their counts are finite. */
void cases_multiply(elim_env *env, const theory *t, case_list *product, const case_list *factor);

/* These look at the count in each residue class of the parameters that meets the condition, if the
 * classes are few; the prover knows the context. The first gives a count without floor terms if one
 * fits all classes. The second appends the shortest way to state the case. */
fraction periodic_flatten(elim_env *env, prover *p, count_case c);
void periodic_restate(elim_env *env, prover *p, count_case c, case_list *cases);

#endif
