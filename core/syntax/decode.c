#include "core/syntax/decode.h"

#include "core/base/memory.h"

#include <string.h>

#define REPLACEMENT 0xfffd

/* Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9f. */
static const uint16_t windows_characters[32] = {
    0x20ac,      REPLACEMENT, 0x201a, 0x0192, 0x201e, 0x2026,      0x2020, 0x2021,
    0x02c6,      0x2030,      0x0160, 0x2039, 0x0152, REPLACEMENT, 0x017d, REPLACEMENT,
    REPLACEMENT, 0x2018,      0x2019, 0x201c, 0x201d, 0x2022,      0x2013, 0x2014,
    0x02dc,      0x2122,      0x0161, 0x203a, 0x0153, REPLACEMENT, 0x017e, 0x0178,
};

void utf8_add(text *out, uint32_t character)
{
    if (character < 0x80) {
        text_add_char(out, (char)character);
        return;
    }
    unsigned following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text_add_char(out, (char)(0xff80 >> following | character >> 6 * following));
    while (following--)
        text_add_char(out, (char)(0x80 | (character >> 6 * following & 0x3f)));
}

static size_t sequence_length(unsigned char lead)
{
    return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

uint32_t utf8_next(const char *string, size_t *position)
{
    unsigned char lead = (unsigned char)string[(*position)++];
    size_t length = sequence_length(lead);
    uint32_t character = length == 1 ? lead : lead & (0x7fU >> length);
    while (--length && (string[*position] & 0xc0) == 0x80)
        character = character << 6 | (string[(*position)++] & 0x3f);
    return character;
}

size_t utf8_length(const char *string, size_t bytes)
{
    size_t length = 0;
    for (size_t i = 0; i < bytes; i++)
        length += (string[i] & 0xc0) != 0x80;
    return length;
}

bool character_is_space(uint32_t c)
{
    if (c < 0x80)
        return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a; /* DOS ends a file with Ctrl-Z */
    return c == 0xa0 || c == 0xad || c == 0x1680 || (c >= 0x2000 && c <= 0x200f) ||
           (c >= 0x2028 && c <= 0x202f) || (c >= 0x205f && c <= 0x2061) || c == 0x3000 ||
           c == 0xfeff;
}

static void emit(decoder *d, text *out, uint32_t c)
{
    bool completes_break = c == '\n' && d->after_return;
    d->after_return = c == '\r';
    if (completes_break || c == 0xfeff)
        return;
    if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029)
        c = '\n';
    else if (c == 0 || (c >= 0xd800 && c < 0xe000) || c > 0x10ffff)
        c = REPLACEMENT;
    utf8_add(out, c);
}

/* Whether byte i of a UTF-8 sequence is allowed there: no overlong form and no surrogate is. */
static bool continues(const unsigned char *bytes, size_t i)
{
    unsigned least = i > 1 ? 0x80 : bytes[0] == 0xe0 ? 0xa0 : bytes[0] == 0xf0 ? 0x90 : 0x80;
    unsigned most = i > 1 ? 0xbf : bytes[0] == 0xed ? 0x9f : bytes[0] == 0xf4 ? 0x8f : 0xbf;
    return bytes[i] >= least && bytes[i] <= most;
}

/* How many of the bytes begin a sequence well. */
static size_t valid_prefix(const unsigned char *bytes, size_t count)
{
    size_t valid = 1;
    while (valid < MIN(sequence_length(bytes[0]), count) && continues(bytes, valid))
        valid++;
    return valid;
}

size_t utf8_valid_length(const char *bytes, size_t count)
{
    size_t length = sequence_length((unsigned char)bytes[0]);
    return length > 1 && valid_prefix((const unsigned char *)bytes, count) == length ? length : 0;
}

/* These decode the first held character and return its length, or 0 if more bytes are needed. */
static size_t take_narrow(decoder *d, text *out, bool last)
{
    unsigned char lead = d->held[0];
    size_t length = sequence_length(lead), valid = valid_prefix(d->held, d->held_count);
    if (valid < length && valid == d->held_count && !last)
        return 0;
    if (length > 1 && valid == length) {
        size_t position = 0;
        emit(d, out, utf8_next((const char *)d->held, &position));
        return length;
    }
    emit(d, out, lead >= 0x80 && lead < 0xa0 ? windows_characters[lead - 0x80] : lead);
    return 1;
}

static uint32_t held_unit(const decoder *d, size_t start)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < d->unit; i++)
        unit = unit << 8 | d->held[start + (d->big_endian ? i : d->unit - 1 - i)];
    return unit;
}

static size_t take_wide(decoder *d, text *out, bool last)
{
    bool is_pair = d->unit == 2 && d->held_count >= 2 && held_unit(d, 0) >> 10 == 0x36;
    if (d->held_count < (is_pair ? 4 : d->unit)) {
        if (!last)
            return 0;
        emit(d, out, REPLACEMENT);
        return d->held_count;
    }
    if (is_pair && held_unit(d, 2) >> 10 == 0x37) {
        emit(d, out, 0x10000 + ((held_unit(d, 0) & 0x3ff) << 10 | (held_unit(d, 2) & 0x3ff)));
        return 4;
    }
    emit(d, out, held_unit(d, 0));
    return d->unit;
}

/* Text is wide if it starts with a mark, or has a zero in its first two bytes. */
static void detect(decoder *d, bool last)
{
    const unsigned char *b = d->held;
    if (d->held_count < 2) {
        d->unit = last;
        return;
    }
    bool big = b[0] == 0 || (b[0] == 0xfe && b[1] == 0xff);
    bool little = b[1] == 0 || (b[0] == 0xff && b[1] == 0xfe);
    d->big_endian = big;
    if (!big && !little)
        d->unit = 1;
    else if (d->held_count == 4)
        d->unit = (big ? b[0] | b[1] : b[2] | b[3]) == 0 ? 4 : 2;
    else if (last)
        d->unit = 2;
}

static void drain(decoder *d, text *out, bool last)
{
    if (!d->unit && d->held_count)
        detect(d, last);
    while (d->unit && d->held_count) {
        size_t used = d->unit == 1 ? take_narrow(d, out, last) : take_wide(d, out, last);
        if (!used)
            return;
        d->held_count -= used;
        memmove(d->held, d->held + used, d->held_count);
    }
}

static bool is_plain(char byte)
{
    return (unsigned char)byte < 0x80 && byte != '\0' && byte != '\r';
}

void decoder_feed(decoder *d, text *out, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count;) {
        size_t end = i;
        if (d->unit == 1 && !d->held_count && !d->after_return)
            while (end < count && is_plain(bytes[end]))
                end++;
        if (end > i) {
            text_add_bytes(out, bytes + i, end - i);
            i = end;
        } else {
            d->held[d->held_count++] = (unsigned char)bytes[i++];
            drain(d, out, false);
        }
    }
}

void decoder_finish(decoder *d, text *out)
{
    drain(d, out, true);
}

void decode_text(text *out, const char *bytes, size_t count)
{
    decoder d = {0};
    decoder_feed(&d, out, bytes, count);
    decoder_finish(&d, out);
}
