#include "core/session/marking/hand_in.h"

#include "core/syntax/parser/lexer.h"

#include <strings.h>

#define LONGEST_HEAD 120 /* bytes of "name :=" */

typedef struct cutter {
    hand_in *result;
    const char *chars;
    bool is_open; /* the last assignment has not ended yet */
    bool has_no_comment_end;
} cutter;

static void end_assignment(cutter *c, size_t offset)
{
    if (c->is_open)
        vector_last(&c->result->assignments).end = offset;
    c->is_open = false;
}

/* The offset after a comment that starts here, or else this offset. An unclosed one is none. */
static size_t skip_comment(cutter *c, size_t offset, bool starts_statement)
{
    const char *here = c->chars + offset;
    size_t length = strlen("comment");
    if (*here == '%')
        return offset + strcspn(here, "\n");
    if (starts_statement && strncasecmp(here, "comment", length) == 0 && here[length] &&
        strchr(" \t\n", here[length]))
        return offset + strcspn(here, ";$");
    if (here[0] != '/' || here[1] != '*' || c->has_no_comment_end)
        return offset;
    const char *end = strstr(here + 2, "*/");
    c->has_no_comment_end = !end;
    return end ? (size_t)(end - c->chars) + 2 : offset;
}

/* Notes an assignment that starts here. Returns the offset of its right side, or else this one.
 * The lexer sees only a short copy, since one of its tokens may run to the end of the text. */
static size_t read_head(cutter *c, size_t offset)
{
    char head[LONGEST_HEAD + 1] = "";
    size_t length = strnlen(c->chars + offset, LONGEST_HEAD);
    while (length > 0 && (c->chars[offset + length] & 0xc0) == 0x80)
        length--;
    memcpy(head, c->chars + offset, length);
    lexer l = {.text = head};
    token name = lexer_read(&l, 0, true), sign = lexer_read(&l, name.end, true);
    bool is_near_miss = !c->is_open && (sign.kind == TOKEN_EQ || sign.kind == TOKEN_COLON);
    if (name.kind != TOKEN_NAME || (sign.kind != TOKEN_ASSIGN && !is_near_miss))
        return offset;
    text spelling = {0};
    token_spell(&l, &name, &spelling);
    assignment found = {text_take(&spelling), offset + sign.end, offset + sign.end};
    if (is_near_miss) {
        vector_push(&c->result->near_misses, found);
        return offset;
    }
    end_assignment(c, offset);
    vector_push(&c->result->assignments, found);
    c->is_open = true;
    return found.start;
}

hand_in *hand_in_new(const char *bytes, size_t count)
{
    hand_in *h = memory_new(1, sizeof *h);
    h->input = source_of_bytes("hand-in", bytes, count);
    cutter c = {.result = h, .chars = text_string(&h->input->content)};
    size_t offset = 0;
    for (bool may_start = true; c.chars[offset];) {
        size_t next = skip_comment(&c, offset, may_start && !c.is_open);
        if (next == offset) {
            uint32_t character = utf8_next(c.chars, &next);
            if (character == ';' || character == '$') {
                end_assignment(&c, offset);
                may_start = true;
            } else if (character == '\n') {
                may_start = true;
            } else if (may_start && !character_is_space(character)) {
                size_t right_side = read_head(&c, offset);
                next = MAX(next, right_side);
                may_start = false;
            }
        }
        offset = next;
    }
    end_assignment(&c, offset);
    return h;
}

void hand_in_free(hand_in *h)
{
    if (!h)
        return;
    for (size_t i = 0; i < h->assignments.count; i++)
        free(h->assignments.items[i].name);
    for (size_t i = 0; i < h->near_misses.count; i++)
        free(h->near_misses.items[i].name);
    vector_clear(&h->assignments);
    vector_clear(&h->near_misses);
    source_free(h->input);
    free(h);
}

static const assignment *find_last(const assignment *items, size_t count, const char *name)
{
    while (count-- > 0)
        if (strcasecmp(items[count].name, name) == 0)
            return &items[count];
    return NULL;
}

const assignment *hand_in_find(const hand_in *h, const char *name, const assignment *before)
{
    size_t count = before ? (size_t)(before - h->assignments.items) : h->assignments.count;
    return find_last(h->assignments.items, count, name);
}

const assignment *hand_in_find_near_miss(const hand_in *h, const char *name)
{
    return find_last(h->near_misses.items, h->near_misses.count, name);
}
