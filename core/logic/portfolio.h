/* The scheduler. No method wins on all input, so those that apply take turns with growing quotas of
 * work until one is done (Gomes and Selman 2001). That costs a constant factor over the best of
 * them, and since work is counted and not timed, the same one wins on every machine. */
#ifndef ELIM_CORE_LOGIC_PORTFOLIO_H
#define ELIM_CORE_LOGIC_PORTFOLIO_H

#include "core/logic/method.h"

typedef enum entrant_status {
    ENTRANT_WAITING, /* it does not apply, or not yet: each round asks again */
    ENTRANT_READY,
    ENTRANT_STARTED,
    ENTRANT_OUT, /* it has won or declined */
} entrant_status;

typedef struct entrant {
    const method *method;
    task job;
    entrant_status status;
    void *state;
} entrant;

/* "portfolio p = {0};" */
typedef struct portfolio {
    VECTOR(entrant) entrants;
    size_t next;    /* whose turn it is */
    uint64_t spent; /* of that turn, before an outer quota cut it short */
    unsigned round;
    size_t winner; /* the index, after a run that has not failed */
} portfolio;

/* One method may enter with several tasks. A running method may add entrants. */
void portfolio_add(portfolio *p, const method *m, task job);

/* Adds those of the methods, which end with NULL, that have a first turn. */
void portfolio_add_all(portfolio *p, const method *const *methods, task job);

/* The result of the first entrant to finish; the last one left has no quota. If all decline, the
 * last refusal stands. A further call goes on where this one stopped: after FAILURE_QUOTA with all
 * entrants, and after a result with the others. */
const formula *portfolio_run(elim_env *env, portfolio *p);

void portfolio_clear(portfolio *p);

/* A whole run of those methods that have a first turn, and one of a single method. */
const formula *portfolio_solve(elim_env *env, const method *const *methods, task job);
const formula *method_run(elim_env *env, const method *m, task job);

#endif
