/* The passes of kernel/ntt.h, written once. A back end includes this after its vocabulary:
 *
 *     LANES, LEAF                 words in a vec, and in a leaf
 *     vec, twiddle, field         residues; a factor {w, q}; a modulus's constants, from field_of
 *     load, store, splat          words as they are
 *     stream, end_streaming       a store that may bypass the cache; the fence after the last
 *     from_integers, to_integers  integers in [0, 2^49) and residues
 *     enter_words                 takes any integers to the forward range
 *     center, spread              a centred value may be the first operand of two butterflies (spread) in a row
 *     plus, sub                   each operand is a value in the inverse range, or a sum of two
 *     mul, reduce                 take the result of plus or sub to the inverse range
 *     settle                      takes the sum of two results of mul to the inverse range
 *     canonical, twiddle_of       take the result of mul to [0, p), and to a twiddle
 *     leaf, open_leaf             a leaf modulo x^LEAF - w, or + w, made ready to multiply; GROUP (2 or 4) at a time
 *     leaf_sum, close_leaf        a product of leaves as it is summed, and its reduction to the inverse range
 *     add_product_term            adds one of a product's LEAF terms to a leaf_sum; term 0 starts the sum
 *     add_square_term             the same for a square, which has SQUARE_TERMS terms
 *     is_forward, is_inverse      whether a word is in range
 *     begin, end, prepare, unpack, assemble    as in the table
 */
#ifndef TRI_KERNEL_GENERIC_NTT_PASSES_INC
#define TRI_KERNEL_GENERIC_NTT_PASSES_INC

static inline bool all(bool (*in_range)(const tri_field *, uint64_t), const tri_field *f, const uint64_t *x, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (!in_range(f, x[i]))
            return false;
    }
    return true;
}

TRI_INLINE twiddle splat_twiddle(tri_twiddle t)
{
    return (twiddle){splat(t.w), splat(t.q)};
}

TRI_INLINE twiddle root(tri_roots roots, size_t node)
{
    return (twiddle){splat(roots.w[node]), splat(roots.q[node])};
}

static tri_twiddle make_twiddle(const tri_field *modulus, uint64_t w)
{
    const field f = field_of(modulus);
    const twiddle t = twiddle_of(&f, from_integers(splat(w)));
    uint64_t words[2][LANES];
    store(words[0], t.w);
    store(words[1], t.q);
    return (tri_twiddle){words[0][0], words[1][0]};
}

static void scale_roots(const tri_field *modulus, const tri_roots *to, size_t at, const tri_roots *from, size_t count,
                        uint64_t factor)
{
    const field f = field_of(modulus);
    const twiddle by = twiddle_of(&f, from_integers(splat(factor)));
    const uint64_t *source = from->w;
    uint64_t *w = to->w + at, *q = to->q + at;
    for (size_t i = 0; i < count; i += LANES) {
        const twiddle t = twiddle_of(&f, mul(&f, load(source + i), by));
        store(w + i, t.w);
        store(q + i, t.q);
    }
}

static void enter(const tri_field *modulus, uint64_t *x, const uint64_t *words, size_t count)
{
    const field f = field_of(modulus);
    for (size_t i = 0; i < count; i += LANES)
        store(x + i, enter_words(&f, load(words + i)));
    TRI_ASSERT(all(is_forward, modulus, x, count));
}

static void clear(const tri_field *modulus, uint64_t *x, size_t count)
{
    const field f = field_of(modulus);
    const vec zero = enter_words(&f, splat(0));
    for (size_t i = 0; i < count; i += LANES)
        store(x + i, zero);
}

TRI_INLINE void forward2_nodes(const tri_field *modulus, tri_roots roots, size_t node, size_t nodes, size_t part,
                               uint64_t *x, const uint64_t *from, bool both)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, from, 2 * part * nodes));
    for (size_t k = node; k < node + nodes; k++, x += 2 * part, from += 2 * part) {
        const twiddle w = root(roots, k);
        for (size_t i = 0; i < part; i += LANES) {
            vec a = center(&f, load(from + i)), b = load(from + part + i);
            spread(&f, &a, &b, w);
            store(x + i, a);
            if (both)
                store(x + part + i, b);
        }
    }
}

static void forward2(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                     uint64_t *x, const uint64_t *from)
{
    forward2_nodes(modulus, *roots, node, nodes, part, x, from, true);
}

