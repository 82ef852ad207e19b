#define _GNU_SOURCE /* pthread_getattr_np */

#include "api/elim.h"

#include "core/session/show/show.h"
#include "core/session/show/steps.h"
#include "theories/theories.h"

#include <pthread.h>
#include <string.h>

struct elim_session {
    session *session;
    step_trace trace;
    unsigned depth; /* of the running statement */
    text result, tree, output, notices, error;
};

/* Half of what is left of the calling thread's stack, or of a small stack if that is unknown. */
static size_t usable_stack(void)
{
    size_t left = (size_t)512 << 10;
#ifdef __linux__
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        void *floor = NULL;
        size_t size = 0;
        uintptr_t here = (uintptr_t)__builtin_frame_address(0);
        if (pthread_attr_getstack(&attributes, &floor, &size) == 0 &&
            here - (uintptr_t)floor < size)
            left = here - (uintptr_t)floor;
        pthread_attr_destroy(&attributes);
    }
#endif
    return MIN(left / 2, (size_t)256 << 20);
}

static void on_before(void *context, const session_statement *statement)
{
    elim_session *handle = context;
    handle->depth = statement->depth;
    text_truncate(&handle->result, 0);
    text_truncate(&handle->tree, 0);
}

static void on_after(void *context, const session_statement *statement, const value *result)
{
    elim_session *handle = context;
    steps_finish(handle->session, &handle->trace, &handle->output);
    handle->depth = statement->depth - (statement->depth > 0);
    if (!result) {
        text_truncate(&handle->result, 0);
        text_truncate(&handle->tree, 0);
    }
}

static void on_result(void *context, const session_result *result)
{
    elim_session *handle = context;
    steps_finish(handle->session, &handle->trace, &handle->output);
    show_result(handle->session, &handle->output, result);
    text_add_char(&handle->output, '\n');
    if (handle->depth == 0) {
        session_print(handle->session, &handle->result, result->value);
        show_json(handle->session, &handle->tree, result->value);
    }
}

static void on_write(void *context, const char *line)
{
    elim_session *handle = context;
    text_printf(&handle->output, "%s\n", line);
}

static void on_notice(void *context, const char *message)
{
    elim_session *handle = context;
    text_printf(&handle->notices, "%s\n", message);
}

static void on_error(void *context, const session_error *error)
{
    elim_session *handle = context;
    text_truncate(&handle->error, 0);
    text_printf(&handle->error, "%s:%zu:%zu: %s", error->place.file, error->place.line,
                error->place.column, error->message);
}

static bool on_print(void *context, text *out, const value *v)
{
    const elim_session *handle = context;
    return show_print(handle->session, out, v);
}

static void on_step(void *context, const explained_step *step)
{
    elim_session *handle = context;
    steps_add(handle->session, &handle->trace, step, NULL, &handle->output);
}

const char *elim_version(void)
{
    return ELIM_VERSION;
}

elim_session *elim_open(unsigned flags)
{
    elim_session *handle = memory_new(1, sizeof *handle);
    handle->session = session_open(&(session_options){
        .contexts = theories_contexts,
        .command_tables = show_command_tables,
        .switch_tables = show_switch_tables,
        .without_files = flags & ELIM_NO_FILES,
    });
    session_listener listener = {
        .result = on_result,
        .write = on_write,
        .echo = on_write,
        .notice = on_notice,
        .error = on_error,
        .before = on_before,
        .after = on_after,
        .print = on_print,
        .step = on_step,
        .context = handle,
    };
    session_listen(handle->session, &listener);
    return handle;
}

static void forget_texts(elim_session *handle)
{
    text *texts[] = {&handle->result, &handle->tree, &handle->output, &handle->notices,
                     &handle->error};
    for (size_t i = 0; i < ARRAY_LENGTH(texts); i++)
        text_clear(texts[i]);
}

void elim_close(elim_session *handle)
{
    if (!handle)
        return;
    session_close(handle->session);
    forget_texts(handle);
    free(handle);
    flint_cleanup(); /* this thread's caches, which FLINT fills again when it needs them */
}

static elim_status status_of(failure kind)
{
    switch (kind) {
    case FAILURE_TIME:
        return ELIM_TIME_LIMIT;
    case FAILURE_MEMORY:
        return ELIM_MEMORY_LIMIT;
    case FAILURE_INTERRUPT:
        return ELIM_INTERRUPTED;
    default:
        return ELIM_ERROR;
    }
}

elim_status elim_evaluate(elim_session *handle, const char *statements)
{
    elim_env *env = session_env(handle->session);
    env->interrupted = false;
    env->stack_limit = usable_stack();
    source *input = source_of_bytes("input", statements, strlen(statements));
    forget_texts(handle); /* only now, as the statements may be an earlier result */
    if (session_has_quit(handle->session)) {
        source_free(input);
        text_add(&handle->error, "input:1:1: the session has been ended by quit");
        return ELIM_ERROR;
    }
    run_status outcome = RUN_DONE;
    while (outcome == RUN_DONE)
        outcome = session_run(handle->session, input);
    source_free(input);
    if (outcome == RUN_FAILED)
        return status_of(session_failure(handle->session));
    text_clear(&handle->error);
    return ELIM_OK;
}

const char *elim_result(const elim_session *handle)
{
    return text_string(&handle->result);
}

const char *elim_result_json(const elim_session *handle)
{
    return handle->tree.length ? handle->tree.bytes : "null";
}

const char *elim_output(const elim_session *handle)
{
    return text_string(&handle->output);
}

const char *elim_notices(const elim_session *handle)
{
    return text_string(&handle->notices);
}

const char *elim_error(const elim_session *handle)
{
    return text_string(&handle->error);
}

void elim_set_limits(elim_session *handle, double seconds, size_t bytes)
{
    elim_env *env = session_env(handle->session);
    env->time_limit = seconds > 0 ? seconds : 0;
    env->memory_limit = bytes;
}

void elim_interrupt(elim_session *handle)
{
    session_env(handle->session)->interrupted = true;
}
