#include "repl/limits/standby.h"

#include "repl/options.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Memory that all the processes share. */
typedef struct bulletin {
    volatile pid_t worker;
    volatile sig_atomic_t status, ending;
    standby_note note; /* read only after its writer has ended */
} bulletin;

static struct {
    bulletin *shared;       /* NULL while there is no supervisor */
    int lifeline;           /* a pipe that only the supervisor reads, and all others hold open */
    volatile pid_t standby; /* 0 if there is none */
    int trigger;            /* a pipe whose closing wakes the standby */
} state;

/* Ctrl-C at a terminal reaches the worker by itself, and so does what the line editor sends. */
static void pass_on(int number, siginfo_t *origin, void *context)
{
    (void)context;
    int saved = errno;
    if (number != SIGINT) {
        state.shared->ending = true;
        kill(state.shared->worker, number);
        signal(number, SIG_DFL);
        raise(number);
    } else if (origin->si_pid != 0 && origin->si_pid != state.shared->worker) {
        kill(state.shared->worker, number);
    }
    errno = saved;
}

static _Noreturn void supervise(pid_t first, int lifeline, const sigset_t *mask)
{
    static const int passed[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    struct sigaction action = {.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO | SA_RESTART};
    state.shared->worker = state.shared->worker ? state.shared->worker : first;
    for (size_t i = 0; i < ARRAY_LENGTH(passed); i++) {
        struct sigaction inherited;
        if (sigaction(passed[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(passed[i], &action, NULL);
    }
    signal(SIGALRM, SIG_IGN);
    sigprocmask(SIG_SETMASK, mask, NULL);

    int outcome = 0;
    char nothing;
    while (waitpid(first, &outcome, 0) < 0 && errno == EINTR)
        continue;
    while (read(lifeline, &nothing, 1) < 0 && errno == EINTR)
        continue;
    if (state.shared->worker != first)
        _exit(state.shared->status);
    _exit(WIFEXITED(outcome) ? WEXITSTATUS(outcome) : 128 + WTERMSIG(outcome));
}

/* Returns in the worker. */
static bool start_supervisor(const sigset_t *mask)
{
    int ends[2];
    bulletin *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return false;
    if (pipe(ends) != 0) {
        munmap(shared, sizeof *shared);
        return false;
    }
    shared->status = STATUS_ERROR;
    signal(SIGCHLD, SIG_DFL);
    pid_t worker = fork();
    close(ends[worker > 0]);
    if (worker < 0) {
        close(ends[1]);
        munmap(shared, sizeof *shared);
        return false;
    }
    state.shared = shared;
    if (worker > 0)
        supervise(worker, ends[0], mask);
    shared->worker = getpid();
    state.lifeline = ends[1];
    return true;
}

static void wait_and_take_over(int trigger, standby_note *note)
{
    char nothing;
    while (read(trigger, &nothing, 1) < 0 && errno == EINTR)
        continue;
    close(trigger);
    standby_check_supervisor();
    state.shared->worker = getpid();
    *note = state.shared->note;
    state.shared->note.reason = FAILURE_NONE;

    /* Ignoring a signal drops a pending one: the Ctrl-C that was meant for the old worker. */
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    struct sigaction handler;
    sigaction(SIGINT, &ignore, &handler);
    sigaction(SIGINT, &handler, NULL);
}

bool standby_post(standby_note *note)
{
    sigset_t held;
    sigset_t mask;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGALRM);
    sigprocmask(SIG_BLOCK, &held, &mask);
    fflush(NULL);

    int ends[2];
    pid_t copy = -1;
    if ((state.shared || start_supervisor(&mask)) && pipe(ends) == 0) {
        copy = fork();
        close(ends[copy == 0]);
        if (copy == 0) {
            wait_and_take_over(ends[0], note);
        } else if (copy < 0) {
            close(ends[1]);
        } else {
            state.trigger = ends[1];
            state.standby = copy;
        }
    }
    sigprocmask(SIG_SETMASK, &mask, NULL);
    return copy == 0;
}

void standby_dismiss(void)
{
    pid_t copy = state.standby;
    if (!copy)
        return;
    state.standby = 0;
    kill(copy, SIGKILL);
    while (waitpid(copy, NULL, 0) < 0 && errno == EINTR)
        continue;
    close(state.trigger);
}

void standby_note_exit(int status)
{
    if (state.shared)
        state.shared->status = status;
}

void standby_hand_over(const standby_note *note)
{
    if (!state.standby)
        return;
    state.shared->note = *note;
    _exit(STATUS_ERROR);
}

void standby_check_supervisor(void)
{
    struct pollfd lifeline = {state.lifeline, POLLOUT, 0};
    if (state.shared && (state.shared->ending ||
                         (poll(&lifeline, 1, 0) > 0 && (lifeline.revents & (POLLERR | POLLHUP)))))
        _exit(STATUS_ERROR);
}
