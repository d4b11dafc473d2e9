/* triprime primes: the primes in a range that have a transform of a given length. */
#include "../cli/message.h"
#include "../cli/options.h"
#include "commands.h"
#include "formula.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_COUNT = 10 };

typedef struct {
    uint64_t min, max, length, count;
    bool descending, csv;
    bool count_is_default;
} search;

static tri_status print_prime(uint64_t p, bool csv)
{
    tri_prime_factors factors;
    uint64_t root = 0;
    tri_status status = tri_factor(&factors, p - 1);
    if (status == TRI_OK)
        status = tri_mod_primitive_root(&root, p);
    if (status != TRI_OK)
        return status;

    if (csv)
        printf("0x%" PRIx64 ",%" PRIu64 ",", p, p);
    else
        printf("0x%" PRIx64 " = 1 + ", p);
    for (unsigned i = 0; i < factors.count; i++) {
        printf("%s%" PRIu64, i == 0 ? "" : csv ? "*" : " * ", factors.prime[i]);
        if (factors.exponent[i] > 1)
            printf("^%u", factors.exponent[i]);
    }
    printf("%s%s%" PRIu64 "\n", factors.count == 0 ? "1" : "", csv ? "," : ", primitive root ", root);
    return TRI_OK;
}

static int print_primes(const search *s)
{
    if (s->csv)
        puts("hex,decimal,factors_of_p_minus_1,primitive_root");
    const uint64_t last = s->descending ? s->min : s->max;
    uint64_t next = s->descending ? s->max : s->min, printed = 0;
    for (uint64_t p = 0; !ferror(stdout); next = s->descending ? p - 1 : p + 1) {
        size_t found = 0;
        tri_status status = tri_fft_primes(&p, &found, 1, next, last, s->length);
        if (status == TRI_OK && found != 0 && printed == s->count) {
            fflush(stdout);
            notice("there are more than these %" PRIu64 "; --count N prints N", printed);
            break;
        }
        if (status == TRI_OK && found != 0)
            status = print_prime(p, s->csv);
        if (status != TRI_OK)
            return failure("%s", tri_status_text(status));
        printed += found;
        if (found == 0 || p == last || (printed == s->count && !s->count_is_default))
            break;
    }
    if (printed == 0)
        notice("no prime p from %" PRIu64 " to %" PRIu64 " has p - 1 divisible by %" PRIu64, s->min, s->max, s->length);
    return finish_standard_output(EXIT_SUCCESS);
}

int primes_command(int argc, char **argv)
{
    search s = {.min = 2, .max = UINT64_MAX, .length = 1};
    const char *min = NULL, *max = NULL, *length = NULL;
    const option options[] = {
        {"--length", 'l', "N", "N must divide p - 1 (default 1)", .text = &length},
        {"--min", 0, "A", "the least p (default 2)", .text = &min},
        {"--max", 0, "B", "the greatest p (default 2^64)", .text = &max},
        {"--count", 'n', "N", "stop after N primes (default: all if both --min and --max are given, else 10)",
         .count = &s.count, .least = 1, .most = UINT64_MAX},
        {"--descending", 'd', NULL, "start from the greatest", .flag = &s.descending},
        {"--csv", 0, NULL, "print CSV, with a heading", .flag = &s.csv},
        {0},
    };
    const command_syntax syntax = {
        "primes",
        "",
        "Print primes p that have a number-theoretic transform of a given length, each with p - 1 factored and its\n"
        "least primitive root. A length or a bound may be written as 1024, 0x400, 3*2^20, 2^64-59 or 2^61.99.",
        options,
        0,
        0};
    const int status = parse_options(&syntax, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if ((min != NULL && !read_formula(&s.min, "--min", min, true)) ||
        (max != NULL && !read_formula(&s.max, "--max", max, true)) ||
        (length != NULL && !read_formula(&s.length, "--length", length, false)))
        return EXIT_USAGE;
    if (s.length == 0)
        return usage_error("--length: '%s' is not at least 1", length);
    if (min == NULL && s.max < s.min)
        s.min = s.max;
    if (s.min > s.max)
        return usage_error("--min '%s' is above --max '%s'; --descending reverses the order", min, max);
    s.count_is_default = s.count == 0;
    if (s.count_is_default)
        s.count = min != NULL && max != NULL ? UINT64_MAX : DEFAULT_COUNT;
    return print_primes(&s);
}
