#include "repl/status.h"

#include "repl/stream.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t is_shown;

/* A signal handler can use neither malloc nor printf. */
typedef struct status_line {
    char bytes[256];
    size_t length, limit;
} status_line;

static void add(status_line *line, const char *string)
{
    while (*string && line->length < line->limit)
        line->bytes[line->length++] = *string++;
}

static void add_number(status_line *line, size_t n)
{
    if (n >= 10)
        add_number(line, n / 10);
    add(line, (const char[]){(char)('0' + n % 10), '\0'});
}

static void add_progress(status_line *line, env_progress progress)
{
    progress.subject[sizeof progress.subject - 1] = '\0'; /* it may be half written */
    if (progress.method) {
        add(line, progress.method);
        add(line, ": ");
    }
    add(line, progress.phase ? progress.phase : "working");
    if (progress.phase && *progress.subject) {
        add(line, " ");
        add(line, progress.subject);
    }
    if (progress.phase && progress.size > 0) {
        add(line, ", size ");
        add_number(line, progress.size);
    }
}

void status_draw(const elim_env *env, const stream *errors)
{
    size_t tenths = (size_t)(10 * env_elapsed(env));
    if (tenths < 10)
        return;
    status_line line = {.limit = sizeof line.bytes};
    add(&line, errors->color ? "\r" STYLE_FAINT : "\r");
    size_t room = MAX(stream_columns(errors), 4) - 3; /* the terminal may add ^C */
    line.limit = MIN(line.length + room, sizeof line.bytes / 2);
    add_number(&line, tenths / 10);
    add(&line, ".");
    add_number(&line, tenths % 10);
    add(&line, " s  ");
    add_progress(&line, env->progress);
    add(&line, "  (Ctrl-C stops)");
    line.limit = sizeof line.bytes;
    add(&line, errors->color ? STYLE_PLAIN "\033[K" : "\033[K");
    is_shown = write(errors->descriptor, line.bytes, line.length) > 0;
}

void status_erase(void)
{
    if (is_shown)
        is_shown = write(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE)) < 0;
}
