#include "repl/prompt/editor.h"

#include "repl/prompt/complete.h"
#include "repl/prompt/search.h"
#include "repl/stream.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

/* Between these the terminal marks what is pasted. */
#define MARK_PASTES "\033[?2004h"
#define STOP_MARKING "\033[?2004l"
#define PASTE_END "\033[201~"

enum {
    LISTED_CANDIDATES = 200
};

struct editor {
    shell *shell;
    EditLine *line; /* NULL for plain reading */
    text label;
    history_search search;
    text paste;
    size_t pasted; /* bytes of it that have been handed out */
};

static editor *editor_of(EditLine *line)
{
    void *data = NULL;
    el_get(line, EL_CLIENTDATA, &data);
    return data;
}

static char *label_of(EditLine *line)
{
    editor *e = editor_of(line);
    return e->search.active ? e->search.label.bytes : e->label.bytes;
}

/* libedit redraws only between commands, so this takes one key and calls itself again. */
static unsigned char on_search(EditLine *line, int key)
{
    (void)key;
    editor *e = editor_of(line);
    if (!search_step(&e->search, line, &e->shell->host))
        return CC_EOF;
    if (e->search.active)
        el_push(line, "\022");
    return CC_REFRESH;
}

static void list_candidates(editor *e, const completion *c)
{
    size_t width = 0;
    size_t shown = MIN(c->candidates.count, LISTED_CANDIDATES);
    for (size_t i = 0; i < shown; i++)
        width = MAX(width, strlen(c->candidates.items[i]) + 2);
    size_t per_line = MAX(stream_columns(&e->shell->output) / MAX(width, 1), 1);
    text out = {0};
    for (size_t i = 0; i < shown; i++) {
        bool last = i % per_line == per_line - 1;
        text_printf(&out, "%s%-*s", i % per_line ? "" : "\n", last ? 0 : (int)width,
                    c->candidates.items[i]);
    }
    if (shown < c->candidates.count)
        text_printf(&out, "\n... and %zu more", c->candidates.count - shown);
    fprintf(stdout, "%s\n", text_string(&out));
    text_clear(&out);
}

static unsigned char on_tab(EditLine *line, int key)
{
    (void)key;
    editor *e = editor_of(line);
    const LineInfo *state = el_line(line);
    text before = {0};
    text_add_bytes(&before, state->buffer, (size_t)(state->cursor - state->buffer));
    completion c = complete(e->shell->session, text_string(&before));
    unsigned char outcome = CC_REFRESH_BEEP;
    if (c.insertion.length > 0) {
        outcome = el_insertstr(line, c.insertion.bytes) == 0 ? CC_REFRESH : CC_ERROR;
    } else if (c.candidates.count > 1) {
        list_candidates(e, &c);
        outcome = CC_REDISPLAY;
    }
    completion_clear(&c);
    text_clear(&before);
    return outcome;
}

/* Hands libedit the next line of the paste, as if it were typed. */
static void push_pasted_line(editor *e)
{
    if (!editor_is_pasting(e))
        return;
    const char *rest = e->paste.bytes + e->pasted;
    size_t length = strcspn(rest, "\n");
    length += rest[length] == '\n';
    text line = {0};
    text_add_bytes(&line, rest, length);
    e->pasted += length;
    bool complete_line = line.bytes[length - 1] == '\n';
    text_truncate(&line, length - complete_line);
    if (line.length > 0)
        el_insertstr(e->line, line.bytes);
    if (complete_line)
        el_push(e->line, "\n");
    text_clear(&line);
}

/* In a paste no character is a command: a tab completes nothing. */
static unsigned char on_paste(EditLine *line, int key)
{
    (void)key;
    editor *e = editor_of(line);
    size_t marker = strlen(PASTE_END);
    text raw = {0};
    wchar_t c = 0;
    while (el_wgetc(line, &c) == 1) {
        utf8_add(&raw, c ? (uint32_t)c : ' ');
        if (raw.length >= marker && !strcmp(raw.bytes + raw.length - marker, PASTE_END)) {
            text_truncate(&raw, raw.length - marker);
            break;
        }
    }
    editor_drop_paste(e);
    decode_text(&e->paste, text_string(&raw), raw.length);
    text_clear(&raw);
    for (size_t i = 0; i < e->paste.length; i++)
        if ((unsigned char)e->paste.bytes[i] < ' ' && e->paste.bytes[i] != '\n')
            e->paste.bytes[i] = ' ';
    push_pasted_line(e);
    return CC_REFRESH;
}

