/* A method is a value: a name, a test of whether it applies, and a run. A theory lists its methods;
 * rlqe(f, method = NAME), help, completion, the portfolio and "on rlverbose" go by that list. */
#ifndef ELIM_CORE_LOGIC_METHOD_H
#define ELIM_CORE_LOGIC_METHOD_H

#include "core/base/tuning.h"
#include "core/logic/formula.h"

typedef struct theory theory;

/* A quantifier-free formula equivalent to f, which is positive and has any quantifiers. */
typedef const formula *(*eliminator)(elim_env *env, const theory *self, const formula *f,
                                     const formula *assumption);

/* What a method is asked. A theory's listed methods need no more than the first three fields. */
typedef struct task {
    const theory *theory;
    const formula *formula, *assumption;
    void *shared; /* further input and output of the methods of one portfolio; may be NULL */
} task;

/* A run is done when it returns without a failure; one whose output is in `shared` or its state
 * may return NULL. If it meets something that it cannot do, it declines with FAILURE_UNSUPPORTED.
 */
typedef struct method {
    const char *name;
    const char *summary; /* for help; a method that no theory lists needs none */

    /* A cheap test that records no failure, and what it asks for, in words. NULL: it always
     * applies. */
    bool (*applies)(elim_env *env, const task *job);
    const char *needs;

    /* Its share of a portfolio's work, as the steps of its first turn. A listed method without one
     * runs only when it is named. */
    const tuning *first_turn;

    /* The run is either this function, which begins anew in each turn, ... */
    eliminator eliminate;

    /* ... or these. After FAILURE_QUOTA, `resume` is called again with the same state, and goes on
     * from what it has kept there. The state is the task's `shared` if `start` is NULL. */
    void *(*start)(elim_env *env, const task *job);
    const formula *(*resume)(elim_env *env, const task *job, void *state);
    void (*free)(void *state);

    /* The steps that a started run deserves in place of `steps`, as it fares. May be NULL. */
    uint64_t (*adjust_turn)(elim_env *env, const void *state, uint64_t steps);

    /* Turns in a contest are silent. Afterwards this tells the steps by which `resume` won; the
     * function `eliminate` is simply run again. May be NULL. */
    void (*retrace)(elim_env *env, const task *job, void *state, const formula *result);

    /* No quota cuts its turn short. At a point that suits it, `resume` calls method_yield if
     * method_turn_is_over. */
    bool yields;

    /* Its steps are good to follow, so rlqe shows them under rlexplain if they are few. */
    bool teaches;
} method;

static inline bool method_turn_is_over(const elim_env *env)
{
    return env->work >= env->turn_end;
}

static inline void method_yield(elim_env *env)
{
    env_fail_as(env, FAILURE_QUOTA, "the turn is over");
}

#endif
