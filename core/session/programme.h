/* What rlopt is in every context: its arguments and the shapes of its result. The objective is
 * compared with a new variable z, whose least value a theory finds. */
#ifndef ELIM_CORE_SESSION_PROGRAMME_H
#define ELIM_CORE_SESSION_PROGRAMME_H

#include "core/session/command.h"

#define PROGRAMME_PARAMETERS                                                                       \
    {                                                                                              \
        {"constraints", PARAMETER_CONJUNCTION, false}, {"objective", PARAMETER_SCALAR, false},     \
        {                                                                                          \
            "parameters", PARAMETER_VARIABLES, true                                                \
        }                                                                                          \
    }

typedef struct programme {
    elim_env *env;
    const theory *theory;
    const term *z;
    const poly *scale;   /* a positive number: z bounds this multiple of the objective */
    term_list variables; /* without z and the parameters */
    term_list block;     /* z, then the variables */
    const formula
        *bounded; /* "constraints and scale * objective <= z", as the user would write it */
    const formula *lowered; /* the same for the algorithms */
    bool has_parameters;
    value_list cases; /* rows {condition, minimum, point} */
} programme;

/* Reads the arguments of rlopt, and returns what `solve` makes of them; NULL after a failure. */
const value *programme_run(const invocation *call, const value *(*solve)(programme *p));

/* The objective's value for one of z, and the words for having no minimum. */
const value *programme_minimum(const programme *p, fraction z);
const value *programme_unbounded(elim_env *env);
const value *programme_infeasible(elim_env *env);

/* {minimum, {point}}, or {minimum, {}} for a point that is NULL. */
const value *programme_optimum(elim_env *env, const value *minimum, const value *point);

/* These add cases, unless the condition, which is as the user sees it, is NULL or false. An answer
 * has values for z and then for the variables. */
void programme_add_answer(programme *p, const answer *found, const term_list *variables);
void programme_add_verdict(programme *p, const formula *condition, const value *word);

#endif
