/* Text as people save it, turned into clean UTF-8: the one place where every reader decodes.
 *
 * A byte-order mark is dropped. UTF-16 and UTF-32 are known by their mark or their zero bytes. A
 * byte that is no part of a UTF-8 sequence is read as Windows-1252, which includes Latin-1. CRLF,
 * CR and Unicode's line separators become LF, and a zero or a lone surrogate becomes U+FFFD. */
#ifndef ELIM_CORE_SYNTAX_DECODE_H
#define ELIM_CORE_SYNTAX_DECODE_H

#include "core/base/text.h"

#include <stdbool.h>
#include <stdint.h>

/* For input that arrives in pieces, cut anywhere: "decoder d = {0};". It owns nothing. */
typedef struct decoder {
    unsigned unit; /* bytes in a code unit; 0 until that is known */
    bool big_endian;
    bool after_return;
    unsigned char held[4];
    size_t held_count;
} decoder;

void decoder_feed(decoder *d, text *out, const char *bytes, size_t count);
void decoder_finish(decoder *d, text *out);

/* Appends a whole input. */
void decode_text(text *out, const char *bytes, size_t count);

/* The length of the well-formed sequence of several bytes that starts here, or 0. */
size_t utf8_valid_length(const char *bytes, size_t count);

/* These work on valid UTF-8. utf8_next reads the character at *position and steps over it. */
uint32_t utf8_next(const char *string, size_t *position);
size_t utf8_length(const char *string, size_t bytes); /* in characters */
void utf8_add(text *out, uint32_t character);

/* White space, the non-breaking and invisible kinds included. */
bool character_is_space(uint32_t character);

#endif
