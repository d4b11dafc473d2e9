/* Times each operation at every size from 1 to 30 limbs beside GMP, on many inputs, and compares all the results. */
#include "operations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { INPUTS = 32, DOUBLE_LIMBS = 16, SECOND_LOOKS = 6, DEFAULT_LARGEST_REMAINDER = 30000 };

static uint64_t random_word(void)
{
    tri_limb *limb = random_limbs(1);
    const uint64_t word = *limb;
    free(limb);
    return word;
}

/* Half of these are about a limb long, and the others have any length. None is zero. */
static uint64_t random_top(void)
{
    const uint64_t choice = random_word() >> 8;
    return random_word() >> (choice % 2 == 0 ? 0 : choice / 2 % 63) | 1;
}

static void draw_number(mpz_t x, size_t n)
{
    tri_limb *limbs = random_limbs(n);
    limbs[n - 1] = random_top();
    mpz_import(x, n, -1, sizeof *limbs, 0, 0, limbs);
    free(limbs);
}

static void draw_sign(mpz_t x)
{
    if (random_word() >> 63 != 0)
        mpz_neg(x, x);
}

/* The greatest argument whose factorial has at most so many bits. */
static uint64_t factorial_within(uint64_t bits)
{
    uint64_t k = 1;
    while (lgamma((double)k + 2) < (double)bits * log(2))
        k++;
    return k;
}

static uint64_t fibonacci_within(uint64_t bits)
{
    return bits * 36 / 25;
}

static void shape_numbers(short_inputs *in, operand_shape shape, size_t n)
{
    if (shape == SIGNED || shape == DOUBLE_A || shape == LONG_A || shape == MULTIPLE || shape == REAL) {
        draw_sign(in->za);
        draw_sign(in->zb);
    }
    switch (shape) {
    case CLOSE:
        mpz_set(in->zb, in->za);
        mpz_combit(in->zb, 1);
        break;
    case MULTIPLE:
        mpz_mul(in->za, in->za, in->zb);
        break;
    case SQUARE:
        mpz_sqrt(in->za, in->za);
        mpz_mul(in->za, in->za, in->za);
        break;
    case SQUARE_END:
        mpz_add_ui(in->za, in->za, 9 - mpz_fdiv_ui(in->za, 8));
        break;
    case COPRIME:
        while (mpz_invert(in->zb, in->za, in->zm) == 0)
            mpz_add_ui(in->za, in->za, 1);
        break;
    case EVEN_M:
        mpz_setbit(in->zm, 1);
        mpz_clrbit(in->zm, 0);
        break;
    case SHORT_B:
        mpz_set_ui(in->zb, 65537);
        break;
    case NEIGHBOURS:
        mpz_fib2_ui(in->za, in->zb, fibonacci_within(64 * n - in->bits % 32));
        break;
    case MANY_TWOS:
        mpz_setbit(in->za, in->bits);
        mpz_tdiv_q_2exp(in->za, in->za, in->bits);
        mpz_mul_2exp(in->za, in->za, in->bits);
        break;
    case PRIME:
        mpz_nextprime(in->za, in->za);
        break;
    case REAL:
        in->real = mpz_get_d(in->za);
        mpz_set_d(in->za, in->real);
        break;
    case ONE_WORD:
        mpz_tdiv_q_2exp(in->za, in->za, 1);
        break;
    case EXPONENT:
        mpz_set_ui(in->za, 3 + random_word() % 30);
        in->word = (uint64_t)((double)(64 * n - in->bits % 32) / log2(mpz_get_d(in->za)));
        break;
    default:
        break;
    }
}

static uint64_t word_for(const short_inputs *in, operand_shape shape, size_t n)
{
    const uint64_t bits = 64 * n - in->bits % 32, full = random_word() | UINT64_C(1) << 63;
    switch (shape) {
    case HALF_WORD:
        return full >> 32;
    case MIDDLE_WORD:
        return full >> 3;
    case LONG_WORD:
        return full >> 1;
    case FULL_WORD:
        return full;
    case FACTORIAL_OF:
        return factorial_within(bits);
    case CENTRAL_OF:
        return bits / 2;
    case FIBONACCI_OF:
        return fibonacci_within(bits);
    default:
        return in->word;
    }
}

