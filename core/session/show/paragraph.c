#include "core/session/show/paragraph.h"

#include "core/syntax/decode.h"
#include "core/syntax/print.h"

#include <string.h>

void paragraph_add(text *out, size_t indent, const char *prose)
{
    size_t column = print_column(out);
    if (column > 0 && column >= indent) {
        text_add_char(out, '\n');
        column = 0;
    }
    while (*prose) {
        size_t spaces = strspn(prose, " ");
        size_t bytes = strcspn(prose + spaces, " \n");
        size_t width = utf8_length(prose + spaces, bytes);
        const char *word = prose + spaces;
        if (column > indent && column + spaces + width > PARAGRAPH_WIDTH) {
            text_add_char(out, '\n');
            column = spaces = 0;
        }
        if (bytes > 0) {
            spaces += column < indent ? indent - column : 0;
            text_repeat(out, ' ', spaces);
            text_add_bytes(out, word, bytes);
            column += spaces + width;
        }
        prose = word + bytes;
        if (*prose == '\n' && *++prose) {
            text_add_char(out, '\n');
            column = 0;
        }
    }
    text_add_char(out, '\n');
}

const value *paragraph_finish(elim_env *env, text *lines)
{
    while (lines->length > 0 && lines->bytes[lines->length - 1] == '\n')
        text_truncate(lines, lines->length - 1);
    return value_text(env, heap_string(env, lines));
}
