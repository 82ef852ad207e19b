#include "core/syntax/source.h"

#include "core/base/memory.h"

#include <string.h>

source *source_new(const char *name)
{
    source *s = memory_new(1, sizeof *s);
    s->name = memory_copy_string(name);
    return s;
}

source *source_of_bytes(const char *name, const char *bytes, size_t count)
{
    source *s = source_new(name);
    source_feed(s, bytes, count);
    source_finish(s);
    return s;
}

void source_free(source *s)
{
    if (!s)
        return;
    free(s->name);
    text_clear(&s->content);
    free(s);
}

void source_feed(source *s, const char *bytes, size_t count)
{
    decoder_feed(&s->decoder, &s->content, bytes, count);
}

void source_finish(source *s)
{
    decoder_finish(&s->decoder, &s->content);
    s->finished = true;
}

void source_advance(source *s, size_t position)
{
    s->position = position;
    s->scan = (statement_scan){.offset = position};
}

void source_discard(source *s)
{
    s->decoder.held_count = 0;
    source_advance(s, s->content.length);
}

void source_forget_past(source *s)
{
    size_t past = s->line_start;
    if (past < MAX(s->content.length / 2, (size_t)1 << 16) || past >= s->position)
        return;
    memmove(s->content.bytes, s->content.bytes + past, s->content.length - past);
    text_truncate(&s->content, s->content.length - past);
    size_t *offsets[] = {&s->position, &s->scan.offset, &s->counted, &s->line_start, &s->line_end};
    for (size_t i = 0; i < ARRAY_LENGTH(offsets); i++)
        *offsets[i] -= past;
}

static void count_back(source *s, const char *content, size_t offset)
{
    if (offset >= s->line_start) {
        s->column -= utf8_length(content + offset, s->counted - offset);
        s->counted = offset;
        return;
    }
    while (s->line_start > offset) {
        s->line--;
        s->line_start--;
        while (s->line_start && content[s->line_start - 1] != '\n')
            s->line_start--;
    }
    s->counted = s->line_end = s->line_start;
    s->column = 0;
}

place source_place(source *s, size_t offset)
{
    const char *content = text_string(&s->content);
    if (offset < s->counted)
        count_back(s, content, offset);
    for (; s->counted < offset; s->counted++) {
        s->column += (content[s->counted] & 0xc0) != 0x80;
        if (content[s->counted] == '\n') {
            s->line++;
            s->column = 0;
            s->line_start = s->counted + 1;
        }
    }
    s->line_end = MAX(s->line_end, offset);
    s->line_end += strcspn(content + s->line_end, "\n");
    return (place){.file = s->name,
                   .line = s->line + 1,
                   .column = s->column + 1,
                   .line_text = content + s->line_start,
                   .line_length = s->line_end - s->line_start,
                   .line_offset = offset - s->line_start};
}
