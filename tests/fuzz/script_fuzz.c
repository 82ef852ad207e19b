/* The reader, the evaluator and the printers, on scripts. */
#include "tests/fuzz/fuzz.h"

#include <assert.h>
#include <string.h>

static void check_result(void *context, const session_result *result)
{
    (void)context;
    assert(result->value->kind != VALUE_NONE && result->text);
}

static void check_error(void *context, const session_error *error)
{
    (void)context;
    const place *where = &error->place;
    assert(error->message[0] && where->line_offset <= where->line_length);
    assert(!memchr(where->line_text, '\n', where->line_length));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    session *s = fuzz_open();
    session_listen(s, &(session_listener){.result = check_result, .error = check_error});
    source *input = fuzz_source(data, size);
    for (int i = 0; i < FUZZ_STATEMENTS && session_run(s, input) <= RUN_FAILED; i++)
        if (session_failure(s) >= FAILURE_TIME || !session_env(s)->polls_left)
            break;
    source_free(input);
    session_close(s);
    return 0;
}
