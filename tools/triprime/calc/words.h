/* The words of an expression: numbers, names and files. */
#ifndef CALC_WORDS_H
#define CALC_WORDS_H

#include "expression.h"

typedef struct {
    expression *e;
    const char *text;
    size_t length, at;
    unsigned base, nesting;
} parser;

enum { END_OF_TEXT = -1, LONGEST_SHOWN = 40 };

/* The byte at `place`, or END_OF_TEXT. */
static inline int byte_at(const parser *p, size_t place)
{
    return place < p->length ? (unsigned char)p->text[place] : END_OF_TEXT;
}

/* How much of a word to quote in a message, for "%.*s". */
static inline int shown(size_t length)
{
    return length < LONGEST_SHOWN ? (int)length : LONGEST_SHOWN;
}

/* The first place from `place` on that is not a space. */
size_t past_spaces(const parser *p, size_t place);

/* The length of the run of letters, digits and underscores at p->at. */
size_t word_length(const parser *p);

/* Whether the word at p->at is meant as a number: it starts with a decimal digit, or has only digits of the base. */
bool is_number(const parser *p);

/* Each appends a step for the number, or the '@' and name, at p->at, and moves past it. */
bool take_number(parser *p);
bool take_file(parser *p);

/* Fails, naming what stands at p->at in the place of `wanted`. */
bool unexpected(parser *p, const char *wanted);

#endif
