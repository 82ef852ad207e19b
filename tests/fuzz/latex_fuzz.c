/* The LaTeX reader, and the evaluation of what it reads. The first byte picks the context. */
#include "core/syntax/latex.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t count = 0;
    while (theories_contexts[count])
        count++;
    if (!size || !count)
        return 0;
    const context_declaration *context = theories_contexts[data[0] % count];
    session *s = fuzz_open();
    elim_env *env = session_env(s);
    env_begin_command(env);
    text expression = {0};
    if (session_set_context(s, context->name) &&
        latex_translate(env, &expression, (const char *)data + 1, size - 1, &context->notation))
        session_evaluate(s, text_string(&expression));
    text_clear(&expression);
    session_close(s);
    return 0;
}
