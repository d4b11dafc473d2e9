/* Sequences of numbers. Any buffer of one dimension is copied into an array.array of an element that the library has.
 * So its width, byte order, stride and alignment do not matter, and no other thread can change it during a call. */
#ifndef TRI_PYTHON_SEQUENCE_H
#define TRI_PYTHON_SEQUENCE_H

#include "call.h"

/* Each is its code in the array module. */
typedef enum { F64 = 'd', F32 = 'f', I64 = 'q', U64 = 'Q' } element;

typedef struct {
    PyObject *array; /* NULL if there is none; it may be cleared either way */
    void *data;
    size_t length;
    element type;
} sequence;

/* All zeros. */
bool sequence_new(sequence *s, element type, size_t length);

typedef enum {
    AS_GIVEN,  /* integers widen to 64 bits */
    AS_SIGNED, /* likewise, and unsigned ones wrap into I64 */
    AS_FLOATS, /* integers become F64 */
    AS_DOUBLES /* everything becomes F64 */
} conversion;

/* `name` is the argument's, for messages. */
bool sequence_read(sequence *s, PyObject *buffer, const char *name, conversion how);

/* Raises ValueError unless the length is a power of two. */
bool has_dyadic_length(const sequence *s);

static inline bool holds_integers(const sequence *s)
{
    return s->type == I64 || s->type == U64;
}

/* call_end for a call whose result is the sequence: returns its array, or clears it. */
PyObject *sequence_end(call *c, sequence *s, tri_status status);

#endif
