/* Ctrl-R. libedit's own search takes a regular expression, which a*x^2 is not meant as, and inserts
 * half of an arrow key that ends it. */
#ifndef ELIM_REPL_PROMPT_SEARCH_H
#define ELIM_REPL_PROMPT_SEARCH_H

#include "core/session/show/show.h"

#include <histedit.h>

typedef struct history_search {
    bool active;
    text wanted;
    text label;    /* the prompt while it is active */
    text original; /* the line before the search, for Ctrl-G */
    size_t found;  /* the entry that is shown, or the number of entries */
} history_search;

/* Starts a search, or takes its next key. A key that is not the search's own ends it and is left
 * for the editor. False if no key can be read. */
bool search_step(history_search *s, EditLine *line, const show_host *host);
void search_clear(history_search *s);

#endif
