/* Bytes to characters, for UTF-8 and UTF-16, in pieces of any size. A byte-order mark comes out as U+FEFF. */
#ifndef READER_DECODER_H
#define READER_DECODER_H

#include "../cli/unicode.h"

typedef enum { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE } text_encoding;

/* Starts zeroed. */
typedef struct {
    text_encoding encoding;
    unsigned char held[4]; /* the start of a character */
    size_t held_count;
} text_decoder;

/* A byte or 16-bit unit that is not valid comes out as NOT_TEXT plus its value. */
enum { NOT_TEXT = 0x200000 };

/* Adds a byte. Call decoder_next until it returns false before adding another. */
static inline void decoder_add(text_decoder *decoder, unsigned char byte)
{
    decoder->held[decoder->held_count++] = byte;
}

/* The next character, if it is complete. At the end of the input, also what is left of one. */
bool decoder_next(text_decoder *decoder, uint32_t *code, bool at_end);

/* Whether a byte under 0x80 would now stand for itself. */
static inline bool decoder_takes_ascii(const text_decoder *decoder)
{
    return decoder->encoding == ENCODING_UTF8 && decoder->held_count == 0;
}

#endif
