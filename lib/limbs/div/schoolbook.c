/* Long division of a numerator of any length, which passes through a short window. */
#include "limbs/div/schoolbook.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "limbs/div/rows.h"
#include "limbs/div/word/word.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/small.h"
#include "mod/reciprocal.h"

enum { ROWS_PER_POLL = 1 << 14, LEAST_ROWS = 32 };

static tri_status divide_by_limb(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, tri_limb d)
{
    TRI_ASSERT(q != NULL || a.shift == 0);
    tri_status status = TRI_OK;
    tri_limb rest = tri_long_divide_1(ctx, &status, q != NULL ? q + a.shift : NULL, a.limbs, a.size, d);
    for (size_t left = a.shift, count; left > 0 && status == TRI_OK;) {
        left -= count = tri_min(left, ROWS_PER_POLL);
        tri_nat_zero(q + left, count);
        rest = tri_nat_divide_1(q + left, rest, q + left, count, d);
        if (left > 0)
            status = tri_poll(ctx, "dividing", 1 - tri_fraction(left, a.size + a.shift));
    }
    if (r != NULL)
        *r = rest;
    return status;
}

/* w = `count` limbs of a << bits, from limb `from` on. Returns the bits pushed out of them. */
static inline tri_limb read_shifted(tri_limb *w, tri_shifted a, size_t from, size_t count, unsigned bits)
{
    const size_t zeros = from < a.shift ? tri_min(a.shift - from, count) : 0;
    tri_nat_zero(w, zeros);
    if (zeros == count)
        return 0;
    const tri_limb *first = a.limbs + (from + zeros - a.shift);
    const tri_limb out = tri_nat_lshift(w + zeros, first, count - zeros, bits);
    if (first > a.limbs)
        w[0] |= tri_funnel(0, first[-1], bits);
    return out;
}

/* The numerator passes through a window, which lies on the stack for any divisor that suits this method. */
tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, const tri_limb *d,
                                     size_t dn)
{
    if (dn == 1)
        return divide_by_limb(ctx, q, r, a, d[0]);
    const size_t qn = a.size + a.shift - dn + 1;
    size_t rows = tri_min(qn, tri_max(TRI_BUFFER_LIMBS, 2 * dn + LEAST_ROWS) - 2 * dn), left = qn - rows;
    tri_buffer buffer;
    tri_limb *shifted_d = tri_buffer_open(ctx, &buffer, 2 * dn + rows);
    if (shifted_d == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *w = shifted_d + dn;
    const unsigned bits = (unsigned)__builtin_clzll(d[dn - 1]);
    tri_nat_lshift(shifted_d, d, dn, bits);
    const tri_limb reciprocal = tri_reciprocal_2(tri_top_two(shifted_d, dn));
    w[rows + dn - 1] = read_shifted(w, a, left, rows + dn - 1, bits);
    tri_status status = TRI_OK;
    while (status == TRI_OK) {
        tri_nat_divide_rows(q != NULL ? q + left : NULL, rows, w, shifted_d, dn, reciprocal);
        if (left == 0)
            break;
        rows = tri_min(rows, left);
        left -= rows;
        tri_nat_copy(w + rows, w, dn);
        read_shifted(w, a, left, rows, bits);
        if (left % ROWS_PER_POLL + rows >= ROWS_PER_POLL)
            status = tri_poll(ctx, "dividing", 1 - tri_fraction(left, qn));
    }
    if (status == TRI_OK && r != NULL)
        tri_nat_rshift(r, w, dn, bits);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* ---- A long numerator in pieces, which threads share ---- */

enum { LONGEST_DIVISOR = 32, CHUNK = 512, CHUNKS_A_PIECE = 64, PIECE = CHUNK * CHUNKS_A_PIECE, LEAST_PIECES = 4 };

typedef struct {
    const tri_ctx *ctx;
    tri_limb *q;
    const tri_limb *a;
    tri_limb d[LONGEST_DIVISOR]; /* the divisor times 2^bits, which sets its top bit */
    size_t dn;
    unsigned bits;
    tri_limb reciprocal;
    tri_limb *powers; /* B^(j CHUNK) modulo the divisor, for j up to CHUNKS_A_PIECE, in dn limbs each */
    tri_limb *rests;  /* dn limbs a piece: first its own remainder, and then that of all that lies above it */
} pieces;

/* Goes on from the remainder `rest`, down through the n limbs of a. q gets n limbs, unless it is NULL. */
static void go_on(const pieces *job, tri_limb *q, tri_limb *rest, const tri_limb *a, size_t n)
{
    tri_limb w[CHUNK + LONGEST_DIVISOR];
    for (size_t count; n > 0;) {
        n -= count = tri_min(n, CHUNK);
        tri_nat_lshift(w + count, rest, job->dn, job->bits);
        w[count] |= tri_nat_lshift(w, a + n, count, job->bits);
        tri_nat_divide_rows(q != NULL ? q + n : NULL, count, w, job->d, job->dn, job->reciprocal);
        tri_nat_rshift(rest, w, job->dn, job->bits);
    }
}

static void reduce(const pieces *job, tri_limb *rest, const tri_limb *x, size_t n)
{
    tri_nat_zero(rest, job->dn);
    go_on(job, NULL, rest, x, n);
}

/* The sum of a piece's chunks times their powers has its remainder, and products cost far less than rows do. */
static void reduce_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const pieces *job = self;
    const size_t dn = job->dn, n = CHUNK + dn;
    tri_limb sum[CHUNK + LONGEST_DIVISOR + 1] = {0}, product[CHUNK + LONGEST_DIVISOR];
    for (size_t j = 0; j < CHUNKS_A_PIECE; j++) {
        tri_small_mul(job->ctx, product, job->a + index * PIECE + j * CHUNK, CHUNK, job->powers + j * dn, dn);
        sum[n] += tri_nat_add_n(sum, sum, product, n);
    }
    reduce(job, job->rests + index * dn, sum, n + 1);
}

static void divide_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const pieces *job = self;
    go_on(job, job->q + index * PIECE, job->rests + index * job->dn, job->a + index * PIECE, PIECE);
}

