#include "repl/mark.h"

#include "repl/limits/guard.h"
#include "repl/mark_sheet.h"
#include "repl/report.h"
#include "repl/stream.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define SECONDS_FOR_AN_ANSWER 5
#define LARGEST_HAND_IN_MIB 16

static bool is_document(const char *bytes)
{
    static const char *const signatures[] = {"PK\3\4", "%PDF-", "{\\rtf", "\xd0\xcf\x11\xe0"};
    for (size_t i = 0; i < ARRAY_LENGTH(signatures); i++)
        if (strncmp(bytes, signatures[i], strlen(signatures[i])) == 0)
            return true;
    return false;
}

/* NULL if the file is of no use; then `problem` says why. One that cannot be read is an error. */
static hand_in *read_hand_in(shell *sh, const char *name, text *problem)
{
    FILE *file = fopen(name, "rb");
    text bytes = {0};
    char chunk[BUFSIZ];
    size_t limit = (size_t)LARGEST_HAND_IN_MIB << 20;
    while (file && !feof(file) && !ferror(file) && bytes.length <= limit)
        text_add_bytes(&bytes, chunk, fread(chunk, 1, sizeof chunk, file));
    if (!file || ferror(file)) {
        text_add(problem, strerror(errno));
        report_problem(sh, name, text_string(problem));
        shell_note_status(sh, STATUS_ERROR);
    } else if (bytes.length > limit) {
        text_printf(problem, "the file is larger than %d MiB", LARGEST_HAND_IN_MIB);
    } else if (is_document(text_string(&bytes))) {
        text_add(problem, "the file is a document or an archive; save it as plain text");
    }
    hand_in *h = problem->length ? NULL : hand_in_new(text_string(&bytes), bytes.length);
    if (file)
        fclose(file);
    text_clear(&bytes);
    return h;
}

/* A standby takes over if the answer is stuck where nothing polls, or has used up the memory. */
static mark mark_guarded(shell *sh, const char *name, const hand_in *h, size_t index)
{
    env_begin_command(sh->env);
    guard_enter(&(place){.file = name, .line = 1, .column = 1}, true);
    bool is_standby = env_failed(sh->env);
    mark m = marking_mark(sh->session, h, index);
    if (sh->env->failure == FAILURE_MEMORY && !is_standby)
        guard_hand_over(FAILURE_MEMORY);
    guard_leave();
    if (sh->env->failure == FAILURE_INTERRUPT)
        shell_note_status(sh, STATUS_INTERRUPT);
    return m;
}

static void mark_file(shell *sh, mark_sheet *sheet, const char *name)
{
    text problem = {0};
    hand_in *h = read_hand_in(sh, name, &problem);
    mark *marks = memory_new(sheet->exercises.count, sizeof *marks);
    for (size_t i = 0; i < sheet->exercises.count && sh->status != STATUS_INTERRUPT; i++)
        marks[i] = h ? mark_guarded(sh, name, h, i)
                     : (mark){MARK_UNREADABLE, 0, memory_copy_string(text_string(&problem))};
    vector_push(&sheet->files, (marked_file){name, marks});
    hand_in_free(h);
    text_clear(&problem);
}

static void mark_files(shell *sh, const options *o, size_t first)
{
    mark_sheet sheet = {0};
    for (size_t i = 0; i < exercise_count(sh->session); i++)
        vector_push(&sheet.exercises, exercise_at(sh->session, i));
    if (o->time_given || sh->env->time_limit <= 0)
        sh->env->time_limit = o->time_given ? o->time_limit : SECONDS_FOR_AN_ANSWER;
    for (size_t i = first; i < o->jobs.count && sh->status != STATUS_INTERRUPT; i++)
        mark_file(sh, &sheet, o->jobs.items[i].argument);
    text out = {0};
    if (sh->status != STATUS_INTERRUPT)
        (o->json ? mark_sheet_json : o->csv ? mark_sheet_csv : mark_sheet_table)(&out, &sheet);
    stream_write(sh, &sh->output, text_string(&out));
    text_clear(&out);
    mark_sheet_clear(&sheet);
}

exit_status mark_run(const options *o)
{
    options for_key = *o;
    for_key.json = false;
    shell sh;
    shell_open(&sh, &for_key);
    marking_mute(sh.session);
    size_t key = options_first_file(o);
    for (size_t i = 0; i <= key && shell_run_job(&sh, &o->jobs.items[i]); i++)
        continue;
    if (sh.status == STATUS_OK && exercise_count(sh.session) == 0) {
        report_problem(&sh, o->jobs.items[key].argument,
                       "the key declares no exercise; see 'help exercise;'");
        shell_note_status(&sh, STATUS_ERROR);
    }
    if (sh.status == STATUS_OK)
        mark_files(&sh, o, key + 1);
    exit_status status = sh.output_lost ? STATUS_ERROR : sh.status;
    shell_close(&sh);
    flint_cleanup_master();
    return status;
}
