/* Finds a text's encoding from its first two bytes, and decodes it. */
#include "decoder.h"

#include <string.h>

/* Without a mark, a number in UTF-16 starts with U+2212 or with a character whose high byte is zero. */
static bool starts_utf16(unsigned high, unsigned low)
{
    const unsigned unit = high << 8 | low;
    return unit == 0xfeff || unit == 0x2212 || (high == 0 && low != 0);
}

static text_encoding detect(const unsigned char *bytes, size_t count)
{
    if (count >= 2 && starts_utf16(bytes[1], bytes[0]))
        return ENCODING_UTF16_LE;
    return count >= 2 && starts_utf16(bytes[0], bytes[1]) ? ENCODING_UTF16_BE : ENCODING_UTF8;
}

/* These two return the bytes used, or 0 if they need more. */
static size_t next_utf8(const text_decoder *decoder, uint32_t *code, bool at_end)
{
    if (utf8_size(decoder->held[0]) > decoder->held_count && !at_end)
        return 0;
    const size_t size = utf8_decode(code, decoder->held, decoder->held_count);
    if (size == 0)
        *code = NOT_TEXT + decoder->held[0];
    return size > 0 ? size : 1;
}

static uint32_t unit_at(const text_decoder *decoder, size_t offset)
{
    const size_t high = decoder->encoding == ENCODING_UTF16_LE;
    return (uint32_t)decoder->held[offset + high] << 8 | decoder->held[offset + 1 - high];
}

static size_t next_utf16(const text_decoder *decoder, uint32_t *code, bool at_end)
{
    if (decoder->held_count == 1) {
        *code = NOT_TEXT + decoder->held[0];
        return at_end;
    }
    const uint32_t unit = unit_at(decoder, 0);
    *code = is_surrogate(unit) ? NOT_TEXT + unit : unit;
    if (unit >> 10 != 0xd800 >> 10)
        return 2;
    if (decoder->held_count < 4)
        return at_end ? 2 : 0;
    const uint32_t low = unit_at(decoder, 2);
    if (low >> 10 != 0xdc00 >> 10)
        return 2;
    *code = 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
    return 4;
}

bool decoder_next(text_decoder *decoder, uint32_t *code, bool at_end)
{
    if (decoder->held_count == 0)
        return false;
    if (decoder->encoding == ENCODING_UNKNOWN) {
        if (decoder->held_count < 2 && !at_end)
            return false;
        decoder->encoding = detect(decoder->held, decoder->held_count);
    }
    const size_t used =
        decoder->encoding == ENCODING_UTF8 ? next_utf8(decoder, code, at_end) : next_utf16(decoder, code, at_end);
    decoder->held_count -= used;
    memmove(decoder->held, decoder->held + used, decoder->held_count);
    return used > 0;
}