/* Bound to a key that nobody types, which editor_read pushes. */
static unsigned char on_resume(EditLine *line, int key)
{
    (void)key;
    push_pasted_line(editor_of(line));
    return CC_REFRESH;
}

static void configure(editor *e, History *entries)
{
    static const char *const bindings[][2] = {
        {"^I", "elim-complete"},       {"\\e[200~", "elim-paste"},
        {"\\e[299~", "elim-resume"},   {"^R", "elim-search"},
        {"^W", "ed-delete-prev-word"}, {"\\e[3~", "ed-delete-next-char"},
        {"\\e[1~", "ed-move-to-beg"},  {"\\e[4~", "ed-move-to-end"},
        {"\\e[1;5D", "ed-prev-word"},  {"\\e[1;5C", "em-next-word"},
    };
    EditLine *line = e->line;
    el_set(line, EL_CLIENTDATA, e);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_SIGNAL, 1);
    el_set(line, EL_PROMPT_ESC, label_of, '\1');
    el_set(line, EL_HIST, history, entries);
    el_source(line, NULL);
    el_wset(line, EL_ADDFN, L"elim-complete", L"Complete a name", on_tab);
    el_wset(line, EL_ADDFN, L"elim-search", L"Search the history", on_search);
    el_wset(line, EL_ADDFN, L"elim-paste", L"Read pasted text", on_paste);
    el_wset(line, EL_ADDFN, L"elim-resume", L"Go on with pasted text", on_resume);
    for (size_t i = 0; i < ARRAY_LENGTH(bindings); i++)
        el_set(line, EL_BIND, bindings[i][0], bindings[i][1], NULL);
}

editor *editor_new(shell *sh, History *entries)
{
    editor *e = memory_new(1, sizeof *e);
    e->shell = sh;
    if (sh->output.capable)
        e->line = el_init("elim", stdin, stdout, stderr);
    if (e->line)
        configure(e, entries);
    return e;
}

void editor_free(editor *e)
{
    if (e->line)
        el_end(e->line);
    search_clear(&e->search);
    text_clear(&e->label);
    text_clear(&e->paste);
    free(e);
}

static editor_event read_plainly(shell *sh, const char *label, text *line)
{
    const stream *screen = sh->output.terminal ? &sh->output : &sh->errors;
    stream_write(sh, screen, label);
    for (char c = 0; c != '\n';) {
        ssize_t count = read(STDIN_FILENO, &c, 1);
        if (count == 1) {
            text_add_char(line, c ? c : ' ');
        } else if (sh->env->interrupted || count == 0 || errno != EINTR) {
            stream_write(sh, screen, "\n");
            return sh->env->interrupted ? EDITOR_CANCEL : EDITOR_END;
        }
    }
    return EDITOR_LINE;
}

/* \1 brackets what takes no room. libedit loses a sequence at the very end, so the space is last.
 */
static void set_label(editor *e, const char *label)
{
    text_truncate(&e->label, 0);
    if (e->shell->output.color)
        text_printf(&e->label, "\1" STYLE_STRONG "\1%.*s\1" STYLE_PLAIN "\1 ",
                    (int)strlen(label) - 1, label);
    else
        text_add(&e->label, label);
}

editor_event editor_read(editor *e, const char *label, text *line)
{
    shell *sh = e->shell;
    sh->env->interrupted = false;
    if (!e->line)
        return read_plainly(sh, label, line);
    set_label(e, label);
    el_resize(e->line);
    if (editor_is_pasting(e))
        el_push(e->line, "\033[299~");
    stream_write(sh, &sh->output, MARK_PASTES);
    int count = 0;
    const char *typed = el_gets(e->line, &count);
    bool got_line = typed && count > 0;
    if (got_line)
        text_add(line, typed);
    fflush(stdout);
    stream_write(sh, &sh->output, got_line ? STOP_MARKING : STOP_MARKING "\n");
    return got_line ? EDITOR_LINE : sh->env->interrupted ? EDITOR_CANCEL : EDITOR_END;
}

bool editor_is_pasting(const editor *e)
{
    return e->pasted < e->paste.length;
}

void editor_drop_paste(editor *e)
{
    text_truncate(&e->paste, 0);
    e->pasted = 0;
}
