/* Reading and writing files: in, out, shut, and what commands use. */
#include "core/session/storage/storage.h"

#include "core/session/storage/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define FILE_MAX_MIB 1024
#define CHUNK_BYTES 16384

static bool files_allowed(session *s)
{
    return !s->options.without_files || env_fail(s->env, "this session has no access to files");
}

/* An interrupted call is reported as the interrupt that it is. */
static bool fail_with_errno(elim_env *env, const char *verb, const char *name)
{
    char reason[128] = "unknown error";
    int code = errno;
    (void)strerror_r(code, reason, sizeof reason);
    if (code == EINTR && env_should_stop(env))
        return false;
    return env_fail(env, "cannot %s \"%s\": %s", verb, name, reason);
}

const char *session_file_name(const session *s, const char *name)
{
    const char *home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    if (!home)
        return name;
    text path = {0};
    text_printf(&path, "%s%s", home, name + 1);
    return heap_string(s->env, &path);
}

/* Beside the running script if the file is there, else as it is named. */
static void locate(const session *s, const char *name, text *path)
{
    const source *script = s->now.input;
    const char *slash = script && script->is_file ? strrchr(script->name, '/') : NULL;
    if (slash && name[0] != '/') {
        text_add_bytes(path, script->name, (size_t)(slash + 1 - script->name));
        text_add(path, name);
        if (access(text_string(path), F_OK) == 0)
            return;
        text_truncate(path, 0);
    }
    text_add(path, name);
}

static bool read_path(elim_env *env, const char *path, text *bytes)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail_with_errno(env, "read", path);
    char chunk[CHUNK_BYTES];
    for (ssize_t count; !env_should_stop(env) && (count = read(file, chunk, sizeof chunk));) {
        env_spend(env, CHUNK_BYTES / 16);
        if (count < 0 && errno != EINTR)
            fail_with_errno(env, "read", path);
        else if (bytes->length > (size_t)FILE_MAX_MIB << 20)
            env_fail(env, "cannot read \"%s\": a file may have at most %d MiB", path, FILE_MAX_MIB);
        else if (count > 0)
            text_add_bytes(bytes, chunk, (size_t)count);
    }
    close(file);
    return !env_failed(env);
}

source *session_read_file(session *s, const char *name)
{
    if (!files_allowed(s))
        return NULL;
    text path = {0}, bytes = {0};
    source *input = NULL;
    locate(s, session_file_name(s, name), &path);
    if (read_path(s->env, text_string(&path), &bytes)) {
        input = source_of_bytes(text_string(&path), text_string(&bytes), bytes.length);
        input->is_file = true;
    }
    text_clear(&path);
    text_clear(&bytes);
    return input;
}

bool files_run(session *s, const char *name, bool echoes, bool is_whole_statement)
{
    if (s->file_depth == SESSION_MAX_FILE_DEPTH)
        return env_fail(s->env, "'in' may be nested at most %d deep; does \"%s\" read itself?",
                        SESSION_MAX_FILE_DEPTH, name);
    source *input = session_read_file(s, name);
    bool has_run = input && session_run_nested(s, input, echoes, is_whole_statement);
    source_free(input);
    return has_run;
}

bool session_write_file(session *s, const char *name, const char *bytes, size_t count)
{
    if (!files_allowed(s) || env_should_stop(s->env))
        return false;
    name = session_file_name(s, name);
    return destination_write(s->env, name, bytes, count) || fail_with_errno(s->env, "write", name);
}

/* 1 + its index, or 0. */
static size_t find_output(const session *s, const char *name)
{
    for (size_t i = 0; i < s->outputs.count; i++)
        if (strcmp(s->outputs.items[i].name, name) == 0)
            return i + 1;
    return 0;
}

bool files_redirect(session *s, const char *name)
{
    if (name && !find_output(s, name)) {
        if (!files_allowed(s))
            return false;
        int file = destination_open(session_file_name(s, name), false);
        FILE *stream = file < 0 ? NULL : fdopen(file, "w");
        if (!stream) {
            fail_with_errno(s->env, "write", name);
            if (file >= 0)
                close(file);
            return false;
        }
        vector_push(&s->outputs, (output_file){memory_copy_string(name), stream});
    }
    s->output = name ? find_output(s, name) : 0;
    return true;
}

bool files_shut(session *s, const char *name)
{
    size_t found = find_output(s, name);
    if (!found)
        return env_fail(s->env, "\"%s\" is not open", name);
    output_file file = s->outputs.items[found - 1];
    s->output = s->output == found ? 0 : s->output == s->outputs.count ? found : s->output;
    s->outputs.items[found - 1] = vector_last(&s->outputs);
    s->outputs.count--;
    bool is_closed = fclose(file.stream) == 0 || fail_with_errno(s->env, "write", file.name);
    free(file.name);
    return is_closed;
}

void files_close_all(session *s)
{
    while (s->outputs.count)
        files_shut(s, vector_last(&s->outputs).name);
    vector_clear(&s->outputs);
}

bool files_write_line(session *s, const char *line)
{
    if (!s->output) {
        if (s->listener.write)
            s->listener.write(s->listener.context, line);
        return true;
    }
    const output_file *file = &s->outputs.items[s->output - 1];
    return (fprintf(file->stream, "%s\n", line) >= 0 && fflush(file->stream) == 0) ||
           fail_with_errno(s->env, "write", file->name);
}

bool files_show_time(session *s)
{
    clock_t now = clock();
    if (now < s->shown_time) /* the clock starts again in a forked process */
        s->shown_time = 0;
    text line = {0};
    text_printf(&line, "Time: %ld ms", (long)((now - s->shown_time) / (CLOCKS_PER_SEC / 1000)));
    s->shown_time = now;
    return files_write_line(s, heap_string(s->env, &line));
}
