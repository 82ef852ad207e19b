/* The words of a step as LaTeX. */
#ifndef ELIM_CORE_SESSION_SHOW_LATEX_STEP_H
#define ELIM_CORE_SESSION_SHOW_LATEX_STEP_H

#include "core/base/heap.h"

/* The rule's name in bold, and a line of detail, which may be empty. */
void latex_step_heading(text *out, size_t indent, const char *rule, const char *detail);

/* Each line is a paragraph, but for lines in columns, which make a table. */
void latex_step_lines(text *out, size_t indent, const char *lines);

#endif
