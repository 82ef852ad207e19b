#include "repl/mark_sheet.h"

#include "core/syntax/json.h"

#include <string.h>

#define COLUMN_GAP 2

/* A file's name and a reason hold a student's text, which must not steer a terminal or start a
 * line. The result is UTF-8. */
static void add_printable(text *out, const char *string)
{
    text decoded = {0};
    decode_text(&decoded, string, strlen(string));
    for (size_t i = 0; i < decoded.length;) {
        uint32_t c = utf8_next(decoded.bytes, &i);
        bool turns_direction = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        utf8_add(out, c < ' ' || (c >= 0x7f && c < 0xa0) || turns_direction ? '?' : c);
    }
    text_clear(&decoded);
}

static size_t total_of(const mark_sheet *sheet, const marked_file *file)
{
    size_t total = 0;
    for (size_t j = 0; j < sheet->exercises.count; j++)
        total += file ? file->marks[j].points : sheet->exercises.items[j].points;
    return total;
}

/* Row 0 is the heading, and the last row has the points that can be had. */
static void add_cell(text *out, const mark_sheet *sheet, size_t row, size_t column)
{
    const marked_file *file =
        row > 0 && row <= sheet->files.count ? &sheet->files.items[row - 1] : NULL;
    bool is_total = column > sheet->exercises.count;
    if (column == 0)
        add_printable(out, file ? file->name : row == 0 ? "file" : "out of");
    else if (row == 0)
        add_printable(out, is_total ? "total" : sheet->exercises.items[column - 1].name);
    else if (is_total)
        text_printf(out, "%zu", total_of(sheet, file));
    else if (file && file->marks[column - 1].verdict != MARK_RIGHT)
        text_add(out, mark_verdict_name(file->marks[column - 1].verdict));
    else
        text_printf(out, "%zu", sheet->exercises.items[column - 1].points);
}

static void add_reasons(text *out, const mark_sheet *sheet, const marked_file *file)
{
    bool has_heading = false;
    for (size_t j = 0; j < sheet->exercises.count; j++) {
        if (file->marks[j].verdict == MARK_RIGHT)
            continue;
        if (!has_heading) {
            text_add_char(out, '\n');
            add_printable(out, file->name);
            text_add_char(out, '\n');
        }
        has_heading = true;
        text_printf(out, "  %s: ", sheet->exercises.items[j].name);
        add_printable(out, file->marks[j].reason);
        text_add_char(out, '\n');
    }
}

void mark_sheet_table(text *out, const mark_sheet *sheet)
{
    size_t rows = sheet->files.count + 2, columns = sheet->exercises.count + 2;
    size_t *widths = memory_new(columns, sizeof *widths);
    text entry = {0};
    for (int is_measured = 0; is_measured < 2; is_measured++) {
        for (size_t i = 0; i < rows * columns; i++) {
            size_t column = i % columns;
            text_truncate(&entry, 0);
            add_cell(&entry, sheet, i / columns, column);
            size_t length = utf8_length(text_string(&entry), entry.length);
            widths[column] = MAX(widths[column], length);
            if (!is_measured)
                continue;
            text_repeat(out, ' ', column > 0 ? COLUMN_GAP + widths[column] - length : 0);
            text_add(out, text_string(&entry));
            text_repeat(out, ' ', column == 0 ? widths[column] - length : 0);
            text_add(out, column + 1 == columns ? "\n" : "");
        }
    }
    text_clear(&entry);
    free(widths);
    for (size_t i = 0; i < sheet->files.count; i++)
        add_reasons(out, sheet, &sheet->files.items[i]);
}

/* Quotes do not keep a spreadsheet from taking a field for a formula, but an apostrophe does. */
static void add_csv_text(text *out, const char *first, const char *second, const char *third)
{
    text field = {0}, guarded = {0};
    add_printable(&field, first);
    add_printable(&field, second);
    add_printable(&field, third);
    const char *chars = text_string(&field);
    char leading = chars[strspn(chars, " ")];
    text_printf(&guarded, "%s%s", leading && strchr("=+-@", leading) ? "'" : "", chars);
    text_add_quoted(out, text_string(&guarded));
    text_clear(&field);
    text_clear(&guarded);
}

static void add_csv_row(text *out, const mark_sheet *sheet, const marked_file *file)
{
    add_csv_text(out, file->name, "", "");
    for (size_t j = 0; j < sheet->exercises.count; j++)
        text_printf(out, ",%zu", file->marks[j].points);
    text_printf(out, ",%zu", total_of(sheet, file));
    for (size_t j = 0; j < sheet->exercises.count; j++) {
        const mark *m = &file->marks[j];
        text_add_char(out, ',');
        add_csv_text(out, mark_verdict_name(m->verdict), *m->reason ? ": " : "", m->reason);
    }
    text_add_char(out, '\n');
}

void mark_sheet_csv(text *out, const mark_sheet *sheet)
{
    text_add(out, "file");
    for (int is_remark = 0; is_remark < 2; is_remark++) {
        for (size_t j = 0; j < sheet->exercises.count; j++) {
            text_add_char(out, ',');
            add_csv_text(out, sheet->exercises.items[j].name, is_remark ? " verdict" : "", "");
        }
        text_add(out, is_remark ? "\n" : ",total");
    }
    for (size_t i = 0; i < sheet->files.count; i++)
        add_csv_row(out, sheet, &sheet->files.items[i]);
}

void mark_sheet_json(text *out, const mark_sheet *sheet)
{
    for (size_t i = 0; i < sheet->files.count; i++) {
        for (size_t j = 0; j < sheet->exercises.count; j++) {
            const mark *m = &sheet->files.items[i].marks[j];
            text_add(out, "{\"file\":");
            json_string(out, sheet->files.items[i].name);
            text_add(out, ",\"exercise\":");
            json_string(out, sheet->exercises.items[j].name);
            text_printf(out, ",\"verdict\":\"%s\",\"points\":%zu,\"reason\":",
                        mark_verdict_name(m->verdict), m->points);
            json_string(out, m->reason);
            text_add(out, "}\n");
        }
    }
}

void mark_sheet_clear(mark_sheet *sheet)
{
    for (size_t i = 0; i < sheet->files.count; i++) {
        for (size_t j = 0; j < sheet->exercises.count; j++)
            free(sheet->files.items[i].marks[j].reason);
        free(sheet->files.items[i].marks);
    }
    vector_clear(&sheet->files);
    vector_clear(&sheet->exercises);
}