static void copy_number(tri_ctx *ctx, tri_int *ours, const mpz_t theirs)
{
    require(tri_int_set_limbs(ctx, ours, mpz_limbs_read(theirs), mpz_size(theirs)));
    require(mpz_sgn(theirs) < 0 ? tri_int_neg(ctx, ours, ours) : TRI_OK);
}

static void draw_inputs(tri_ctx *ctx, short_inputs *in, operand_shape shape, size_t n)
{
    *in = (short_inputs){.word = random_top(), .bits = random_word() % (64 * n)};
    mpz_inits(in->za, in->zb, in->zm, NULL);
    draw_number(in->za, shape == DOUBLE_A ? 2 * n : shape == LONG_A ? MOST_SHORT_LIMBS : n);
    draw_number(in->zb, n);
    draw_number(in->zm, n);
    mpz_setbit(in->zm, 0);
    shape_numbers(in, shape, n);
    in->word = word_for(in, shape, n);
    copy_number(ctx, &in->a, in->za);
    copy_number(ctx, &in->b, in->zb);
    copy_number(ctx, &in->m, in->zm);
    if (shape == NATURAL || shape == DOUBLE_A)
        require(tri_divisor_new(ctx, &in->divisor, &in->m));
    const int base = shape == IN_DECIMAL ? 10 : shape == IN_HEX ? 16 : shape == IN_BASE_7 ? 7 : 0;
    in->text = allocate(mpz_sizeinbase(in->za, 7) + 2);
    if (base != 0)
        in->length = strlen(mpz_get_str(in->text, base, in->za));
    else
        mpz_export(in->text, &in->length, 1, 1, 0, 0, in->za);
}

static void free_inputs(short_inputs *in)
{
    tri_int_clear(&in->a);
    tri_int_clear(&in->b);
    tri_int_clear(&in->m);
    mpz_clears(in->za, in->zb, in->zm, NULL);
    tri_divisor_free(in->divisor);
    free(in->text);
}

static void require_same_outputs(const short_operation *op, short_run *ours, short_run *gmp, const short_inputs *in)
{
    const short_outputs *x = &ours->out, *y = &gmp->out;
    ours->first = gmp->first = in;
    ours->end = gmp->end = in + 1;
    memset(ours->out.text, 0, sizeof x->text);
    memset(gmp->out.text, 0, sizeof y->text);
    op->ours(ours);
    op->gmp(gmp);
    require_same_number(&x->r, y->zr, op->name);
    require_same_number(&x->s, y->zs, op->name);
    require_same_number(&x->t, y->zt, op->name);
    require_equal(x->word == y->word && x->answer == y->answer && x->real == y->real &&
                      (op->shape == NATURAL ? memcmp(x->text, y->text, in->length) : strcmp(x->text, y->text)) == 0,
                  op->name);
}

/* Seconds a call, or NAN. */
typedef struct {
    double ours, gmp;
} timing;

static void time_size(const bench_options *options, timing *best, const short_operation *op, size_t n)
{
    const bool slow = (op->shape == COPRIME || op->shape == EVEN_M) && n > 3;
    const size_t count = op->shape == PRIME || n > 1000 ? 1 : slow ? 2 : INPUTS;
    short_inputs inputs[INPUTS];
    for (size_t i = 0; i < count; i++)
        draw_inputs(options->ctx, inputs + i, op->shape, n);
    short_run ours = {.ctx = options->ctx, .first = inputs, .end = inputs + count}, gmp = ours;
    mpz_inits(gmp.out.zr, gmp.out.zs, gmp.out.zt, gmp.out.product, NULL);
    contestant field[] = {{.run = op->ours, .argument = &ours}, {.run = op->gmp, .argument = &gmp}};
    race(options, field, 2);
    *best = (timing){field[TRIPRIME].best / (double)count, field[GMP].best / (double)count};
    for (size_t i = 0; i < count; i++) {
        require_same_outputs(op, &ours, &gmp, inputs + i);
        free_inputs(inputs + i);
    }
    tri_int_clear(&ours.out.r);
    tri_int_clear(&ours.out.s);
    tri_int_clear(&ours.out.t);
    mpz_clears(gmp.out.zr, gmp.out.zs, gmp.out.zt, gmp.out.product, NULL);
}

