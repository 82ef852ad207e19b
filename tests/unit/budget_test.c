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

int main(void)
{
    elim_env *env = env_new();
    test_a_quota_forgets_its_own_failure(env);
    test_a_quota_keeps_an_earlier_failure(env);
    env_free(env);
    return check_status();
}
