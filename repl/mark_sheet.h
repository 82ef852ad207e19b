/* The marks of all hand-ins, as a table, CSV or JSON. */
#ifndef ELIM_REPL_MARK_SHEET_H
#define ELIM_REPL_MARK_SHEET_H

#include "core/session/marking/marking.h"

typedef struct marked_file {
    const char *name;
    mark *marks; /* one for each exercise */
} marked_file;

typedef struct mark_sheet {
    VECTOR(exercise) exercises;
    VECTOR(marked_file) files;
} mark_sheet;

void mark_sheet_table(text *out, const mark_sheet *sheet);
void mark_sheet_csv(text *out, const mark_sheet *sheet);
void mark_sheet_json(text *out, const mark_sheet *sheet);
void mark_sheet_clear(mark_sheet *sheet);

#endif