static void fold(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, size_t part, uint64_t *x,
                 const uint64_t *from)
{
    forward2_nodes(modulus, *roots, node, nodes, part, x, from, false);
}

TRI_INLINE void put(uint64_t *x, vec value, bool streams)
{
    if (streams)
        stream(x, value);
    else
        store(x, value);
}

TRI_INLINE void forward4_nodes(const field *f, tri_roots roots, size_t node, size_t nodes, size_t part, uint64_t *x,
                               const uint64_t *from, tri_traffic traffic)
{
    const size_t stride = traffic.stride;
    for (size_t k = node; k < node + nodes; k++, x += 4 * stride, from += 4 * part) {
        const twiddle w = root(roots, k), left = root(roots, 2 * k), right = root(roots, 2 * k + 1);
        for (size_t i = 0; i < part; i += LANES) {
            if (traffic.ahead != NULL)
                tri_fetch_line(traffic.ahead);
            vec a = center(f, load(from + i)), b = load(from + part + i);
            vec c = load(from + 2 * part + i), d = load(from + 3 * part + i);
            spread(f, &b, &d, w);
            spread(f, &a, &c, w);
            spread(f, &a, &b, left);
            spread(f, &c, &d, right);
            put(x + i, a, traffic.stream);
            put(x + stride + i, b, traffic.stream);
            put(x + 2 * stride + i, c, traffic.stream);
            put(x + 3 * stride + i, d, traffic.stream);
        }
    }
}

static void forward4(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                     uint64_t *x, const uint64_t *from)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, from, 4 * part * nodes));
    if (part == LEAF)
        forward4_nodes(&f, *roots, node, nodes, LEAF, x, from, (tri_traffic){.stride = LEAF});
    else
        forward4_nodes(&f, *roots, node, nodes, part, x, from, (tri_traffic){.stride = part});
}

static void forward4_far(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                         uint64_t *x, const uint64_t *from, const tri_traffic *traffic)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, from, 4 * part * nodes));
    tri_lookahead ahead = *traffic->ahead;
    if (traffic->stream)
        forward4_nodes(&f, *roots, node, nodes, part, x, from, (tri_traffic){&ahead, traffic->stride, true});
    else
        forward4_nodes(&f, *roots, node, nodes, part, x, from, (tri_traffic){&ahead, traffic->stride, false});
    *traffic->ahead = ahead;
}

TRI_INLINE void join(const field *f, twiddle w, uint64_t *low, uint64_t *high, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec a = load(low + i), b = load(high + i);
        store(low + i, reduce(f, plus(f, a, b)));
        store(high + i, mul(f, sub(f, a, b), w));
    }
}

static void inverse2(const tri_field *modulus, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                     uint64_t *x)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, x, 2 * part * nodes));
    for (size_t k = node; k < node + nodes; k++, x += 2 * part)
        join(&f, root(*inverses, k), x, x + part, part);
}

TRI_INLINE void inverse4_nodes(const field *f, tri_roots inverses, size_t node, size_t nodes, size_t part, uint64_t *x,
                               const uint64_t *from, tri_traffic traffic)
{
    const size_t stride = traffic.stride;
    for (size_t k = node; k < node + nodes; k++, x += 4 * part, from += 4 * stride) {
        const twiddle w = root(inverses, k), left = root(inverses, 2 * k), right = root(inverses, 2 * k + 1);
        for (size_t i = 0; i < part; i += LANES) {
            if (traffic.ahead != NULL)
                tri_fetch_line(traffic.ahead);
            const vec a = load(from + i), b = load(from + stride + i);
            const vec c = load(from + 2 * stride + i), d = load(from + 3 * stride + i);
            const vec left_high = mul(f, sub(f, a, b), left), right_high = mul(f, sub(f, c, d), right);
            const vec left_low = plus(f, a, b), right_low = plus(f, c, d);
            store(x + i, reduce(f, plus(f, left_low, right_low)));
            store(x + 2 * part + i, mul(f, sub(f, left_low, right_low), w));
            store(x + part + i, settle(f, plus(f, left_high, right_high)));
            store(x + 3 * part + i, mul(f, sub(f, left_high, right_high), w));
        }
    }
}

