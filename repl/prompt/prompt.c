#include "repl/prompt/prompt.h"

#include "repl/prompt/editor.h"
#include "repl/prompt/history.h"
#include "repl/stream.h"

#include <ctype.h>
#include <string.h>

typedef struct prompt {
    shell *shell;
    editor *editor;
    history_store *history;
    source *input;
    text entry;        /* the lines since the last complete statement */
    bool has_reminded; /* that a statement ends in ; */
} prompt;

/* "pasf 3: ", and dots of the same width while a statement goes on. */
static void write_label(const prompt *p, text *label)
{
    const context_declaration *context = session_context(p->shell->session);
    text_printf(label, "%s%s%zu: ", context ? context->name : "", context ? " " : "",
                session_statement_number(p->shell->session));
    if (p->entry.length > 0)
        memset(label->bytes, '.', label->length - 1);
}

/* A newcomer's first words need no terminator. */
static void finish_plain_request(text *line)
{
    static const char *const requests[][2] = {
        {"help\n", "help;\n"}, {"?\n", "help;\n"},    {"quit\n", "quit;\n"},
        {"bye\n", "quit;\n"},  {"exit\n", "quit;\n"}, {"exit;\n", "quit;\n"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(requests); i++) {
        if (!strcmp(text_string(line), requests[i][0])) {
            text_truncate(line, 0);
            text_add(line, requests[i][1]);
        }
    }
    size_t end = strlen("help ");
    if (strncmp(text_string(line), "help ", end) != 0)
        return;
    end += strspn(line->bytes + end, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (!strcmp(line->bytes + end, "\n")) {
        text_truncate(line, end);
        text_add(line, ";\n");
    }
}

static void end_entry(prompt *p)
{
    history_add(p->history, text_string(&p->entry));
    text_truncate(&p->entry, 0);
}

static void abandon_entry(prompt *p)
{
    source_discard(p->input);
    editor_drop_paste(p->editor);
    end_entry(p);
}

static void remind_of_terminator(prompt *p)
{
    p->has_reminded = true;
    stream_write_styled(p->shell, &p->shell->errors, STYLE_FAINT,
                        "(the statement is not finished: ; ends it, Ctrl-C drops it)", "\n");
}

/* Enter on an empty line, or for the first time a line that looks like a whole statement. */
static bool seems_to_wait(const prompt *p, const text *line, bool continues)
{
    if (continues)
        return line->length == 1;
    unsigned char last = line->length > 1 ? (unsigned char)line->bytes[line->length - 2] : ' ';
    return !p->has_reminded && (last == ')' || isalnum(last));
}

static void run_line(prompt *p, text *line)
{
    shell *sh = p->shell;
    bool continues = p->entry.length > 0;
    if (!continues)
        finish_plain_request(line);
    text_add(&p->entry, line->bytes);
    source_feed(p->input, line->bytes, line->length);
    stream_fit_session(sh);
    sh->env->interrupted = false;
    run_status outcome = shell_run_source(sh, p->input);
    if (outcome == RUN_FAILED || outcome == RUN_END)
        abandon_entry(p);
    else if (outcome == RUN_EMPTY)
        end_entry(p);
    else if (!editor_is_pasting(p->editor) && seems_to_wait(p, line, continues))
        remind_of_terminator(p);
}

/* False at the end of the input. */
static bool read_and_run(prompt *p)
{
    text label = {0};
    text line = {0};
    write_label(p, &label);
    editor_event event = editor_read(p->editor, label.bytes, &line);
    bool ends = event == EDITOR_END && p->entry.length == 0;
    if (event == EDITOR_LINE)
        run_line(p, &line);
    else
        abandon_entry(p);
    text_clear(&line);
    text_clear(&label);
    return !ends;
}

void prompt_run(shell *sh)
{
    sh->at_prompt = sh->goes_on = sh->input_in_use = true;
    if (sh->options->jobs.count == 0 && !sh->options->json)
        stream_write(sh, sh->output.terminal ? &sh->output : &sh->errors,
                     "elim " ELIM_VERSION ", a shell for quantifier elimination. Type help; to "
                     "begin.\n");
    prompt p = {.shell = sh, .history = history_open(sh), .input = source_new("input")};
    p.editor = editor_new(sh, history_list(p.history));
    while (!shell_is_over(sh) && read_and_run(&p))
        continue;
    editor_free(p.editor);
    history_close(p.history);
    source_free(p.input);
    text_clear(&p.entry);
    sh->status = STATUS_OK;
}
