#include "core/base/text.h"

#include "core/base/memory.h"

#include <stdio.h>
#include <string.h>

/* Lengthens t by `count` bytes and returns where they go. */
static char *extend(text *t, size_t count)
{
    if (t->length + count >= t->capacity)
        t->bytes = vector_grow(t->bytes, &t->capacity, t->length + count + 1, 1);
    t->length += count;
    t->bytes[t->length] = '\0';
    return t->bytes + t->length - count;
}

void text_add_bytes(text *t, const char *bytes, size_t count)
{
    if (count > 0)
        memcpy(extend(t, count), bytes, count);
}

void text_add(text *t, const char *string)
{
    text_add_bytes(t, string, strlen(string));
}

void text_add_char(text *t, char c)
{
    *extend(t, 1) = c;
}

void text_repeat(text *t, char c, size_t count)
{
    memset(extend(t, count), c, count);
}

void text_add_quoted(text *t, const char *string)
{
    text_add_char(t, '"');
    for (; *string; string++)
        text_repeat(t, *string, *string == '"' ? 2 : 1);
    text_add_char(t, '"');
}

void text_vprintf(text *t, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0)
        vsnprintf(extend(t, (size_t)length), (size_t)length + 1, format, arguments);
}

void text_printf(text *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(t, format, arguments);
    va_end(arguments);
}

void text_truncate(text *t, size_t length)
{
    if (length < t->length)
        t->bytes[t->length = length] = '\0';
}

const char *text_string(const text *t)
{
    return t->bytes ? t->bytes : "";
}

char *text_take(text *t)
{
    char *string = t->bytes ? t->bytes : memory_copy_string("");
    *t = (text){0};
    return string;
}

void text_clear(text *t)
{
    free(t->bytes);
    *t = (text){0};
}

bool words_contain_bytes(const char *words, const char *word, size_t length)
{
    while (words && *words) {
        size_t size = strcspn(words, " ");
        if (size == length && memcmp(words, word, length) == 0)
            return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

bool words_contain(const char *words, const char *word)
{
    return words_contain_bytes(words, word, strlen(word));
}
