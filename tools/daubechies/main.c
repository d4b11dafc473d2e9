/* daubechies: computes orthogonal wavelet filters with vanishing moments, to any number of digits. */
#include "../cli/context.h"
#include "../cli/count.h"
#include "../cli/message.h"
#include "../cli/output/signals.h"
#include "newton.h"
#include "print.h"

#include <stdio.h>
#include <stdlib.h>

/* The solutions double in number with each moment. */
enum { MOST_MOMENTS_FOR_ALL = 12, DEFAULT_DIGITS = 40, MOST_DIGITS = 1000000000 };

static void print_solution(arithmetic *a, const spectrum *s, root_choice choice, uint64_t digits)
{
    const size_t count = 2 * s->moments;
    fixed *h = fixed_new(count);
    solve_filter(a, h, s, choice, bits_for_digits(digits));
    print_taps(a, h, count, digits, gives_real_filter(s, choice));
    fixed_free(h, count);
}

/* Those that are real, or those that are not. Returns the number of the last. */
static unsigned print_solutions(arithmetic *a, const spectrum *s, uint64_t digits, bool real, unsigned number)
{
    for (root_choice choice = 0; choice >> (s->moments - 1) == 0; choice++) {
        if (!is_representative(s, choice) || gives_real_filter(s, choice) != real)
            continue;
        if (number++ > 0)
            putchar('\n');
        printf("# solution %u: %s\n", number, choice == 0 ? "real, Daubechies'" : real ? "real" : "complex");
        print_solution(a, s, choice, digits);
    }
    return number;
}

static void print_filters(arithmetic *a, unsigned moments, uint64_t digits, bool all)
{
    spectrum s;
    find_spectrum(&s, moments);
    if (all)
        print_solutions(a, &s, digits, false, print_solutions(a, &s, digits, true, 0));
    else
        print_solution(a, &s, 0, digits);
}

int main(int argc, char **argv)
{
    end_on_signals();
    set_program_name("daubechies");
    uint64_t moments = 0, digits = 0;
    bool all = false, table = false;
    const option options[] = {
        {"--digits", 'd', "N", "decimal places (default 40)", .count = &digits, .least = 1, .most = MOST_DIGITS},
        {"--all", 0, NULL, "list every real and complex solution, for up to 12 moments", .flag = &all},
        {"--table", 0, NULL, "write the library's table of filters as C, and nothing else", .flag = &table},
        {0},
    };
    const command_syntax syntax = {
        NULL, "MOMENTS", "Prints the taps of Daubechies' filter with 1 to 64 vanishing moments.", options, 0, 1};
    const int status = parse_options(&syntax, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (table && (argc > 1 || all || digits != 0))
        return usage_error("--table takes no MOMENTS and no other option");
    if (!table && argc == 1)
        return usage_error("MOMENTS is missing");
    if (!table && !read_count(&moments, all ? "with --all, MOMENTS" : "MOMENTS", argv[1], 1,
                              all ? MOST_MOMENTS_FOR_ALL : MOST_MOMENTS))
        return EXIT_USAGE;

    tri_ctx *ctx = open_context(1);
    if (ctx == NULL)
        return EXIT_FAILURE;
    arithmetic a;
    arithmetic_init(&a, ctx);
    if (table)
        print_table(&a);
    else
        print_filters(&a, (unsigned)moments, digits != 0 ? digits : DEFAULT_DIGITS, all);
    arithmetic_clear(&a);
    tri_ctx_free(ctx);
    return finish_standard_output(EXIT_SUCCESS);
}
