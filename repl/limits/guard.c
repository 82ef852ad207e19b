#include "repl/limits/guard.h"

#include "repl/limits/standby.h"
#include "repl/options.h"
#include "repl/status.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    BEAT_MICROSECONDS = 100000,
    GRACE_BEATS = 4, /* for a statement to unwind by itself */
};

/* Signal handlers can reach nothing else. */
static struct {
    elim_env *env;
    const stream *errors;
    volatile sig_atomic_t at_prompt, running, suspended, armed;
    volatile sig_atomic_t interrupted; /* env's own flag lasts only until the next poll */
    volatile sig_atomic_t overdue;     /* beats since the statement should have ended */
    char prefix[512];                  /* of an error message about it */
} state;

static const char *message_of(failure reason)
{
    switch (reason) {
    case FAILURE_INTERRUPT:
        return "interrupted";
    case FAILURE_TIME:
        return "the time limit was reached; timelimit sets it";
    case FAILURE_MEMORY:
        return "the memory limit was reached; memorylimit sets it";
    default:
        return "the computation crashed or was killed; the session is as it was before";
    }
}

/* At the time limit it says where the statement was stuck, as a poll would have. */
static void describe(failure reason, standby_note *note)
{
    const char *name = state.env->progress.method, *obstacle = state.env->obstacle.words;
    const char *parts[] = {message_of(reason), "", "", ""};
    if (reason == FAILURE_TIME && (name || *obstacle)) {
        parts[0] = "the time limit was reached";
        parts[1] = name ? " in the method " : "";
        parts[2] = name ? name : "";
        parts[3] = obstacle;
    }
    *note = (standby_note){.reason = reason};
    size_t length = 0;
    for (size_t i = 0; i < ARRAY_LENGTH(parts); i++)
        for (const char *c = parts[i]; *c && length + 1 < sizeof note->message; c++)
            note->message[length++] = *c;
}

void guard_hand_over(failure reason)
{
    standby_note note;
    describe(reason, &note);
    standby_hand_over(&note);
}

static _Noreturn void end_run(exit_status status)
{
    standby_note_exit((int)status);
    _exit((int)status);
}

static _Noreturn void abandon(failure reason)
{
    status_erase();
    standby_note note;
    describe(reason, &note);
    standby_hand_over(&note);
    const char *parts[] = {isatty(STDERR_FILENO) ? "\n" : "", state.prefix, note.message, "\n"};
    for (size_t i = 0; i < ARRAY_LENGTH(parts); i++)
        if (write(STDERR_FILENO, parts[i], strlen(parts[i])) < 0)
            break;
    end_run(reason == FAILURE_INTERRUPT ? STATUS_INTERRUPT : STATUS_LIMIT);
}

static void arm(void)
{
    state.armed = true;
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = BEAT_MICROSECONDS}, NULL);
}

static void watch(void)
{
    const elim_env *env = state.env;
    size_t resident = env->memory_limit ? env_resident_bytes() : 0;
    failure reason = FAILURE_NONE;
    if (state.interrupted)
        reason = FAILURE_INTERRUPT;
    else if (state.suspended)
        reason = FAILURE_NONE;
    else if (resident > env->memory_limit)
        reason = FAILURE_MEMORY;
    else if (env->time_limit > 0 && env_elapsed(env) > env->time_limit)
        reason = FAILURE_TIME;
    state.overdue = reason == FAILURE_NONE ? 0 : state.overdue + 1;
    bool soaring = reason == FAILURE_MEMORY && state.overdue > 1 &&
                   resident - env->memory_limit > env->memory_limit / 4;
    if (state.overdue > GRACE_BEATS || soaring)
        abandon(reason);
}

static void on_beat(int number)
{
    (void)number;
    int saved = errno;
    state.armed = false;
    if (state.running) {
        standby_check_supervisor();
        watch();
        if (state.errors->capable && !state.suspended)
            status_draw(state.env, state.errors);
        arm();
    }
    errno = saved;
}

static void on_interrupt(int number)
{
    (void)number;
    if (!state.running && !state.at_prompt)
        end_run(STATUS_INTERRUPT);
    state.interrupted = state.running;
    state.env->interrupted = true;
}

/* GMP and FLINT abort when an allocation is refused, and so do we. Other aborts take their course.
 */
static void on_abort(int number)
{
    (void)number;
    if (errno == ENOMEM && state.running)
        abandon(FAILURE_MEMORY);
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigaction(number, &action, NULL);
}

void guard_install(elim_env *env, const stream *errors)
{
    state.errors = errors;
    state.env = env;
    handle(SIGINT, on_interrupt, 0);
    handle(SIGALRM, on_beat, SA_RESTART);
    handle(SIGABRT, on_abort, (int)SA_RESETHAND);

    /* A closed pipe and a file that may not grow are errors of a write, and reported as such. */
    handle(SIGPIPE, SIG_IGN, 0);
    handle(SIGXFSZ, SIG_IGN, 0);
}

void guard_set_prompt(bool at_prompt)
{
    state.at_prompt = at_prompt;
}

void guard_enter(const place *where, bool outlive)
{
    snprintf(state.prefix, sizeof state.prefix, "%.400s:%zu:%zu: error: ", where->file, where->line,
             where->column);
    state.overdue = 0;
    state.running = true;
    standby_note note;
    if (outlive && standby_post(&note)) {
        if (note.reason == FAILURE_NONE)
            env_fail(state.env, "%s", message_of(FAILURE_NONE));
        else
            env_fail_as(state.env, note.reason, "%s", note.message);
    }
    if (outlive || !state.armed) /* a timer does not survive a fork */
        arm();
}

void guard_leave(void)
{
    state.running = state.interrupted = false;
    status_erase();
    standby_dismiss();
}

void guard_suspend(bool suspended)
{
    state.suspended = suspended;
    status_erase();
}
