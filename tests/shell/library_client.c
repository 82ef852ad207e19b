/* A user of the installed library. It prints nothing unless an expectation fails. */
#include <elim.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define EXPECT(condition) expect(condition, __LINE__)

static void expect(int holds, int line)
{
    if (!holds) {
        fprintf(stderr, "the expectation in line %d fails\n", line);
        exit(1);
    }
}

static int gives(elim_session *s, const char *statements, const char *result)
{
    return elim_evaluate(s, statements) == ELIM_OK && !strcmp(elim_result(s), result);
}

static void check_results(void)
{
    elim_session *s = elim_open(ELIM_NO_FILES);
    EXPECT(gives(s, "a := 6; write a; a*7", "42"));
    EXPECT(!strcmp(elim_output(s), "a := 6\n6\n42\n"));
    EXPECT(!strcmp(elim_result_json(s), "{\"op\":\"integer\",\"value\":\"42\"}"));
    EXPECT(gives(s, elim_result(s), "42"));
    EXPECT(elim_evaluate(s, "a := 7;\n<< a := 8; 1/0 >>; a := 9;") == ELIM_ERROR);
    EXPECT(!strncmp(elim_error(s), "input:2:", 8) && !*elim_result(s));
    EXPECT(gives(s, "a", "7") && !*elim_error(s));
    EXPECT(elim_evaluate(s, "save \"forbidden.red\"") == ELIM_ERROR);
    elim_set_limits(s, 0.05, 0);
    EXPECT(elim_evaluate(s, "while 1 = 1 do a := 0") == ELIM_TIME_LIMIT);
    elim_set_limits(s, 0, 1);
    EXPECT(elim_evaluate(s, "while 1 = 1 do a := 0") == ELIM_MEMORY_LIMIT);
    elim_set_limits(s, 0, 0);
    elim_interrupt(s);
    EXPECT(gives(s, "a", "7"));
    EXPECT(gives(s, "quit;", "") && elim_evaluate(s, "a") == ELIM_ERROR);
    elim_close(s);
}

/* The same question has opposite answers in the two threads' contexts. */
static void *work(void *context)
{
    int integers = !strcmp(context, "rlset integers");
    elim_session *s = elim_open(0);
    EXPECT(elim_evaluate(s, context) == ELIM_OK);
    for (int round = 0; round < 30; round++)
        EXPECT(gives(s, "rlqe all(y, ex(x, 2^70*x = y)) and ex(z, 3 < 2z < 7)$ rlqe ws",
                     integers ? "false" : "true"));
    EXPECT(elim_evaluate(s, "procedure down n; 1 + down(n + 1); down 0") == ELIM_ERROR);
    elim_close(s);
    return NULL;
}

static void check_threads(void)
{
    static char contexts[2][20] = {"rlset integers", "rlset reals"};
    pthread_t threads[2];
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 1 << 20);
    for (int i = 0; i < 2; i++)
        EXPECT(pthread_create(&threads[i], &small, work, contexts[i]) == 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    pthread_attr_destroy(&small);
}

static atomic_bool returned;

static void *interrupt(void *session)
{
    while (!returned) {
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
        elim_interrupt(session);
    }
    return NULL;
}

static void check_interrupt(void)
{
    elim_session *s = elim_open(0);
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, interrupt, s) == 0);
    EXPECT(elim_evaluate(s, "while 1 = 1 do a := 0") == ELIM_INTERRUPTED);
    returned = 1;
    pthread_join(thread, NULL);
    EXPECT(gives(s, "a", "a"));
    elim_close(s);
}

int main(void)
{
    check_results();
    check_threads();
    check_interrupt();
    return 0;
}
