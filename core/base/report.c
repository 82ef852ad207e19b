/* Notices and progress, on their way to the listener. */
#include "core/base/env.h"

#include <stdio.h>

void env_notice(elim_env *env, const char *format, ...)
{
    if (!env->listener.notice || env_failed(env) || env->asides.count > 0)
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
