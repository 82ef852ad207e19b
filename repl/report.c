#include "repl/report.h"

#include "repl/limits/guard.h"
#include "repl/stream.h"

#include <string.h>

enum {
    LONGEST_RESULT = 200, /* lines on a terminal */
    LINES_OF_CUT_RESULT = 15,
    EXCERPT_BEFORE = 70, /* bytes of a long line around an error */
    EXCERPT_AFTER = 50,
};

/* `lines` is cleared. */
static void write_steps(shell *sh, text *lines)
{
    if (sh->options->json && lines->length > 0)
        record_add_lines(&sh->record.steps, text_string(lines));
    else if (lines->length > 0)
        stream_write(sh, &sh->output, text_string(lines));
    text_clear(lines);
}

void report_end_of_statement(shell *sh)
{
    text lines = {0};
    steps_finish(sh->session, &sh->trace, &lines);
    write_steps(sh, &lines);
}

/* The bytes that fill so many lines of the terminal. */
static size_t screenful(const char *string, size_t lines, size_t columns)
{
    size_t at = 0;
    for (size_t column = 0; string[at] && lines > 0;) {
        if (utf8_next(string, &at) == '\n' || (++column == columns && string[at] != '\n')) {
            column = 0;
            lines--;
        }
    }
    return at;
}

static void cut_for_terminal(shell *sh, text *printed, const value *v)
{
    size_t columns = stream_columns(&sh->output);
    if (screenful(text_string(printed), LONGEST_RESULT, columns) == printed->length)
        return;
    size_t characters = utf8_length(printed->bytes, printed->length);
    text_truncate(printed, screenful(printed->bytes, LINES_OF_CUT_RESULT, columns));
    text note = {0};
    text_add(&note, printed->bytes[printed->length - 1] == '\n' ? "... " : "\n... ");
    if (v->kind == VALUE_FORMULA)
        text_printf(&note, "%zu atoms, ", v->formula->atom_count);
    else if (v->kind == VALUE_LIST || v->kind == VALUE_TABLE)
        text_printf(&note, "%zu %s, ", v->count, v->kind == VALUE_LIST ? "items" : "rows");
    text_printf(&note, "%zu characters. To see it all: ", characters);
    if (sh->at_prompt && sh->record.depth == 0)
        text_printf(&note, "write ws(%zu);", sh->number);
    else
        text_add(&note, "use write, or send the output to a file.");
    text_add(printed, sh->output.color ? STYLE_PLAIN : "");
    stream_add_styled(&sh->output, printed, STYLE_NOTICE, text_string(&note));
    text_clear(&note);
}

static void on_result(void *context, const session_result *result)
{
    shell *sh = context;
    report_end_of_statement(sh);
    if (sh->options->json) {
        record_result(&sh->record, sh->session, result);
        return;
    }
    text printed = {0};
    show_result(sh->session, &printed, result);
    bool prose = result->value->kind == VALUE_TEXT;
    if (sh->output.terminal && !prose)
        cut_for_terminal(sh, &printed, result->value);
    if (!env_failed(sh->env))
        stream_write_styled(sh, &sh->output, prose ? NULL : STYLE_RESULT, text_string(&printed),
                            "\n");
    text_clear(&printed);
}

static void write_lines(shell *sh, const char *style, const char *lines)
{
    if (sh->options->json)
        record_add_lines(&sh->record.output, lines);
    else
        stream_write_styled(sh, &sh->output, style, lines, "\n");
}

static void on_write(void *context, const char *line)
{
    write_lines(context, NULL, line);
}

static void on_echo(void *context, const char *lines)
{
    const shell *sh = context;
    if (!sh->options->demo)
        write_lines(context, STYLE_STRONG, lines);
}

/* Control characters from a file must not reach the terminal. */
static void add_harmless(text *out, const char *bytes, size_t count, bool keep_lines)
{
    for (size_t i = 0; i < count; i++) {
        bool control = (unsigned char)bytes[i] < ' ' || bytes[i] == 0x7f;
        text_add_char(out, control && !(keep_lines && bytes[i] == '\n') ? ' ' : bytes[i]);
    }
}

/* Ends the line that `out` has begun. A terminal would break it within a word. */
static void add_message(const stream *s, text *out, size_t column, const char *message)
{
    size_t columns = s->terminal ? stream_columns(s) : SIZE_MAX;
    while (*message) {
        size_t length = 1 + strcspn(message + 1, " \n"), width = utf8_length(message, length);
        bool breaks = *message == ' ' && column + width > columns;
        text_add(out, breaks ? "\n   " : "");
        column = breaks ? 3 + width : *message == '\n' ? width - 1 : column + width;
        add_harmless(out, message, length, true);
        message += length;
    }
    text_add_char(out, '\n');
}

