/* Breaking lines that have been written. */
#include "core/syntax/decode.h"
#include "core/syntax/print.h"

#include <string.h>

size_t print_column(const text *out)
{
    const char *bytes = text_string(out);
    size_t start = out->length;
    while (start && bytes[start - 1] != '\n')
        start--;
    return utf8_length(bytes + start, out->length - start);
}

/* A line may end after a comma, or at a space: for people, only at one before an operator. */
static bool may_break_before(const char *at, const print_style *style)
{
    if (at[0] != ' ')
        return at[-1] == ',';
    return at[-1] != ' ' && at[-1] != '\n' &&
           (!style->natural || at[-1] == ',' || (at[1] && strchr("+-<>=", at[1])));
}

/* The length of the text up to the next place for a break; strings and escapes hold none. */
static size_t unbreakable_length(const char *at, const print_style *style)
{
    size_t length = 0;
    bool quoted = false, escaped;
    do {
        quoted ^= at[length] == '"';
        escaped = !quoted && at[length] == '!' && at[length + 1];
        length += escaped ? 2 : 1;
    } while (at[length] && (quoted || (at[length] != '\n' &&
                                       (escaped || !may_break_before(at + length, style)))));
    return length;
}

/* The width of the item or argument that starts here, with the sign that ends it. Counting stops
 * somewhere past the limit. */
static size_t item_width(const char *at, size_t limit)
{
    size_t length = 0, depth = 0;
    for (; at[length] && at[length] != '\n' && length <= 4 * limit; length++) {
        char c = at[length];
        if (depth == 0 && (c == ',' || c == '}' || c == ')'))
            return utf8_length(at, length) + 1;
        depth += (c == '(' || c == '{') - (c == ')' || c == '}');
    }
    return utf8_length(at, length);
}

void print_wrap(text *out, size_t start, const print_style *style)
{
    if (!style->width || out->length == start)
        return;
    char *original = memory_copy_string(out->bytes + start);
    text_truncate(out, start);
    size_t column = print_column(out), indent = 0;
    for (const char *at = original; *at;) {
        size_t length = unbreakable_length(at, style), width = utf8_length(at, length);
        /* For people, an item that would be broken starts a line. */
        bool starts_line = style->natural && at > original && at[-1] == ',' && *at == ' ' &&
                           column > indent + 2 + style->width / 8 &&
                           column + item_width(at, style->width) > style->width;
        if (*at == '\n') {
            indent = strspn(at + 1, " ");
            column = width - 1;
        } else if (at > original && (column + width > style->width || starts_line)) {
            column = style->natural ? indent + 2 : 0;
            text_add_char(out, '\n');
            text_repeat(out, ' ', column);
            column += width - (*at == ' ');
            length -= *at == ' ';
            at += *at == ' ';
        } else {
            column += width;
        }
        text_add_bytes(out, at, length);
        at += length;
    }
    free(original);
}
