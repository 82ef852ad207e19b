/* Runs isl under env's budget. */
#include "theories/pasf/numeric/constraints/watchdog.h"
#include "theories/pasf/tuning.def"

#include <errno.h>
#include <isl/options.h>
#include <limits.h>
#include <pthread.h>
#include <time.h>

enum {
    WATCH_NANOSECONDS = 10000000,
    SECOND = 1000000000
};

typedef struct watch {
    const elim_env *env;
    isl_ctx *context;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool finished;
    failure alarm;
} watch;

static failure limit_reached(const elim_env *env)
{
    if (atomic_load(&env->interrupted))
        return FAILURE_INTERRUPT;
    if (env->time_limit > 0 && env_elapsed(env) > env->time_limit)
        return FAILURE_TIME;
    if (env->memory_limit > 0 && env_resident_bytes() > env->memory_limit)
        return FAILURE_MEMORY;
    return FAILURE_NONE;
}

static void *keep_watch(void *data)
{
    watch *w = data;
    pthread_mutex_lock(&w->lock);
    while (!w->finished && w->alarm == FAILURE_NONE) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WATCH_NANOSECONDS) / SECOND;
        until.tv_nsec = (until.tv_nsec + WATCH_NANOSECONDS) % SECOND;
        if (pthread_cond_timedwait(&w->wake, &w->lock, &until) == ETIMEDOUT)
            w->alarm = limit_reached(w->env);
    }
    if (w->alarm != FAILURE_NONE)
        isl_ctx_abort(w->context);
    pthread_mutex_unlock(&w->lock);
    return NULL;
}

static bool run_watched(elim_env *env, isl_ctx *context, isl_job job, void *data)
{
    watch w = {env,   context,     PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
               false, FAILURE_NONE};
    pthread_t thread;
    bool watching = pthread_create(&thread, NULL, keep_watch, &w) == 0;
    bool done = job(context, data);
    if (watching) {
        pthread_mutex_lock(&w.lock);
        w.finished = true;
        pthread_cond_signal(&w.wake);
        pthread_mutex_unlock(&w.lock);
        pthread_join(thread, NULL);
    }
    pthread_cond_destroy(&w.wake);
    pthread_mutex_destroy(&w.lock);
    /* isl has freed its memory by now, so that env would not see this limit again. */
    if (w.alarm == FAILURE_MEMORY)
        env_fail_as(env, FAILURE_MEMORY, "the memory limit of %zu MiB was reached",
                    env->memory_limit >> 20);
    if (w.alarm != FAILURE_NONE)
        env->next_review = 0;
    return done && w.alarm == FAILURE_NONE;
}

/* isl does not tell its count, but an allocation fails once the count has reached the limit. */
static bool has_used(isl_ctx *context, unsigned long operations)
{
    isl_ctx_set_max_operations(context, operations);
    void *probe = isl_malloc_or_die(context, 1);
    free(probe);
    return !probe;
}

static uint64_t operations_used(isl_ctx *context)
{
    unsigned long count = 256;
    isl_ctx_resume(context);
    while (count < ULONG_MAX / 2 && has_used(context, count + count / 4))
        count += count / 4;
    return count;
}

bool watchdog_run(elim_env *env, isl_job job, void *data, size_t cells)
{
    const uint64_t weight = 16 + cells / 24; /* steps for one operation */
    for (bool watched = false; !env_should_stop(env); watched = true) {
        uint64_t steps = env->work_limit > env->work ? env->work_limit - env->work : 0;
        uint64_t granted =
            MIN((watched ? steps : MIN(steps, tuned(env, integer_isl_unwatched))) / weight + 1,
                ULONG_MAX / 2);
        isl_ctx *context = isl_ctx_alloc();
        if (!context)
            return env_fail_as(env, FAILURE_MEMORY, "there is no memory left for isl");
        isl_options_set_on_error(context, ISL_ON_ERROR_CONTINUE);
        isl_ctx_set_max_operations(context, granted);
        bool done = watched ? run_watched(env, context, job, data) : job(context, data);
        bool exhausted = has_used(context, granted);
        env_spend(env, weight * (exhausted ? granted : operations_used(context)));
        isl_ctx_free(context);
        if (done && !exhausted)
            return true;
        if (!exhausted && !env_should_stop(env))
            return env_unsupported(env, "isl could not finish a computation on integer sets");
    }
    return false;
}
