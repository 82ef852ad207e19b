/* Notices, progress and explained steps, on their way to the listener. */
#include "core/base/env.h"

#include <stdio.h>

void env_notice(elim_env *env, const char *format, ...)
{
    if (!env->listener.notice || env_failed(env))
        return;
    text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    env->listener.notice(env->listener.context, text_string(&message));
    text_clear(&message);
}

void env_report_progress(elim_env *env, const char *phase, const char *subject, size_t size)
{
    env->progress.phase = phase;
    env->progress.size = size;
    snprintf(env->progress.subject, sizeof env->progress.subject, "%s", subject ? subject : "");
}

void env_explain(elim_env *env, const char *rule, const struct formula *result, const char *format,
                 ...)
{
    if (!env->listener.step || env_failed(env))
        return;
    text detail = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&detail, format, arguments);
    va_end(arguments);
    explained_step step = {env->explain_depth, rule, text_string(&detail), result};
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
