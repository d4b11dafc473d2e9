/* Transforms by the float trick on NEON, with two registers as one vector. */
#include "kernel/generic/ntt/pack.inc"

#include <arm_neon.h>

enum { LANES = 4 };

typedef struct {
    float64x2_t low, high;
} vec;

TRI_INLINE uint64x2_t bits(float64x2_t x)
{
    return vreinterpretq_u64_f64(x);
}

TRI_INLINE vec from_bits(uint64x2_t low, uint64x2_t high)
{
    return (vec){vreinterpretq_f64_u64(low), vreinterpretq_f64_u64(high)};
}

TRI_INLINE vec load(const uint64_t *x)
{
    return from_bits(vld1q_u64(x), vld1q_u64(x + 2));
}

TRI_INLINE void store(uint64_t *x, vec value)
{
    vst1q_u64(x, bits(value.low));
    vst1q_u64(x + 2, bits(value.high));
}

TRI_INLINE void stream(uint64_t *x, vec value)
{
    store(x, value);
}

static void end_streaming(void)
{
}

TRI_INLINE vec splat(uint64_t word)
{
    return from_bits(vdupq_n_u64(word), vdupq_n_u64(word));
}

TRI_INLINE vec number(double x)
{
    return (vec){vdupq_n_f64(x), vdupq_n_f64(x)};
}

TRI_INLINE vec add(vec a, vec b)
{
    return (vec){vaddq_f64(a.low, b.low), vaddq_f64(a.high, b.high)};
}

TRI_INLINE vec minus(vec a, vec b)
{
    return (vec){vsubq_f64(a.low, b.low), vsubq_f64(a.high, b.high)};
}

TRI_INLINE vec times(vec a, vec b)
{
    return (vec){vmulq_f64(a.low, b.low), vmulq_f64(a.high, b.high)};
}

TRI_INLINE vec fused(vec a, vec b, vec c)
{
    return (vec){vfmaq_f64(c.low, a.low, b.low), vfmaq_f64(c.high, a.high, b.high)};
}

TRI_INLINE vec fused_minus(vec a, vec b, vec c)
{
    return fused(a, b, (vec){vnegq_f64(c.low), vnegq_f64(c.high)});
}

TRI_INLINE vec minus_fused(vec a, vec b, vec c)
{
    return (vec){vfmsq_f64(c.low, a.low, b.low), vfmsq_f64(c.high, a.high, b.high)};
}

TRI_INLINE vec bits_or(vec a, vec b)
{
    return from_bits(vorrq_u64(bits(a.low), bits(b.low)), vorrq_u64(bits(a.high), bits(b.high)));
}

TRI_INLINE vec bits_xor(vec a, vec b)
{
    return from_bits(veorq_u64(bits(a.low), bits(b.low)), veorq_u64(bits(a.high), bits(b.high)));
}

TRI_INLINE vec low_halves(vec x)
{
    const uint64x2_t mask = vdupq_n_u64(UINT32_MAX);
    return from_bits(vandq_u64(bits(x.low), mask), vandq_u64(bits(x.high), mask));
}

TRI_INLINE vec high_halves(vec x)
{
    return from_bits(vshrq_n_u64(bits(x.low), 32), vshrq_n_u64(bits(x.high), 32));
}

/* `value` in the lanes where x < 0, else 0. */
TRI_INLINE vec where_negative(vec x, vec value)
{
    return from_bits(vandq_u64(vcltzq_f64(x.low), bits(value.low)), vandq_u64(vcltzq_f64(x.high), bits(value.high)));
}

/* a moved up j lanes, with the top lanes of `wrapped` moved in. */
TRI_INLINE vec shifted(vec a, vec wrapped, unsigned j)
{
    const float64x2_t seam = vextq_f64(wrapped.high, a.low, 1);
    return j == 0   ? a
           : j == 1 ? (vec){seam, vextq_f64(a.low, a.high, 1)}
           : j == 2 ? (vec){wrapped.high, a.low}
                    : (vec){vextq_f64(wrapped.low, wrapped.high, 1), seam};
}

/* (x2 x3 x2 x3) */
TRI_INLINE vec upper_pair(const uint64_t *x)
{
    return from_bits(vld1q_u64(x + 2), vld1q_u64(x + 2));
}

/* (x0 x0 x2 x2) */
TRI_INLINE vec evens_twice(vec x)
{
    return (vec){vdupq_laneq_f64(x.low, 0), vdupq_laneq_f64(x.high, 0)};
}

/* (a0 0 b3 0) */
TRI_INLINE vec ends(vec a, vec b)
{
    return (vec){vzip1q_f64(a.low, vdupq_n_f64(0)), vzip2q_f64(b.high, vdupq_n_f64(0))};
}

TRI_INLINE vec numbers(double a, double b, double c, double d)
{
    return (vec){{a, b}, {c, d}};
}

TRI_INLINE void transpose_tile(vec *v)
{
    const vec a = v[0], b = v[1], c = v[2], d = v[3];
    v[0] = (vec){vzip1q_f64(a.low, b.low), vzip1q_f64(c.low, d.low)};
    v[1] = (vec){vzip2q_f64(a.low, b.low), vzip2q_f64(c.low, d.low)};
    v[2] = (vec){vzip1q_f64(a.high, b.high), vzip1q_f64(c.high, d.high)};
    v[3] = (vec){vzip2q_f64(a.high, b.high), vzip2q_f64(c.high, d.high)};
}

typedef uint64_t integers __attribute__((vector_size(8 * LANES)));

TRI_INLINE unsigned top_bits(integers x)
{
    const integers placed = x >> 63 << (integers){0, 1, 2, 3};
    return (unsigned)(placed[0] | placed[1] | placed[2] | placed[3]);
}

#include "kernel/generic/ntt/float.inc"
#include "kernel/generic/ntt/float_square.inc"
#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

#include "kernel/generic/ntt/numbers.inc"

const tri_ntt_kernels tri_ntt_neon = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_neon = TRI_ROW_TABLE(&tri_ntt_neon);
