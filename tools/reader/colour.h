/* A terminal's colour codes, which a log or a pipe may hold: ESC [ 1;31 m, and the ESC [ K and ESC ( B that grep and
 * tput put beside them. None of these moves the cursor, so the text without them is what the terminal showed. */
#ifndef READER_COLOUR_H
#define READER_COLOUR_H

#include <stdint.h>

enum { ESCAPE = 0x1b };

typedef enum {
    COLOUR_OUTSIDE,
    COLOUR_ESCAPE,     /* after ESC */
    COLOUR_BRACKET,    /* after ESC [ */
    COLOUR_PARAMETERS, /* after a digit or separator of those */
    COLOUR_CHARSET,    /* after ESC ( */
    COLOUR_INVALID
} colour_state;

/* The state after a character that is ESCAPE, or is inside a code. */
static inline colour_state colour_next(colour_state state, uint32_t c)
{
    if (state == COLOUR_OUTSIDE)
        return COLOUR_ESCAPE;
    if (state == COLOUR_ESCAPE)
        return c == '[' ? COLOUR_BRACKET : c == '(' ? COLOUR_CHARSET : COLOUR_INVALID;
    if (state == COLOUR_CHARSET)
        return c == 'B' ? COLOUR_OUTSIDE : COLOUR_INVALID;
    if (c == 'm' || (c == 'K' && state == COLOUR_BRACKET))
        return COLOUR_OUTSIDE;
    return c >= '0' && c <= ';' ? COLOUR_PARAMETERS : COLOUR_INVALID;
}

#endif
