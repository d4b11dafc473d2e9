/* The forward passes, over the vocabulary of kernel/generic/ntt/passes.inc. */
#ifndef TRI_KERNEL_GENERIC_NTT_FORWARD_INC
#define TRI_KERNEL_GENERIC_NTT_FORWARD_INC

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

TRI_INLINE quad forward_upper(const field *f, quad q, twiddle w)
{
    spread(f, &q.b, &q.d, w);
    q.a = center(f, q.a);
    spread(f, &q.a, &q.c, w);
    return q;
}

TRI_INLINE quad forward_lower(const field *f, quad q, twiddle left, twiddle right)
{
    spread(f, &q.a, &q.b, left);
    spread(f, &q.c, &q.d, right);
    return q;
}

/* The lower level of a butterfly waits long for its upper one. So each step does the upper level of the next butterfly,
 * and then the lower level of this one. */
TRI_INLINE void forward4_nodes(const field *f, tri_roots roots, size_t node, size_t nodes, size_t part, uint64_t *x,
                               const uint64_t *from, tri_traffic traffic)
{
    const size_t stride = traffic.stride, last = node + nodes - 1;
    twiddle w = root(roots, node);
    quad q = forward_upper(f, load_quad(from, part), w);
    for (size_t k = node;; k++, x += 4 * stride) {
        const twiddle left = root(roots, 2 * k), right = root(roots, 2 * k + 1);
        for (size_t i = LANES; i < part; i += LANES) {
            look_ahead(traffic);
            const quad next = forward_upper(f, load_quad(from + i, part), w);
            put_quad(x + i - LANES, stride, forward_lower(f, q, left, right), traffic.stream);
            q = next;
        }
        look_ahead(traffic);
        if (k == last) {
            put_quad(x + part - LANES, stride, forward_lower(f, q, left, right), traffic.stream);
            return;
        }
        w = root(roots, k + 1);
        from += 4 * part;
        const quad next = forward_upper(f, load_quad(from, part), w);
        put_quad(x + part - LANES, stride, forward_lower(f, q, left, right), traffic.stream);
        q = next;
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

typedef enum { OF_NODE_0, OF_ALL_PARTS, OF_LEFT_PARTS } first_kind;

TRI_INLINE void first_spread(const field *f, vec *a, vec *b, twiddle w, bool by_one)
{
    if (by_one)
        spread_entered(f, a, b, w);
    else
        spread(f, a, b, w);
}

/* One first pass, as `forward4_first` was given it. */
typedef struct {
    twiddle w, left, right;
    size_t part, given;
    uint64_t *x;
    const uint64_t *from;
    tri_traffic traffic;
} first_pass;

/* Words `first` to `end` of each part, where only so many of the parts have any. A butterfly with a zero is a copy. */
TRI_INLINE void first_butterflies(const field *f, const first_pass *p, size_t first, size_t end, unsigned parts,
                                  first_kind kind)
{
    const size_t stride = p->traffic.stride;
    for (size_t i = first; i < end; i += LANES) {
        look_ahead(p->traffic);
        quad q = {.a = load(p->from + i), .b = load(p->from + p->part + i)};
        q.c = parts > 2 ? load(p->from + 2 * p->part + i) : q.a;
        q.d = parts > 3 ? load(p->from + 3 * p->part + i) : q.b;
        if (parts > 3)
            first_spread(f, &q.b, &q.d, p->w, kind == OF_NODE_0);
        if (parts > 2)
            first_spread(f, &q.a, &q.c, p->w, kind == OF_NODE_0);
        first_spread(f, &q.a, &q.b, p->left, kind == OF_NODE_0 && parts < 4);
        store(p->x + i, q.a);
        store(p->x + stride + i, q.b);
        if (kind != OF_LEFT_PARTS) {
            spread(f, &q.c, &q.d, p->right);
            store(p->x + 2 * stride + i, q.c);
            store(p->x + 3 * stride + i, q.d);
        }
    }
}

TRI_INLINE void all_first_butterflies(const field *f, const first_pass *p, first_kind kind)
{
    const size_t of_four = p->given - tri_min(p->given, 3 * p->part),
                 of_three = tri_min(p->given - 2 * p->part, p->part);
    first_butterflies(f, p, 0, of_four, 4, kind);
    first_butterflies(f, p, of_four, of_three, 3, kind);
    first_butterflies(f, p, of_three, p->part, 2, kind);
}

static void forward4_first(const tri_field *modulus, const tri_roots *roots, size_t node, size_t part, uint64_t *x,
                           const uint64_t *from, size_t given, bool left_only, const tri_traffic *traffic)
{
    const field f = field_of(modulus);
    TRI_ASSERT(given >= 2 * part && given <= 4 * part && all(is_centered, modulus, from, given));
    tri_lookahead ahead = *traffic->ahead;
    first_pass p = {root(*roots, node),
                    root(*roots, 2 * node),
                    root(*roots, 2 * node + 1),
                    part,
                    given,
                    NULL,
                    from,
                    {&ahead, traffic->stride, false}};
    p.x = x;
    if (left_only)
        all_first_butterflies(&f, &p, OF_LEFT_PARTS);
    else if (node == 0)
        all_first_butterflies(&f, &p, OF_NODE_0);
    else
        all_first_butterflies(&f, &p, OF_ALL_PARTS);
    *traffic->ahead = ahead;
}

#endif
