/* The environment's life, its failure and its switches. */
#include "core/base/env.h"

enum {
    DEFAULT_STACK_LIMIT = 4 << 20
};

elim_env *env_new(void)
{
    elim_env *env = memory_new(1, sizeof *env);
    env->stack_limit = DEFAULT_STACK_LIMIT;
    env_begin_command(env);
    return env;
}

void env_free(elim_env *env)
{
    if (!env)
        return;
    heap_clear(&env->heap);
    map_clear(&env->switches);
    vector_clear(&env->tuned);
    vector_clear(&env->asides);
    vector_clear(&env->accounts);
    text_clear(&env->message);
    free(env);
}

/* A failure that can be recovered from must not hide a limit or an interrupt. */
PRINTF_LIKE(3, 0)
static void record(elim_env *env, failure kind, const char *format, va_list arguments)
{
    bool recoverable = env->failure == FAILURE_QUOTA || env->failure == FAILURE_UNSUPPORTED;
    if (env_failed(env) && !(recoverable && kind >= FAILURE_TIME))
        return;
    text message = {0}; /* an argument may be the previous message */
    text_vprintf(&message, format, arguments);
    text_clear(&env->message);
    env->message = message;
    env->failure = kind;
}

void *env_fail_as(elim_env *env, failure kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(env, kind, format, arguments);
    va_end(arguments);
    return NULL;
}

void *env_fail(elim_env *env, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(env, FAILURE_INPUT, format, arguments);
    va_end(arguments);
    return NULL;
}

void *env_unsupported(elim_env *env, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(env, FAILURE_UNSUPPORTED, format, arguments);
    va_end(arguments);
    return NULL;
}

bool env_recover(elim_env *env, failure kind)
{
    if (env->failure != kind)
        return false;
    env->failure = FAILURE_NONE;
    return true;
}

bool env_switch(const elim_env *env, const switch_declaration *which)
{
    const map_entry *setting = map_find(&env->switches, which);
    return setting ? setting->number != 0 : which->initially_on;
}

void env_set_switch(elim_env *env, const switch_declaration *which, bool on)
{
    map_enter(&env->switches, which)->number = on;
}