static void on_notice(void *context, const char *message)
{
    shell *sh = context;
    if (sh->options->json) {
        record_add_lines(&sh->record.notices, message);
        return;
    }
    const stream *s = &sh->channels[SMT_DIAGNOSTIC_CHANNEL];
    text line = {0};
    stream_add_styled(s, &line, STYLE_NOTICE, "note: ");
    add_message(s, &line, strlen("note: "), message);
    stream_write(sh, s, text_string(&line));
    text_clear(&line);
}

/* The line, or the part of it around the place, and a caret below. */
static void add_excerpt(const stream *s, text *out, const place *where)
{
    const char *line = where->line_text;
    size_t offset = MIN(where->line_offset, where->line_length);
    size_t start = offset - MIN(offset, EXCERPT_BEFORE);
    size_t end = MIN(where->line_length, start + EXCERPT_BEFORE + EXCERPT_AFTER);
    while (start < offset && (line[start] & 0xc0) == 0x80)
        start++;
    while (end < where->line_length && (line[end] & 0xc0) == 0x80)
        end++;
    const char *lead = start > 0 ? "  ... " : "  ";
    text_add(out, lead);
    add_harmless(out, line + start, end - start, false);
    text_add(out, end < where->line_length ? " ...\n" : "\n");
    text_repeat(out, ' ', strlen(lead) + utf8_length(line + start, offset - start));
    stream_add_styled(s, out, STYLE_CARET, "^");
    text_add_char(out, '\n');
}

static void on_error(void *context, const session_error *error)
{
    shell *sh = context;
    /* Freed memory may stay with the process and count against the next statement. A standby never
     * had it, and reports the failure itself. */
    if (error->kind == FAILURE_MEMORY && sh->record.depth == 0)
        guard_hand_over(FAILURE_MEMORY);
    report_end_of_statement(sh);
    if (sh->options->json) {
        record_error(&sh->record, error);
        return;
    }
    text out = {0};
    if (error->kind == FAILURE_INTERRUPT && sh->errors.terminal) /* after the terminal's own ^C */
        text_add(&out, sh->errors.capable ? ERASE_LINE : "\n");
    size_t start = out.length;
    add_harmless(&out, error->place.file, strlen(error->place.file), false);
    text_printf(&out, ":%zu:%zu: ", error->place.line, error->place.column);
    size_t column = out.length - start + strlen("error: ");
    stream_add_styled(&sh->errors, &out, STYLE_ERROR, "error: ");
    add_message(&sh->errors, &out, column, error->message);
    if (error->place.line_length > 0)
        add_excerpt(&sh->errors, &out, &error->place);
    stream_write(sh, &sh->errors, text_string(&out));
    text_clear(&out);
}

void report_problem(shell *sh, const char *subject, const char *reason)
{
    text out = {0};
    if (sh->options->json) {
        place where = {.file = subject};
        record_begin(&sh->record, &(session_statement){where, .text = ""});
        record_error(&sh->record, &(session_error){where, reason, FAILURE_INPUT});
        record_finish(&sh->record, NULL, 0, &out);
    } else {
        text_printf(&out, "elim: %s: %s\n", subject, reason);
    }
    stream_write(sh, sh->options->json ? &sh->output : &sh->errors, text_string(&out));
    text_clear(&out);
}

static bool on_print(void *context, text *out, const value *v)
{
    const shell *sh = context;
    return show_print(sh->session, out, v);
}

static void on_step(void *context, const explained_step *step)
{
    shell *sh = context;
    text lines = {0};
    bool styled = sh->output.color && !sh->options->json;
    if (steps_add(sh->session, &sh->trace, step, styled ? STYLE_STRONG : NULL, &lines) &&
        sh->options->json) {
        text_add(&sh->record.trace, sh->record.trace.length ? "," : "");
        steps_write_json(sh->session, step, &sh->record.trace);
    }
    write_steps(sh, &lines);
}

session_listener report_listener(shell *sh)
{
    return (session_listener){
        .result = on_result,
        .write = on_write,
        .echo = on_echo,
        .notice = on_notice,
        .error = on_error,
        .print = on_print,
        .step = on_step,
        .context = sh,
    };
}
