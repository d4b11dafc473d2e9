/* An operand of a command: a number, a file that holds one, or "-" for standard input. */
#ifndef READER_NUMBER_H
#define READER_NUMBER_H

#include "../cli/options.h"

#include <triprime.h>

/* Zeroed, it has the defaults. */
typedef struct {
    uint64_t base;      /* of a number without a prefix: 10 */
    uint64_t max_input; /* in bytes: 256M from a pipe or device, half the memory from a file if there is no budget */
} number_format;

/* The rows of --input-base and --max-input for a table of options. The reader's messages name both. */
option input_base_option(number_format *format);
option max_input_option(number_format *format);

/* False after a message that names the operand, the place and the cause. */
bool read_number(tri_ctx *ctx, tri_int *x, const char *operand, const number_format *format);

/* The same for a name that is never a number. */
bool read_number_file(tri_ctx *ctx, tri_int *x, const char *path, const number_format *format);

/* Standard input as it is, to free with free. It may stop after a NUL, which no text has. False after a message. */
bool read_input_text(char **text, size_t *length, const number_format *format);

#endif
