/* What every computation is handed: the heap, the switches, the budget and the first failure.
 *
 * A function that fails records the reason here once and returns NULL or false. From then on
 * env_should_stop is true, so all loops unwind, and the session discards whatever comes back. */
#ifndef ELIM_CORE_BASE_ENV_H
#define ELIM_CORE_BASE_ENV_H

#include "core/base/account.h"
#include "core/base/heap.h"
#include "core/base/map.h"
#include "core/base/text.h"
#include "core/base/trace.h"

#include <stdatomic.h>

typedef enum failure {
    FAILURE_NONE,
    FAILURE_INPUT,       /* the user's mistake, or input past a stated limit; it is final */
    FAILURE_UNSUPPORTED, /* this method does not apply; another may */
    FAILURE_QUOTA,       /* the steps granted by env_quota_begin are used up */
    FAILURE_TIME,
    FAILURE_MEMORY,
    FAILURE_INTERRUPT,
} failure;

/* A switch is declared once, as a constant, beside the code that reads it. */
typedef struct switch_declaration {
    const char *name;
    const char *aliases; /* other spellings, separated by spaces; may be NULL */
    bool initially_on;
    const char *summary; /* one sentence: what happens when it is on */
} switch_declaration;

struct theory;

/* Where the library's reports go; it never prints. Each function may be NULL. */
typedef struct env_listener {
    void (*notice)(void *context, const char *message);
    void (*step)(void *context, const explained_step *step);
    void *context;
} env_listener;

/* What a status line shows. The pointers are to string literals, or NULL. */
typedef struct env_progress {
    const char *method; /* the outermost that is running */
    const char *phase;
    char subject[32]; /* a variable's name, or empty */
    size_t size;      /* atoms, cells or cases so far */
} env_progress;

/* What makes the running elimination hard and what may help, or nothing: the end of the message at
 * the time limit. Whoever sets it puts the earlier one back. */
typedef struct env_obstacle {
    char words[200];
} env_obstacle;

typedef struct tuned_value {
    const char *name;
    uint64_t value;
} tuned_value;

struct elim_env {
    heap heap;
    map switches;              /* declaration -> 0 or 1, where set */
    VECTOR(tuned_value) tuned; /* see tuning.h */

    failure failure;
    text message;

    atomic_bool interrupted; /* set from anywhere; the poll that fails on it resets it */
    double time_limit;       /* seconds for one command; 0 for none */
    size_t memory_limit;     /* resident bytes of the process; 0 for none */
    size_t stack_limit;      /* bytes of stack that a command may use */
    uint64_t polls_left;     /* for tests: interrupt at this poll; 0 for never */

    uint64_t work;       /* steps so far: a deterministic clock, very roughly 10^7 a second */
    uint64_t work_limit; /* the innermost quota's end */
    uint64_t turn_end;   /* of the innermost method of a portfolio */
    uint64_t next_review;
    uintptr_t stack_floor;
    double started, last_measured;
    size_t scratch_count; /* scratch variables handed out in this command */

    /* Whether the current context has a meaning for the name, so that no new variable may take it.
     * The function may be NULL. */
    bool (*is_reserved)(const struct theory *t, const char *name);
    bool (*changes_sort)(const struct theory *t, const char *name, const char *renamed);
    const struct theory *reserving;

    bool explaining; /* for trace.h and the portfolio; no algorithm asks */
    unsigned explain_depth;
    VECTOR(trace_aside) asides;
    account_list accounts; /* of this command */
    size_t open_account;   /* 1 + an index, or 0 */
    env_progress progress;
    env_obstacle obstacle;
    env_listener listener;
};

elim_env *env_new(void);
void env_free(elim_env *env);

/* Starts a command: forgets the failure, restarts the clocks, and notes the stack's height. */
void env_begin_command(elim_env *env);
double env_elapsed(const elim_env *env); /* seconds since then */
size_t env_resident_bytes(void);         /* of the process; 0 where unknown */

/* Record a failure unless there is one. They return NULL, for "return env_fail(...)". A message
 * is a lower-case clause without a full stop that names the cause, and the cure if there is one. */
void *env_fail(elim_env *env, const char *format, ...) PRINTF_LIKE(2, 3);
void *env_unsupported(elim_env *env, const char *format, ...) PRINTF_LIKE(2, 3);
void *env_fail_as(elim_env *env, failure kind, const char *format, ...) PRINTF_LIKE(3, 4);

static inline bool env_failed(const elim_env *env)
{
    return env->failure != FAILURE_NONE;
}

/* Forgets the failure if it is of that kind, and tells whether it was. */
bool env_recover(elim_env *env, failure kind);

/* Counts a step and checks every limit, the stack's too. Each loop whose length depends on the
 * input and each recursion calls it, and unwinds when it is true. */
bool env_should_stop(elim_env *env);

/* The same for work that a quota must not cut short: true only after an interrupt, a limit on time
 * or memory, or an error. */
bool env_must_abandon(elim_env *env);

/* Counts work that was done without polling. Polynomials and formulas count their own making. */
static inline void env_spend(elim_env *env, uint64_t steps)
{
    env->work += steps;
}

/* A deterministic budget for an attempt. Quotas nest. env_quota_end tells whether this quota ran
 * out; then the failure is forgotten and the attempt's result must be discarded.
 *
 *     env_quota quota = env_quota_begin(env, 100000);
 *     const formula *shorter = attempt(env, f);
 *     if (env_quota_end(env, quota))
 *         shorter = f;
 */
typedef struct env_quota {
    uint64_t outer_limit;
    bool came_late; /* after a failure, which is not this quota's to forget */
} env_quota;

env_quota env_quota_begin(elim_env *env, uint64_t steps);
bool env_quota_end(elim_env *env, env_quota quota);

bool env_switch(const elim_env *env, const switch_declaration *which);
void env_set_switch(elim_env *env, const switch_declaration *which, bool on);

/* A remark for the user beside the result. */
void env_notice(elim_env *env, const char *format, ...) PRINTF_LIKE(2, 3);
void env_report_progress(elim_env *env, const char *phase, const char *subject, size_t size);

#endif
