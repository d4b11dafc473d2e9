/* triprime mul: reads two numbers, and writes their product. */
#include "../cli/calculation.h"
#include "../cli/message.h"
#include "../reader/number.h"
#include "commands.h"

#include <stdlib.h>
#include <string.h>

/* Leaves the product in a. An operand that is named twice is read once, since it may be a pipe. */
static bool multiply(calculation *c, tri_int *a, tri_int *b, char *const *operands, const number_format *format)
{
    const bool square = strcmp(operands[0], operands[1]) == 0;
    calculation_phase(c, "reading A", 4);
    if (!read_number(c->ctx, a, operands[0], format))
        return false;
    calculation_phase(c, "reading B", 1);
    if (!square && !read_number(c->ctx, b, operands[1], format))
        return false;
    calculation_phase(c, "multiplying", 0.2);
    return calculation_succeeded(c, tri_int_mul(c->ctx, a, a, square ? a : b));
}

static bool run(const settings *chosen, char *const *operands, const number_format *format)
{
    calculation c;
    tri_int a, b;
    tri_int_init(&a);
    tri_int_init(&b);
    const bool multiplied = calculation_open(&c, chosen) && multiply(&c, &a, &b, operands, format);
    tri_int_clear(&b);
    const bool written = multiplied && calculation_write(&c, &a);
    tri_int_clear(&a);
    calculation_close(&c);
    return written;
}

int mul_command(int argc, char **argv)
{
    settings chosen;
    number_format format = {0};
    const option options[] = {input_base_option(&format), max_input_option(&format), {0}};
    const char *summary = "Multiply two integers. Each is a number, a file that holds one, or - for standard input.";
    const int status = parse_settings(&chosen, &(command_syntax){"mul", "A B", summary, options, 2, 2}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (strcmp(argv[1], "-") == 0 && strcmp(argv[2], "-") == 0)
        return usage_error("standard input holds one number, so only one operand may be '-'");
    return run(&chosen, argv + 1, &format) ? EXIT_SUCCESS : EXIT_FAILURE;
}
