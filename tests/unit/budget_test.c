/* Quotas and turns. */
#include "core/base/env.h"
#include "tests/unit/check.h"

static void spin(elim_env *env)
{
    while (!env_should_stop(env))
        continue;
}

static void test_a_quota_forgets_its_own_failure(elim_env *env)
{
    env_quota outer = env_quota_begin(env, 1000);
    env_quota inner = env_quota_begin(env, 10);
    spin(env);
    CHECK(env_quota_end(env, inner));
    CHECK(!env_should_stop(env));
    CHECK(!env_quota_end(env, outer));
}

/* Else the outer attempt would seem to have ended in time, with whatever it had at its failure. */
static void test_a_quota_keeps_an_earlier_failure(elim_env *env)
{
    env_quota outer = env_quota_begin(env, 10);
    spin(env);
    env_quota inner = env_quota_begin(env, 1000);
    CHECK(!env_quota_end(env, inner));
    CHECK(env_failed(env));
    CHECK(env_quota_end(env, outer));
}

static void test_the_method_that_needs_less_wins(elim_env *env)
{
    const uint64_t needs[] = {100000, 700};
    uint64_t start = env->work;
    env_turns turns = {.steps = {100, 100}, .growth = 2};
    while (env_next_turn(env, &turns))
        for (uint64_t i = 0; i < needs[turns.method] && !env_should_stop(env); i++)
            continue;
    CHECK(turns.method == 1);
    CHECK(!env_failed(env));
    CHECK(env->work - start < 5 * needs[1]);
}

int main(void)
{
    elim_env *env = env_new();
    test_a_quota_forgets_its_own_failure(env);
    test_a_quota_keeps_an_earlier_failure(env);
    test_the_method_that_needs_less_wins(env);
    env_free(env);
    return check_status();
}
