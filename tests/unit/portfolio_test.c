/* The scheduler, its accounts, and the trace's asides. */
#include "core/logic/portfolio.h"
#include "tests/unit/check.h"

#include <string.h>

TUNING(turn, 100, 1, 1000, "of each method here")

/* A run that is done after so many steps in all, or declines then. */
typedef struct errand {
    uint64_t needed, done;
    bool declines, is_barred;
} errand;

static bool is_open(elim_env *env, const task *job)
{
    (void)env;
    return !((const errand *)job->shared)->is_barred;
}

static const formula *go_on(elim_env *env, const task *job, void *state)
{
    (void)job;
    errand *e = state;
    while (e->done < e->needed && !env_should_stop(env))
        e->done++;
    if (e->declines)
        return env_unsupported(env, "declined after %d", (int)e->needed);
    return env_failed(env) ? NULL : formula_truth(env, true);
}

static const method plodder = {
    .name = "plodder", .applies = is_open, .first_turn = &tuning_turn, .resume = go_on};

static void enter(portfolio *p, errand *errands, size_t count)
{
    for (size_t i = 0; i < count; i++)
        portfolio_add(p, &plodder, (task){.shared = &errands[i]});
}

static void test_they_finish_in_the_order_of_their_needs(elim_env *env)
{
    errand errands[] = {{.needed = 100000}, {.needed = 700}, {.needed = 9000}};
    portfolio p = {0};
    enter(&p, errands, 3);
    CHECK(portfolio_run(env, &p) && p.winner == 1);
    CHECK(errands[0].done < 3 * errands[1].needed);
    CHECK(portfolio_run(env, &p) && p.winner == 2);
    CHECK(portfolio_run(env, &p) && p.winner == 0);
    CHECK(!portfolio_run(env, &p) && env_recover(env, FAILURE_UNSUPPORTED));
    portfolio_clear(&p);
}

static void test_refusals(elim_env *env)
{
    errand errands[] = {{.needed = 5, .declines = true},
                        {.needed = 1, .is_barred = true},
                        {.needed = 3000, .declines = true}};
    portfolio p = {0};
    enter(&p, errands, 3);
    CHECK(!portfolio_run(env, &p) && env_recover(env, FAILURE_UNSUPPORTED));
    CHECK(!strcmp(text_string(&env->message), "declined after 3000"));
    CHECK(errands[1].done == 0);
    errands[1].is_barred = false;
    CHECK(portfolio_run(env, &p) && p.winner == 1);
    portfolio_clear(&p);
}

static void test_it_resumes_after_an_outer_quota(elim_env *env)
{
    errand errands[] = {{.needed = 100000}, {.needed = 5000}};
    portfolio p = {0};
    enter(&p, errands, 2);
    size_t pauses = 0;
    for (bool paused = true; paused; pauses += paused) {
        env_quota quota = env_quota_begin(env, 1000);
        portfolio_run(env, &p);
        paused = env_quota_end(env, quota);
    }
    CHECK(pauses >= 5 && !env_failed(env) && p.winner == 1);
    portfolio_clear(&p);
}

static void test_accounts(elim_env *env)
{
    env_begin_command(env);
    errand e = {.needed = 500};
    account_turn outer = account_begin(env, "outer");
    method_run(env, &plodder, (task){.shared = &e});
    CHECK(!strcmp(env->progress.method, "outer"));
    account_end(env, outer);
    account_list accounts = {0};
    account_gather(env, &accounts);
    CHECK(accounts.count == 2);
    const account *inner = &vector_last(&accounts);
    CHECK(!strcmp(inner->name, "plodder") && inner->depth == 1 && inner->wins == 1);
    CHECK(inner->work >= 500 && inner->work <= accounts.items[0].work);
    vector_clear(&accounts);
}

static void count_step(void *context, const explained_step *step)
{
    *(size_t *)context += step->after != NULL;
}

static void test_an_aside_costs_nothing(elim_env *env)
{
    size_t steps = 0;
    env->listener = (env_listener){.step = count_step, .context = &steps};
    env->explaining = true;
    env_quota quota = env_quota_begin(env, 10);
    uint64_t work = env->work;
    explain(env, "rule", go_on(env, NULL, &(errand){.needed = 1000}), "%s",
            term_scratch(env)->name);
    CHECK(!env_quota_end(env, quota));
    CHECK(steps == 1 && env->work == work && env->scratch_count == 0);
    env->listener = (env_listener){0};
}

static void test_tuning(elim_env *env)
{
    CHECK(tuned(env, turn) == 100);
    tuning_set(env, &(tuning){.name = "turn"}, 7);
    CHECK(tuned(env, turn) == 7);
}

int main(void)
{
    elim_env *env = env_new();
    test_they_finish_in_the_order_of_their_needs(env);
    test_refusals(env);
    test_it_resumes_after_an_outer_quota(env);
    test_accounts(env);
    test_an_aside_costs_nothing(env);
    test_tuning(env);
    env_free(env);
    return check_status();
}
