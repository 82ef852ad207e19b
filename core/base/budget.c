/* Polling: interrupts, the limits on time, memory and stack, and quotas of work. */
#include "core/base/env.h"

#include <fcntl.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    STEPS_BETWEEN_REVIEWS = 128
};

static const double seconds_between_measurements = 0.05;

static double now(void)
{
    struct timespec moment;
    clock_gettime(CLOCK_MONOTONIC, &moment);
    return (double)moment.tv_sec + 1e-9 * (double)moment.tv_nsec;
}

void env_begin_command(elim_env *env)
{
    uintptr_t height = (uintptr_t)__builtin_frame_address(0);
    env->stack_floor = height > env->stack_limit ? height - env->stack_limit : 0;
    env->failure = FAILURE_NONE;
    text_truncate(&env->message, 0);
    env->work_limit = UINT64_MAX;
    env->next_review = env->work + STEPS_BETWEEN_REVIEWS;
    env->started = env->last_measured = now();
    env->scratch_count = 0;
    heap_forget(&env->heap);
    env->explain_depth = 0;
    env->accounts.count = env->open_account = 0;
    env->progress = (env_progress){0};
    env->obstacle.words[0] = '\0';
}

double env_elapsed(const elim_env *env)
{
    return now() - env->started;
}

size_t env_resident_bytes(void)
{
    char line[128] = "";
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    ssize_t length = read(file, line, sizeof line - 1);
    close(file);
    const char *second_field = length > 0 ? strchr(line, ' ') : NULL;
    return second_field ? strtoul(second_field, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

static void review_limits(elim_env *env)
{
    env->next_review = env->work + STEPS_BETWEEN_REVIEWS;
    double moment = now();
    if (env->time_limit > 0 && moment - env->started > env->time_limit)
        env_fail_as(env, FAILURE_TIME, "the time limit of %g s was reached%s%s%s", env->time_limit,
                    env->progress.method ? " in the method " : "",
                    env->progress.method ? env->progress.method : "", env->obstacle.words);
    if (moment - env->last_measured < seconds_between_measurements)
        return;
    env->last_measured = moment;
    if (env->memory_limit > 0 && MAX(env_resident_bytes(), env->heap.bytes) > env->memory_limit)
        env_fail_as(env, FAILURE_MEMORY, "the memory limit of %zu MiB was reached",
                    env->memory_limit >> 20);
}

static void poll_limits(elim_env *env)
{
    bool due = env->polls_left > 0 && --env->polls_left == 0;
    if (due || atomic_load_explicit(&env->interrupted, memory_order_relaxed)) {
        atomic_store(&env->interrupted, false);
        env_fail_as(env, FAILURE_INTERRUPT, "interrupted");
    }
    if ((uintptr_t)__builtin_frame_address(0) < env->stack_floor) {
        env_recover(env, FAILURE_QUOTA);
        env_recover(env, FAILURE_UNSUPPORTED);
        env_fail(env, "the input is nested too deeply for the stack of %zu MiB",
                 env->stack_limit >> 20);
    }
    if (++env->work >= env->next_review)
        review_limits(env);
}

bool env_should_stop(elim_env *env)
{
    if (env_failed(env))
        return true;
    poll_limits(env);
    if (env->work >= env->work_limit)
        env_fail_as(env, FAILURE_QUOTA, "the work allowed for this step is used up");
    return env_failed(env);
}

bool env_must_abandon(elim_env *env)
{
    poll_limits(env);
    return env->failure == FAILURE_INPUT || env->failure >= FAILURE_TIME;
}

env_quota env_quota_begin(elim_env *env, uint64_t steps)
{
    env_quota quota = {env->work_limit, env_failed(env)};
#ifdef ELIM_STARVED /* for the soak: small input runs out of quotas too, and anywhere */
    steps >>= hash_mix(0, env->work) % 16;
#endif
    if (steps < UINT64_MAX - env->work)
        env->work_limit = MIN(env->work_limit, env->work + steps);
    return quota;
}

/* If the outer quota is used up as well, the next poll says so. */
bool env_quota_end(elim_env *env, env_quota quota)
{
    env->work_limit = quota.outer_limit;
    return !quota.came_late && env_recover(env, FAILURE_QUOTA);
}
