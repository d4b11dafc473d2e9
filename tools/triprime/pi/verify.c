/* A fault in the series or the quotient spoils the last bits; one in the conversion changes the text's residue. */
#include "verify.h"

#include "bbp.h"

#include <math.h>
#include <string.h>

/* Two primes: 2^64 - 59, and that of y-cruncher's hashes. */
#define MODULUS UINT64_C(18446744073709551557)
#define HASH_MODULUS ((UINT64_C(1) << 61) - 1)

enum { CHECKED_PLACES = 16, DIGITS_A_WORD = 12 }; /* 36^12 < 2^64 */

const char pi_digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";

const char *whole_part(unsigned base)
{
    return base == 2 ? "11." : base == 3 ? "10." : "3.";
}

uint64_t hex_places(uint64_t digits, unsigned base)
{
    /* The logarithm is exact for a power of two. For any other base it is rounded up, far past log2's own error. */
    const uint64_t unit = 100000000;
    const uint64_t places_a_unit = (base & (base - 1)) == 0 ? (unsigned)__builtin_ctz(base) * unit / 4
                                                            : (uint64_t)(log2(base) / 4 * (double)unit + 1.01);
    const uint128 places = ((uint128)digits * places_a_unit + unit - 1) / unit;
    return places < UINT64_MAX ? (uint64_t)places : UINT64_MAX;
}

/* The 128 bits of x from bit `low` up. */
static uint128 bits_at(const tri_int *x, uint64_t low)
{
    const tri_limb *limbs = tri_int_limbs(x);
    uint128 bits = 0;
    for (uint64_t bit = low + 128; bit-- > low;)
        bits = 2 * bits + (bit / 64 < tri_int_limb_count(x) ? limbs[bit / 64] >> bit % 64 & 1 : 0);
    return bits;
}

static tri_status check_last_bits(pi_job *job, pi_result *result, const tri_int *x, uint64_t point, uint64_t position)
{
    uint128 expected = 0;
    TRY(bbp_bits(job, &expected, position));
    const uint128 found = bits_at(x, point - position - 128), slack = (uint128)1 << (BBP_ERROR_BITS + 1);
    result->checked_place = position / 4 + 1;
    result->checked_digits = (uint64_t)(found >> 64);
    if (found - expected + slack <= 2 * slack)
        return TRI_OK;
    result->mismatch = "the last hexadecimal digits differ from Bellard's formula";
    return TRI_ERR_CHECK;
}

/* Of the integer that the whole part and `count` digits spell without the point. MODULUS if any is no digit. */
static uint64_t text_residue(uint64_t *hash, const char *text, uint64_t count, unsigned base)
{
    uint64_t residue = 3, for_hash = 3;
    const size_t start = strlen(whole_part(base));
    bool valid = strncmp(text, whole_part(base), start) == 0;
    for (const char *next = text + start, *end = next + count; next < end;) {
        uint64_t word = 0, scale = 1;
        for (int i = 0; i < DIGITS_A_WORD && next < end; i++, next++) {
            const unsigned digit = *next >= 'a' ? (unsigned)(*next - 'a' + 10) : (unsigned)(*next - '0');
            valid &= digit < base && (digit < 10 || *next >= 'a');
            word = word * base + digit;
            scale *= base;
        }
        residue = (uint64_t)(((uint128)residue * scale + word) % MODULUS);
        const uint128 longer = (uint128)for_hash * scale + word;
        const uint64_t folded = (uint64_t)(longer >> 61) + ((uint64_t)longer & HASH_MODULUS);
        for_hash = (folded >> 61) + (folded & HASH_MODULUS);
    }
    *hash = for_hash % HASH_MODULUS;
    return valid ? residue : MODULUS;
}

/* power = the base's odd part, to the number of digits. */
static tri_status find_power(pi_job *job, tri_int *power)
{
    record r = {{STEP_POWER, STEP_POWER, 0}, .numbers = {power}};
    bool found = false;
    TRY(job_recall(job, &found, &r));
    if (found)
        return TRI_OK;
    TRY(tri_int_set_u64(job->ctx, power, job->request->base >> __builtin_ctz(job->request->base)));
    TRY(tri_int_pow(job->ctx, power, power, job->request->digits));
    return job_keep(job, &r);
}

/* Sets the record's first word to the residue of floor(x base^digits / 2^point). */
static tri_status value_residue(pi_job *job, record *r, tri_int *spare, const tri_int *x, uint64_t point)
{
    bool found = false;
    TRY(job_recall(job, &found, r));
    if (found)
        return TRI_OK;
    const uint64_t twos = (unsigned)__builtin_ctz(job->request->base) * job->request->digits;
    TRY(find_power(job, spare));
    TRY(tri_int_mul(job->ctx, spare, spare, x));
    TRY(tri_int_shift_right(job->ctx, spare, spare, point - twos));
    TRY(tri_int_div_u64(job->ctx, NULL, &r->words[0], spare, MODULUS));
    return job_keep(job, r);
}

static tri_status check_text(pi_job *job, pi_result *result, const tri_int *x, uint64_t point)
{
    record expected = {.steps = {STEP_POWER, STEP_RESIDUE, 0}};
    tri_int spare;
    tri_int_init(&spare);
    const tri_status status = value_residue(job, &expected, &spare, x, point);
    tri_int_clear(&spare);
    if (status != TRI_OK ||
        text_residue(&result->hash, result->text, job->request->digits, job->request->base) == expected.words[0])
        return status;
    result->mismatch = "the text's residue differs from the binary value's";
    return TRI_ERR_CHECK;
}

tri_status pi_verify(pi_job *job, pi_result *result, const tri_int *x, uint64_t point)
{
    const uint64_t places = hex_places(job->request->digits, job->request->base);
    const uint64_t position = places > CHECKED_PLACES ? 4 * (places - CHECKED_PLACES) : 0;
    const uint64_t residue_work = bbp_work(position) / 4 + 1;
    job_begin_phase(job, PI_VERIFICATION, bbp_work(position) + residue_work);
    TRY(check_last_bits(job, result, x, point, position));
    job_begin_step(job, residue_work);
    return check_text(job, result, x, point);
}
