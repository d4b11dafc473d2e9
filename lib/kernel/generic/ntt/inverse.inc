/* The inverse passes, over the vocabulary of kernel/generic/ntt/passes.inc. */
#ifndef TRI_KERNEL_GENERIC_NTT_INVERSE_INC
#define TRI_KERNEL_GENERIC_NTT_INVERSE_INC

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

TRI_INLINE quad inverse_lower(const field *f, quad q, twiddle left, twiddle right)
{
    const vec left_high = mul(f, sub(f, q.a, q.b), left), right_high = mul(f, sub(f, q.c, q.d), right);
    return (quad){plus(f, q.a, q.b), left_high, plus(f, q.c, q.d), right_high};
}

TRI_INLINE quad inverse_upper(const field *f, quad q, twiddle w)
{
    return (quad){reduce(f, plus(f, q.a, q.c)), settle(f, plus(f, q.b, q.d)), mul(f, sub(f, q.a, q.c), w),
                  mul(f, sub(f, q.b, q.d), w)};
}

/* As in the forward pass, each step starts the next butterfly before it finishes this one. */
TRI_INLINE void inverse4_nodes(const field *f, tri_roots inverses, size_t node, size_t nodes, size_t part, uint64_t *x,
                               const uint64_t *from, tri_traffic traffic)
{
    const size_t stride = traffic.stride, last = node + nodes - 1;
    twiddle left = root(inverses, 2 * node), right = root(inverses, 2 * node + 1);
    quad q = inverse_lower(f, load_quad(from, stride), left, right);
    for (size_t k = node;; k++, x += 4 * part) {
        const twiddle w = root(inverses, k);
        for (size_t i = LANES; i < part; i += LANES) {
            look_ahead(traffic);
            const quad next = inverse_lower(f, load_quad(from + i, stride), left, right);
            put_quad(x + i - LANES, part, inverse_upper(f, q, w), false);
            q = next;
        }
        look_ahead(traffic);
        if (k == last) {
            put_quad(x + part - LANES, part, inverse_upper(f, q, w), false);
            return;
        }
        left = root(inverses, 2 * k + 2);
        right = root(inverses, 2 * k + 3);
        from += 4 * stride;
        const quad next = inverse_lower(f, load_quad(from, stride), left, right);
        put_quad(x + part - LANES, part, inverse_upper(f, q, w), false);
        q = next;
    }
}

/* Three of node 0's four twiddles are 1, so that reductions do for their products. */
TRI_INLINE void inverse4_of_node_0(const field *f, twiddle right, size_t part, uint64_t *x)
{
    for (size_t i = 0; i < part; i += LANES) {
        const quad q = load_quad(x + i, part);
        const vec left_low = plus(f, q.a, q.b), right_low = plus(f, q.c, q.d);
        const vec right_high = mul(f, sub(f, q.c, q.d), right);
        store(x + i, reduce(f, plus(f, left_low, right_low)));
        store(x + 2 * part + i, reduce(f, sub(f, left_low, right_low)));
        store(x + part + i, reduce(f, sub(f, plus(f, q.a, right_high), q.b)));
        store(x + 3 * part + i, reduce(f, sub(f, q.a, plus(f, q.b, right_high))));
    }
}

static void inverse4(const tri_field *modulus, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                     uint64_t *x)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, x, 4 * part * nodes));
    if (part == LEAF)
        inverse4_nodes(&f, *inverses, node, nodes, LEAF, x, x, (tri_traffic){.stride = LEAF});
    else if (node == 0 && nodes == 1)
        inverse4_of_node_0(&f, root(*inverses, 1), part, x);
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

/* `high` is only written, so it may hold anything. */
static void tail_zero(const tri_field *modulus, uint64_t *low, uint64_t *high, size_t count)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, low, count));
    for (size_t i = 0; i < count; i += LANES) {
        const vec left = load(low + i);
        store(high + i, left);
        store(low + i, plus(&f, left, left));
    }
}

static void tail_last(const tri_field *modulus, uint64_t *low, uint64_t *high, size_t count)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_inverse, modulus, low, count) && all(is_inverse, modulus, high, count));
    for (size_t i = 0; i < count; i += LANES) {
        const vec a = load(low + i), b = load(high + i);
        store(low + i, plus(&f, a, b));
        store(high + i, sub(&f, a, b));
    }
}

#endif