static double speed(timing t)
{
    return t.gmp / t.ours;
}

static size_t weakest_of(const timing *times, size_t first, size_t last)
{
    size_t weakest = first;
    for (size_t n = first; n <= last; n++)
        weakest = speed(times[n]) < speed(times[weakest]) ? n : weakest;
    return weakest;
}

/* The least of thirty noisy ratios would be mostly noise. So the weakest size is timed twice more on other inputs, and
 * the median of the three stands, until a size that has had that is the weakest. */
static size_t settle_weakest(const bench_options *options, timing *times, const short_operation *op, size_t first,
                             size_t last)
{
    bool settled[MOST_SHORT_LIMBS + 1] = {false};
    size_t n = weakest_of(times, first, last);
    for (int look = 0; look < SECOND_LOOKS && !settled[n]; look++, n = weakest_of(times, first, last)) {
        timing x, y;
        time_size(options, &x, op, n);
        time_size(options, &y, op, n);
        const timing low = speed(x) < speed(y) ? x : y, high = speed(x) < speed(y) ? y : x;
        times[n] = speed(times[n]) < speed(low) ? low : speed(times[n]) > speed(high) ? high : times[n];
        settled[n] = true;
    }
    return n;
}

static void time_operation(const bench_options *options, const short_operation *op)
{
    const size_t most = op->shape == ONE_WORD ? 1 : op->shape == REAL ? DOUBLE_LIMBS : MOST_SHORT_LIMBS;
    const size_t first = options->smallest > 1 ? options->smallest : 1;
    const size_t last = options->largest != 0 && options->largest < most ? options->largest : most;
    if (first > last)
        return;
    timing t[MOST_SHORT_LIMBS + 1];
    for (size_t n = 0; n <= MOST_SHORT_LIMBS; n++)
        t[n] = (timing){NAN, NAN};
    double logs = 0;
    for (size_t n = first; n <= last; n++)
        time_size(options, t + n, op, n);
    const size_t weakest = settle_weakest(options, t, op, first, last);
    for (size_t n = first; n <= last; n++)
        logs += log(speed(t[n]));
    table_row(op->name, (const double[]){(double)weakest, 1e9 * t[weakest].ours, speed(t[weakest]),
                                         exp(logs / (double)(last - first + 1)), speed(t[1]), speed(t[2]), speed(t[4]),
                                         speed(t[10]), speed(t[30])});
}

static bool is_wanted(const bench_options *options, const short_operation *op)
{
    return options->only == NULL || strstr(op->name, options->only) != NULL;
}

void bench_short(const bench_options *options)
{
    static const char *const columns[] = {"operation", "weakest n", "ns there", "x GMP there", "mean x", "n = 1",
                                          "2",         "4",         "10",       "30",          NULL};
    bench_options each_size = *options;
    each_size.seconds /= MOST_SHORT_LIMBS;
    product_table(options, "Every size from 1 to 30 limbs, as times GMP's speed", columns);
    for (const short_operation *op = short_operations; op->name != NULL; op++) {
        if (is_wanted(options, op))
            time_operation(&each_size, op);
    }
}

void bench_remainder(const bench_options *options)
{
    static const char *const columns[] = {"n", "32 bits", "61 bits", "63 bits", "64 bits", NULL};
    const short_operation *by_half_word = short_operations;
    while (by_half_word->shape != HALF_WORD)
        by_half_word++;
    bench_options each_word = *options;
    each_word.seconds /= 4;
    product_table(options, "The remainder of n limbs by a word, as times GMP's speed", columns);
    for (size_t n = 1; n <= TRI_MAX_LIMBS; n += n / 3 + 1) {
        if (!size_is_wanted(options, n, DEFAULT_LARGEST_REMAINDER))
            continue;
        timing t[4];
        for (size_t i = 0; i < 4; i++)
            time_size(&each_word, t + i, by_half_word + i, n);
        size_row(n, (const double[]){speed(t[0]), speed(t[1]), speed(t[2]), speed(t[3])});
    }
}
