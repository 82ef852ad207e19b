/* The SMT-LIB reader and its commands. */
#include "core/session/smtlib/smtlib.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    session *s = fuzz_open();
    elim_env *env = session_env(s);
    smtlib *solver = smtlib_new(env, theories_contexts);
    source *input = fuzz_source(data, size);
    text response = {0};
    for (int i = 0; i < FUZZ_STATEMENTS && smtlib_run(solver, input, &response) <= RUN_FAILED; i++)
        if (env->failure >= FAILURE_TIME || !env->polls_left)
            break;
    text_clear(&response);
    source_free(input);
    smtlib_free(solver);
    session_close(s);
    return 0;
}
