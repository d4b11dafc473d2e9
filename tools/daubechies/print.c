/* See print.h. */
#include "print.h"

#include "../cli/message.h"
#include "newton.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A tap is rounded wrongly only if it is closer to a tie than 2^-SPARE_BITS of the last place. */
enum { SPARE_BITS = 64 };
/* The table's smallest tap is above 2^-SMALLEST_TAP_BITS. */
enum { SMALLEST_TAP_BITS = 60, DOUBLE_BITS = 53, TAPS_A_LINE = 4 };

uint64_t bits_for_digits(uint64_t digits)
{
    return digits * 10 / 3 + 1 + SPARE_BITS;
}

/* r = |x| / 2^places, rounded to nearest. */
static void round_magnitude(arithmetic *a, tri_int *r, const tri_int *x, uint64_t places)
{
    require(tri_int_abs(a->ctx, r, x));
    require(tri_int_shift_right(a->ctx, r, r, places - 1));
    require(tri_int_add_u64(a->ctx, r, r, 1));
    require(tri_int_shift_right(a->ctx, r, r, 1));
}

/* `unit` is 10^digits. */
static void print_decimal(arithmetic *a, const tri_int *x, const tri_int *unit)
{
    tri_int *whole = &a->product.re, *fraction = &a->product.im;
    require(tri_int_mul(a->ctx, &a->term, x, unit));
    round_magnitude(a, &a->term, &a->term, a->point);
    require(tri_int_div_trunc(a->ctx, whole, fraction, &a->term, unit));
    require(tri_int_add(a->ctx, fraction, fraction, unit)); /* a leading 1 keeps the zeros after the point */
    uint64_t before_point;
    require(tri_int_get_u64(&before_point, whole));
    const size_t size = tri_int_text_size(fraction, 10);
    char *text = malloc(size);
    if (text == NULL)
        exit(failure("%s", tri_status_text(TRI_ERR_MEMORY)));
    require(tri_int_get_text(a->ctx, text, size, fraction, 10));
    printf("%c%ju.", tri_int_sign(x) < 0 && tri_int_sign(&a->term) != 0 ? '-' : ' ', (uintmax_t)before_point);
    fputs(text + 1, stdout);
    free(text);
}

void print_taps(arithmetic *a, const fixed *h, size_t count, uint64_t digits, bool real)
{
    tri_int unit;
    tri_int_init(&unit);
    require(tri_int_set_u64(a->ctx, &unit, 10));
    require(tri_int_pow(a->ctx, &unit, &unit, digits));
    for (size_t j = 0; j < count; j++) {
        print_decimal(a, &h[j].re, &unit);
        if (!real) {
            putchar(' ');
            print_decimal(a, &h[j].im, &unit);
        }
        putchar('\n');
    }
    tri_int_clear(&unit);
}

static double nearest_double(arithmetic *a, const tri_int *x)
{
    const uint64_t dropped = tri_int_bit_length(x) - DOUBLE_BITS;
    uint64_t mantissa;
    round_magnitude(a, &a->term, x, dropped);
    require(tri_int_get_u64(&mantissa, &a->term));
    return tri_int_sign(x) * ldexp((double)mantissa, (int)dropped - (int)a->point);
}

/* Seventeen digits name a double exactly. */
static void print_table_entry(arithmetic *a, unsigned moments)
{
    spectrum s;
    find_spectrum(&s, moments);
    const size_t count = 2 * moments;
    fixed *h = fixed_new(count);
    solve_filter(a, h, &s, 0, SMALLEST_TAP_BITS + DOUBLE_BITS + SPARE_BITS);
    printf("    /* M = %u */", moments);
    for (size_t j = 0; j < count; j++)
        printf("%s % .16e,", j % TAPS_A_LINE == 0 ? "\n   " : "", nearest_double(a, &h[j].re));
    putchar('\n');
    fixed_free(h, count);
}

void print_table(arithmetic *a)
{
    puts("/* Daubechies' filters, correctly rounded. This file is the output of `daubechies --table`. */\n"
         "#include \"wavelet/filter.h\"\n"
         "\n"
         "/* clang-format off */\n"
         "const double tri_daubechies_taps[] = {");
    for (unsigned moments = 1; moments <= TRI_DAUBECHIES_MAX_MOMENTS; moments++)
        print_table_entry(a, moments);
    puts("};");
}
