/* The methods that count the solutions of a linear formula without quantifiers. */
#ifndef ELIM_THEORIES_PASF_COUNT_METHODS_H
#define ELIM_THEORIES_PASF_COUNT_METHODS_H

#include "theories/pasf/count/cases.h"

/* The task's `shared`. The method that wins leaves its cases here. */
typedef struct count_query {
    const term_list *unknowns;
    case_list cases;
} count_query;

extern const method count_by_polytopes, count_by_values, count_by_enumeration;

/* For the methods that take no parameters: that test, and their result. */
bool count_has_no_parameters(elim_env *env, const task *job);
const formula *count_is(elim_env *env, const task *job, const poly *number);

#endif
