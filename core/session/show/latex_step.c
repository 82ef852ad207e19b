#include "core/session/show/latex_step.h"

#include "core/syntax/latex.h"

#include <string.h>

enum {
    /* What fits a slide, without labels and head; a larger table is continued below. */
    TABLE_COLUMNS = 10,
    TABLE_ROWS = 12,
};

typedef VECTOR(char *) string_list;

static void end_paragraph(text *out, size_t indent, text *contents)
{
    latex_paragraph(out, indent, text_string(contents));
    text_add_char(out, '\n');
    text_clear(contents);
}

void latex_step_heading(text *out, size_t indent, const char *rule, const char *detail)
{
    text heading = {0};
    text_add(&heading, "\\smallskip\\textbf{");
    latex_prose(&heading, rule);
    text_add(&heading, *detail ? ":} " : "}");
    latex_prose(&heading, detail);
    end_paragraph(out, indent, &heading);
}

static void write_piece(text *out, const char *start, size_t length)
{
    text piece = {0};
    text_add_bytes(&piece, start, length);
    latex_prose(out, text_string(&piece));
    text_clear(&piece);
}

/* A row is a label, which may be empty, two spaces, and entries with spaces between them. Entry 0
 * is the label. Gives NULL if there is no such entry. */
static const char *find_entry(const char *row, size_t index, size_t *length)
{
    const char *at = strstr(row, "  ");
    if (!at)
        return NULL;
    *length = (size_t)(at - row);
    for (size_t i = 0; i < index; i++) {
        at += i ? *length : 0;
        at += strspn(at, " ");
        *length = strcspn(at, " ");
    }
    return index == 0 ? row : *length ? at : NULL;
}

static size_t count_entries(const char *row)
{
    size_t count = 0;
    size_t length;
    while (find_entry(row, count + 1, &length))
        count++;
    return count;
}

static void write_row(text *out, const char *row, size_t first, size_t width)
{
    for (size_t k = 0; k <= width; k++) {
        size_t length = 0;
        const char *entry = find_entry(row, k ? first + k - 1 : 0, &length);
        text_add(out, k ? " & " : "\\relax ");
        write_piece(out, entry, length);
    }
    text_add(out, *row == ' ' ? " \\\\ \\hline\n" : " \\\\\n");
}

/* A first row without a label is the head, which each piece of the table repeats. */
static void write_table(text *out, size_t indent, char *const *rows, size_t count, size_t columns)
{
    bool has_head = *rows[0] == ' ';
    for (size_t first = 1; first <= columns; first += TABLE_COLUMNS) {
        size_t width = MIN(TABLE_COLUMNS, columns + 1 - first);
        for (size_t top = has_head; top < count; top += TABLE_ROWS) {
            text table = {0};
            text_printf(&table,
                        "\\footnotesize\\tabcolsep=3pt\\def\\arraystretch{1.2}"
                        "\\begin{tabular}[b]{l|*{%zu}{c}}\n",
                        width);
            if (has_head)
                write_row(&table, rows[0], first, width);
            for (size_t i = top; i < MIN(count, top + TABLE_ROWS); i++)
                write_row(&table, rows[i], first, width);
            text_add(&table, "\\end{tabular}");
            end_paragraph(out, indent, &table);
        }
    }
}

void latex_step_lines(text *out, size_t indent, const char *lines)
{
    string_list rows = {0};
    char *copy = memory_copy_string(lines);
    for (char *at = copy; *at;) {
        vector_push(&rows, at);
        at += strcspn(at, "\n");
        if (*at)
            *at++ = '\0';
    }
    for (size_t i = 0, end; i < rows.count; i = end) {
        size_t columns = count_entries(rows.items[i]);
        end = i + 1;
        while (columns && end < rows.count && *rows.items[end] != ' ' &&
               count_entries(rows.items[end]) == columns)
            end++;
        if (end > i + 1) {
            write_table(out, indent, rows.items + i, end - i, columns);
        } else {
            size_t spaces = strspn(rows.items[i], " ");
            text line = {0};
            latex_prose(&line, rows.items[i] + spaces);
            end_paragraph(out, indent + MIN(spaces, 8), &line);
        }
    }
    vector_clear(&rows);
    free(copy);
}
