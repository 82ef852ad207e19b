/* Reading a line from the terminal: with libedit, or plainly where the terminal can do no more. */
#ifndef ELIM_REPL_PROMPT_EDITOR_H
#define ELIM_REPL_PROMPT_EDITOR_H

#include "repl/shell.h"

#include <histedit.h>

typedef struct editor editor;

typedef enum editor_event {
    EDITOR_LINE,
    EDITOR_CANCEL, /* Ctrl-C */
    EDITOR_END,    /* Ctrl-D */
} editor_event;

editor *editor_new(shell *sh, History *entries);
void editor_free(editor *e);

/* Shows the label, which ends in a space, and appends the line with its end. */
editor_event editor_read(editor *e, const char *label, text *line);

/* A paste is handed out line by line. */
bool editor_is_pasting(const editor *e);
void editor_drop_paste(editor *e);

#endif
