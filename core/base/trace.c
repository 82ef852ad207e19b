#include "core/base/trace.h"

#include "core/base/env.h"

bool trace_begin(elim_env *env)
{
    if (!env->explaining || !env->listener.step || env_failed(env))
        return false;
    vector_push(&env->asides, (trace_aside){env->work, env->work_limit, env->scratch_count});
    env->work_limit = UINT64_MAX;
    return true;
}

void trace_end(elim_env *env)
{
    trace_aside aside = vector_pop(&env->asides);
    env->next_review -= MIN(env->next_review, env->work - aside.work);
    env->work = aside.work;
    env->work_limit = aside.work_limit;
    env->scratch_count = aside.scratch_count;
    env_recover(env, FAILURE_UNSUPPORTED);
}

void trace_step(elim_env *env, const char *rule, const struct formula *part,
                const struct formula *before, const struct formula *after, const char *format, ...)
{
    if (env_failed(env))
        return;
    text detail = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&detail, format, arguments);
    va_end(arguments);
    explained_step step = {env->explain_depth, rule, text_string(&detail), part, before, after};
    env->listener.step(env->listener.context, &step);
    text_clear(&detail);
}

void explain_indent(elim_env *env)
{
    env->explain_depth++;
}

void explain_outdent(elim_env *env)
{
    if (env->explain_depth > 0)
        env->explain_depth--;
}

bool explain_pause(elim_env *env)
{
    bool paused = env->explaining;
    env->explaining = false;
    return paused;
}

void explain_resume(elim_env *env, bool paused)
{
    env->explaining = paused;
}
