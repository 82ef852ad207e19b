/* The way to a normal form as one goes it by hand, one law at a time, for the trace. */
#ifndef ELIM_CORE_LOGIC_LAWS_H
#define ELIM_CORE_LOGIC_LAWS_H

#include "core/logic/formula.h"

typedef enum normal_form {
    FORM_NEGATION,
    FORM_PRENEX,
    FORM_DISJUNCTIVE,
    FORM_CONJUNCTIVE,
} normal_form;

/* Explains, as an aside, how f becomes `result`, which is its normal form or NULL. */
void explain_normal_form(elim_env *env, normal_form form, const formula *f, const formula *result);

#endif