static void inverse4(const tri_field *modulus, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                     uint64_t *x)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, x, 4 * part * nodes));
    if (part == LEAF)
        inverse4_nodes(&f, *inverses, node, nodes, LEAF, x, x, (tri_traffic){.stride = LEAF});
    else
        inverse4_nodes(&f, *inverses, node, nodes, part, x, x, (tri_traffic){.stride = part});
}

static void inverse4_far(const tri_field *modulus, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                         uint64_t *x, const uint64_t *from, const tri_traffic *traffic)
{
    const field f = field_of(modulus);
    tri_lookahead ahead = *traffic->ahead;
    inverse4_nodes(&f, *inverses, node, nodes, part, x, from, (tri_traffic){&ahead, traffic->stride, false});
    *traffic->ahead = ahead;
    TRI_ASSERT(all(is_inverse, modulus, x, 4 * part * nodes));
}

static void tail_right(const tri_field *modulus, tri_twiddle w, uint64_t *low, uint64_t *high, size_t count)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, low, count) && all(is_inverse, modulus, high, count));
    for (size_t i = 0; i < count; i += LANES) {
        const vec left = load(low + i);
        const vec right = reduce(&f, sub(&f, left, mul(&f, load(high + i), splat_twiddle(w))));
        store(high + i, right);
        store(low + i, reduce(&f, plus(&f, left, right)));
    }
}

/* `high` is only written, so it may hold anything. */
static void tail_zero(const tri_field *modulus, tri_twiddle w, uint64_t *low, uint64_t *high, size_t count)
{
    (void)w;
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, low, count));
    for (size_t i = 0; i < count; i += LANES) {
        const vec left = load(low + i);
        store(high + i, left);
        store(low + i, reduce(&f, plus(&f, left, left)));
    }
}

static void tail_left(const tri_field *modulus, tri_twiddle w, uint64_t *low, uint64_t *high, size_t count)
{
    const field f = field_of(modulus);
    const twiddle half = splat_twiddle(modulus->half);
    TRI_ASSERT(all(is_inverse, modulus, low, count) && all(is_inverse, modulus, high, count));
    for (size_t i = 0; i < count; i += LANES)
        store(low + i, mul(&f, plus(&f, load(low + i), mul(&f, load(high + i), splat_twiddle(w))), half));
}

static void tail_join(const tri_field *modulus, tri_twiddle w, uint64_t *low, uint64_t *high, size_t count)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, low, count) && all(is_inverse, modulus, high, count));
    join(&f, splat_twiddle(w), low, high, count);
}

/* Leaves 2k and 2k + 1 are modulo x^LEAF - w[k] and x^LEAF + w[k]. `first` is even. */
TRI_INLINE void open_group(const field *f, leaf *group, tri_roots roots, size_t first, const uint64_t *x)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < GROUP; i++)
        group[i] = open_leaf(f, x + i * LEAF, root(roots, first / 2 + i / 2), i % 2 != 0);
}

TRI_INLINE void close_term(const field *f, uint64_t *to, const leaf_sum *sum, bool square, tri_term_use use)
{
    uint64_t term[LEAF];
    close_leaf(f, use == TRI_TERM_SET ? to : term, sum, square);
#pragma GCC unroll 4
    for (size_t i = 0; i < LEAF; i += LANES) {
        if (use == TRI_TERM_ADD)
            store(to + i, reduce(f, plus(f, load(to + i), load(term + i))));
        else if (use == TRI_TERM_SUBTRACT)
            store(to + i, reduce(f, sub(f, load(to + i), load(term + i))));
    }
}

/* Each step of a leaf's product depends on the one before. To keep the processor busy, GROUP leaves take each step
 * together, and the next group is opened before this one is closed. */
TRI_INLINE void multiply_leaves(const field *f, tri_roots roots, size_t first, size_t last, uint64_t *to,
                                const uint64_t *x, const uint64_t *y, bool square, tri_term_use use)
{
    const unsigned terms = square ? SQUARE_TERMS : LEAF;
    leaf group[GROUP];
    open_group(f, group, roots, first, x);
    for (; first < last; first += GROUP, to += GROUP * LEAF, x += GROUP * LEAF, y += GROUP * LEAF) {
        leaf_sum sums[GROUP];
#pragma GCC unroll 8
        for (unsigned term = 0; term < terms; term++) {
#pragma GCC unroll 4
            for (size_t i = 0; i < GROUP; i++) {
                if (square)
                    add_square_term(&sums[i], &group[i], y + i * LEAF, term);
                else
                    add_product_term(&sums[i], &group[i], y[i * LEAF + term], term);
            }
        }
        if (first + GROUP < last)
            open_group(f, group, roots, first + GROUP, x + GROUP * LEAF);
#pragma GCC unroll 4
        for (size_t i = 0; i < GROUP; i++)
            close_term(f, to + i * LEAF, &sums[i], square, use);
    }
}

