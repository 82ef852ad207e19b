/* Interrupts statements at their n-th poll, for many n. Each time the statement must fail as
 * interrupted, leave the session's names alone, and then give its usual result. Under the
 * sanitizers this walks the cleanup paths. The statements are the examples of all commands, and
 * some that reach deep into each engine. */
#include "core/session/session.h"
#include "tests/unit/check.h"
#include "theories/theories.h"

#include <string.h>

static const char *const scripts[] = {
    "rlset pasf$ r := rlqe ex({x, y}, 3x + 5y = a and 0 <= x <= b and y >= 0);",
    "rlset pasf$ r := rlqe all(x, a <= x <= b impl ex(y, 2y <= x + a <= 3y and ncong(y, 0, 3)));",
    "rlset pasf$ r := rlexpand sub(a = 3, rlwqe ex({x, y}, y >= 4 - a*x and z >= x + y >= 0));",
    "rlset pasf$ r := rlqea ex({x, y}, 1 <= x <= 4 and 1 <= y <= 4 and abs(x - y) > 1);",
    "rlset pasf$ r := rlqe(ex(x, a < 3x < b or cong(2x, a, 4) and x = b), method = thesis);",
    "rlset ofsf$ r := rlqe all(x, x > a impl ex(y, b < y < x and (2y > c or x + y < 1)));",
    "rlset ofsf$ r := rlqe all(x, x^4 + p*x^2 + q >= 0);",
    "rlset ofsf$ r := rlcad ex(y, x^2 + y^2 < 1 and y^3 > x*a);",
    "rlset ofsf$ r := rlqea ex({x, y}, x^3 + y = 2 and y^2 = x + 3);",
    "rlset ofsf$ r := rlqe ex({x, y, z}, x^2 + y^2 + z^2 < 1 and x*y*z > 1);",
    "rlset ofsf$ r := rlcnf(a > 0 and b > 0 or a*b < c equiv abs(c) = 1);",
    "rlset acfsf$ r := rlqe all(x, x^2 + p*x + q = 0 impl x^2 = 1 or a*x = 0);",
    "rlset(dlo, first)$ r := rlqe all(x, x < a impl ex(y, x < y and y < b and y <> c));",
    "rlset discrete$ r := rlqe ex(x, a < x and x < b and x <> c);",
    "rlset ibalp$ r := rlqe all(p, ex(q, (P equiv Q) and (Q or R) and (S impl P or T)));",
    "rlset(talp, {o, 0}, {g, 2})$ r := rlqe all(x, ex(y, z = g(x, y)) impl x <> o);",
    "procedure f(n); if n = 0 then {} else (x + n)^n . f(n - 1)$ r := for each p in f 9 sum p;",
};

typedef struct observer {
    text printed;
    uint64_t polls; /* to allow the next statement; 0 for all */
    elim_env *env;
} observer;

static void on_result(void *context, const session_result *result)
{
    text_add(&((observer *)context)->printed, result->text);
}

static void on_before(void *context, const session_statement *statement)
{
    observer *o = context;
    if (statement->depth == 0)
        o->env->polls_left = o->polls;
}

static char *describe_names(session *s)
{
    text description = {0};
    name_entry_list names = {0};
    session_list_names(s, &names);
    env_begin_command(session_env(s));
    for (size_t i = 0; i < names.count; i++) {
        text_printf(&description, " %s ", names.items[i].name);
        if (names.items[i].value)
            session_print(s, &description, names.items[i].value);
    }
    text_printf(&description, "%p", (const void *)session_context(s));
    vector_clear(&names);
    return text_take(&description);
}

static source *source_of(const char *bytes, size_t count)
{
    source *made = source_new("script");
    source_feed(made, bytes, count);
    source_finish(made);
    return made;
}

/* Runs the script with each statement interrupted once at that poll, and then again in full.
 * Returns what it printed; *interrupted tells whether any statement got as far as that poll. */
static char *run_script(const char *script, uint64_t poll, bool *interrupted)
{
    session *s =
        session_open(&(session_options){.contexts = theories_contexts, .without_files = true});
    observer o = {.env = session_env(s)};
    session_listen(s, &(session_listener){.result = on_result, .before = on_before, .context = &o});
    source *input = source_of(script, strlen(script));
    *interrupted = false;
    for (run_status status = RUN_DONE; status == RUN_DONE;) {
        size_t start = input->position;
        char *before = describe_names(s);
        o.polls = poll;
        status = session_run(s, input);
        bool reached = poll > 0 && o.env->polls_left == 0 && status != RUN_EMPTY;
        o.env->polls_left = o.polls = 0;
        if (reached && status == RUN_FAILED && CHECK(session_failure(s) == FAILURE_INTERRUPT)) {
            char *after = describe_names(s);
            if (!CHECK(!strcmp(before, after)))
                fprintf(stderr, "  %s became %s in: %s\n", before, after, script);
            free(after);
            *interrupted = true;
            source *again = source_of(input->content.bytes + start, input->position - start);
            status = session_run(s, again);
            source_free(again);
        }
        free(before);
    }
    source_free(input);
    session_close(s);
    return text_take(&o.printed);
}

static size_t check_script(const char *script, uint64_t growth)
{
    bool interrupted;
    size_t runs = 0;
    char *expected = run_script(script, 0, &interrupted);
    interrupted = true;
    for (uint64_t poll = 1; interrupted; poll += 1 + poll / growth, runs++) {
        char *printed = run_script(script, poll, &interrupted);
        if (!CHECK(!strcmp(printed, expected)))
            fprintf(stderr, "  at poll %zu of: %s\n", (size_t)poll, script);
        free(printed);
    }
    free(expected);
    return runs;
}

int main(void)
{
    const char *scale = getenv("ELIM_TEST_SCALE");
    uint64_t density = scale && strtod(scale, NULL) > 1 ? (uint64_t)strtod(scale, NULL) : 1;
    for (size_t i = 0; i < ARRAY_LENGTH(scripts); i++)
        if (!CHECK(check_script(scripts[i], 4 * density) > 8))
            fprintf(stderr, "  too few polls in: %s\n", scripts[i]);
    session *s = session_open(&(session_options){.contexts = theories_contexts});
    command_entry_list commands = {0};
    session_list_commands(s, &commands);
    for (size_t i = 0; i < commands.count; i++)
        check_script(commands.items[i].command->example, 2 * density);
    vector_clear(&commands);
    session_close(s);
    return check_status();
}