static void find_powers(const pieces *job)
{
    const size_t dn = job->dn;
    tri_limb x[CHUNK + 1] = {[CHUNK] = 1}, *first = job->powers + dn;
    reduce(job, job->powers, x + CHUNK, 1);
    reduce(job, first, x, CHUNK + 1);
    for (size_t j = 1; j < CHUNKS_A_PIECE; j++) {
        tri_small_mul(job->ctx, x, job->powers + j * dn, dn, first, dn);
        reduce(job, first + j * dn, x, 2 * dn);
    }
}

/* Takes `rest` down past one piece, and leaves its old value as that piece's start. */
static void pass_piece(const pieces *job, tri_limb *rest, size_t index)
{
    const size_t dn = job->dn;
    tri_limb x[2 * LONGEST_DIVISOR], *own = job->rests + index * dn;
    tri_small_mul(job->ctx, x, rest, dn, job->powers + CHUNKS_A_PIECE * dn, dn);
    tri_nat_add(x, x, 2 * dn, own, dn);
    tri_nat_copy(own, rest, dn);
    reduce(job, rest, x, 2 * dn);
}

static size_t scratch_bytes(size_t qn, size_t dn)
{
    return (CHUNKS_A_PIECE + 1 + qn / PIECE) * dn * sizeof(tri_limb);
}

/* Pieces add to the work of a quotient, and double it at 32 limbs: so a longer divisor needs more threads. */
bool tri_divides_in_pieces(const tri_ctx *ctx, size_t qn, size_t dn, bool wants_quotient)
{
    const bool pays = !wants_quotient || (ctx->threads > 1 && dn <= 4 * (size_t)ctx->threads);
    return qn >= LEAST_PIECES * (size_t)PIECE && dn > 1 && dn <= LONGEST_DIVISOR && !ctx->check && pays &&
           scratch_bytes(qn, dn) <= tri_memory_room(ctx);
}

tri_status tri_nat_divide_in_pieces(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                    const tri_limb *d, size_t dn)
{
    enum { PIECES_PER_POLL = 64 };
    const size_t qn = an - dn + 1, count = qn / PIECE, whole = count * PIECE;
    pieces job = {ctx, q, a, .dn = dn, .bits = (unsigned)__builtin_clzll(d[dn - 1])};
    job.powers = tri_scratch_new(ctx, scratch_bytes(qn, dn));
    if (job.powers == NULL)
        return TRI_ERR_MEMORY;
    job.rests = job.powers + (CHUNKS_A_PIECE + 1) * dn;
    tri_nat_lshift(job.d, d, dn, job.bits);
    job.reciprocal = tri_reciprocal_2(tri_top_two(job.d, dn));
    find_powers(&job);

    tri_limb rest[LONGEST_DIVISOR] = {0};
    tri_nat_copy(rest, a + qn, dn - 1);
    go_on(&job, q != NULL ? q + whole : NULL, rest, a + whole, qn - whole);
    tri_status status = tri_parallel(ctx, ctx->threads, "dividing", count, reduce_piece, &job);
    for (size_t i = count; i-- > 0 && status == TRI_OK;) {
        pass_piece(&job, rest, i);
        if (i % PIECES_PER_POLL == 0)
            status = tri_poll(ctx, "dividing", 1);
    }
    if (status == TRI_OK && q != NULL)
        status = tri_parallel(ctx, ctx->threads, "dividing", count, divide_piece, &job);
    if (status == TRI_OK && r != NULL)
        tri_nat_copy(r, rest, dn);
    tri_scratch_free(ctx, job.powers);
    return status;
}
