#include "repl/prompt/search.h"

#include <string.h>
#include <wchar.h>

enum {
    KEY_CANCEL = 'G' - '@',
    KEY_BACKSPACE = 'H' - '@',
    KEY_EARLIER = 'R' - '@',
    KEY_DELETE = 0x7f,
};

static void replace_line(EditLine *line, const char *content)
{
    const LineInfoW *state = el_wline(line);
    int length = (int)(state->lastchar - state->buffer);
    el_cursor(line, length);
    el_deletestr(line, length);
    if (*content)
        el_insertstr(line, content);
}

/* Shows the newest entry before `end` that holds the wanted text. */
static bool show_match(history_search *s, EditLine *line, const show_host *host, size_t end)
{
    while (s->wanted.length > 0 && end-- > 0) {
        if (strstr(host->history.items[end], s->wanted.bytes)) {
            s->found = end;
            replace_line(line, host->history.items[end]);
            return true;
        }
    }
    return s->wanted.length == 0;
}

static void set_label(history_search *s, bool found)
{
    text_truncate(&s->label, 0);
    text_printf(&s->label, "%s '%s': ", found ? "search" : "not found", text_string(&s->wanted));
}

static void drop_last_character(text *t)
{
    size_t end = t->length;
    while (end > 0 && (t->bytes[--end] & 0xc0) == 0x80)
        continue;
    text_truncate(t, end);
}

bool search_step(history_search *s, EditLine *line, const show_host *host)
{
    size_t count = host->history.count;
    if (!s->active) {
        const LineInfo *state = el_line(line);
        *s = (history_search){.active = true, .found = count};
        text_add_bytes(&s->original, state->buffer, (size_t)(state->lastchar - state->buffer));
        set_label(s, true);
        return true;
    }
    wchar_t key = 0;
    if (el_wgetc(line, &key) != 1) {
        search_clear(s);
        return false;
    }
    if (key == KEY_EARLIER) {
        set_label(s, show_match(s, line, host, s->found));
    } else if (key == KEY_BACKSPACE || key == KEY_DELETE) {
        drop_last_character(&s->wanted);
        set_label(s, show_match(s, line, host, count));
    } else if (key >= ' ') {
        utf8_add(&s->wanted, (uint32_t)key);
        set_label(s, show_match(s, line, host, MIN(s->found + 1, count)));
    } else {
        if (key == KEY_CANCEL)
            replace_line(line, text_string(&s->original));
        else if (key)
            el_push(line, (const char[]){(char)key, '\0'});
        search_clear(s);
    }
    return true;
}

void search_clear(history_search *s)
{
    s->active = false;
    text_clear(&s->wanted);
    text_clear(&s->label);
    text_clear(&s->original);
}