static void multiply(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, uint64_t *x,
                     const uint64_t *y)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, x, 4 * nodes * LEAF) && all(is_forward, modulus, y, 4 * nodes * LEAF));
    if (x == y)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), x, x, y, true, TRI_TERM_SET);
    else
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), x, x, y, false, TRI_TERM_SET);
}

static void multiply_into(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, uint64_t *sum,
                          const uint64_t *x, const uint64_t *y, tri_term_use use)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, x, 4 * nodes * LEAF) && all(is_forward, modulus, y, 4 * nodes * LEAF));
    if (use == TRI_TERM_SET)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_SET);
    else if (use == TRI_TERM_ADD)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_ADD);
    else
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_SUBTRACT);
    TRI_ASSERT(all(is_inverse, modulus, sum, 4 * nodes * LEAF));
}

TRI_INLINE void garner_digit(const field *f, const tri_twiddle *factors, uint64_t *const *digits, unsigned index,
                             size_t count)
{
    twiddle by[TRI_MAX_PRIMES];
    uint64_t *digit[TRI_MAX_PRIMES];
#pragma GCC unroll 4
    for (unsigned j = 0; j <= index; j++) {
        by[j] = splat_twiddle(factors[j]);
        digit[j] = digits[j];
    }
    for (size_t i = 0; i < count; i += LANES) {
        vec x = mul(f, load(digit[index] + i), by[0]);
#pragma GCC unroll 4
        for (unsigned j = 0; j < index; j++)
            x = mul(f, sub(f, x, from_integers(load(digit[j] + i))), by[j + 1]);
        store(digit[index] + i, to_integers(canonical(f, x)));
    }
}

static void garner(const tri_field *modulus, const tri_twiddle *factors, uint64_t *const *digits, unsigned index,
                   size_t count)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, digits[index], count));
    if (index == 0)
        garner_digit(&f, factors, digits, 0, count);
    else if (index == 1)
        garner_digit(&f, factors, digits, 1, count);
    else if (index == 2)
        garner_digit(&f, factors, digits, 2, count);
    else
        garner_digit(&f, factors, digits, 3, count);
}

/* Digits are plain integers on every back end. */
typedef int64_t digit_lanes __attribute__((vector_size(LANES * sizeof(int64_t)), aligned(8), may_alias));

static void add_bias(uint64_t *const *digits, const uint64_t *bias, uint64_t p, size_t count)
{
    digit_lanes *first = (digit_lanes *)digits[0], *second = (digit_lanes *)digits[1],
                *third = (digit_lanes *)digits[2];
    const int64_t to_first = (int64_t)bias[0], to_second = (int64_t)bias[1], to_third = (int64_t)bias[2] - (int64_t)p;
    for (size_t i = 0; i < count / LANES; i++) {
        first[i] += to_first;
        second[i] += to_second;
        const digit_lanes top = third[i] + to_third;
        third[i] = top + ((top < 0) & (int64_t)p);
    }
}

#define TRI_NTT_TABLE                                                                                                  \
    {                                                                                                                  \
        .leaf = LEAF, .begin = begin, .end = end, .prepare = prepare, .twiddle = make_twiddle,                         \
        .scale_roots = scale_roots, .enter = enter, .clear = clear, .forward2 = forward2, .forward4 = forward4,        \
        .fold = fold, .inverse2 = inverse2, .inverse4 = inverse4, .tail_right = tail_right, .tail_zero = tail_zero,    \
        .tail_left = tail_left, .tail_join = tail_join, .multiply = multiply, .garner = garner,                        \
        .forward4_far = forward4_far, .inverse4_far = inverse4_far, .end_streaming = end_streaming, .unpack = unpack,  \
        .assemble = assemble, .multiply_into = multiply_into, .add_bias = add_bias                                     \
    }

#endif
