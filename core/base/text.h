/* A growable string: "text t = {0};". */
#ifndef ELIM_CORE_BASE_TEXT_H
#define ELIM_CORE_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef struct text {
    char *bytes;
    size_t length, capacity;
} text;

void text_add(text *t, const char *string);
void text_add_bytes(text *t, const char *bytes, size_t count);
void text_add_char(text *t, char c);
void text_repeat(text *t, char c, size_t count);
void text_add_quoted(text *t, const char *string); /* in double quotes, its own doubled */
void text_printf(text *t, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(text *t, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_truncate(text *t, size_t length);

const char *text_string(const text *t); /* never NULL; holds until t changes */
char *text_take(text *t);               /* the caller frees it; t is left empty */
void text_clear(text *t);

/* Whether the word is one of `words`, which are separated by spaces and may be NULL. */
bool words_contain(const char *words, const char *word);
bool words_contain_bytes(const char *words, const char *word, size_t length);

#endif
