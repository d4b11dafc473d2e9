/* One level of a Haar transform: butterflies on neighbours, to or from two separate arrays. */
#ifndef TRI_KERNEL_GENERIC_WALSH_PAIRS_INC
#define TRI_KERNEL_GENERIC_WALSH_PAIRS_INC

TRI_INLINE void apply_rule(vec *a, vec *b, tri_pair_rule rule)
{
    if (rule == TRI_PAIR_ROTATE)
        butterfly(a, b, TRI_PAIR_ROTATE);
    else if (rule == TRI_PAIR_SUM)
        butterfly(a, b, TRI_PAIR_SUM);
    else if (rule == TRI_PAIR_MEAN)
        butterfly(a, b, TRI_PAIR_MEAN);
}

/* count <= LANES pairs. */
TRI_INLINE void split_some(element *s, element *d, const element *x, size_t count, tri_pair_rule rule)
{
    vec a = load_some(x, 2 * count), b = 2 * count > LANES ? load_some(x + LANES, 2 * count - LANES) : a;
    unzip(&a, &b);
    apply_rule(&a, &b, rule);
    store_some(s, a, count);
    store_some(d, b, count);
}

TRI_INLINE void merge_some(element *x, const element *s, const element *d, size_t count, tri_pair_rule rule)
{
    vec a = load_some(s, count), b = load_some(d, count);
    apply_rule(&a, &b, rule);
    zip(&a, &b);
    store_some(x, a, 2 * count);
    if (2 * count > LANES)
        store_some(x + LANES, b, 2 * count - LANES);
}

static void split(void *smooth, void *detail, const void *signal, size_t count, tri_pair_rule rule)
{
    element *s = smooth, *d = detail;
    const element *x = signal;
    size_t k = count - count % LANES;
    if (k < count)
        split_some(s + k, d + k, x + 2 * k, count % LANES, rule);
    while (k > 0) {
        k -= LANES;
        split_some(s + k, d + k, x + 2 * k, LANES, rule);
    }
}

static void merge(void *signal, const void *smooth, const void *detail, size_t count, tri_pair_rule rule)
{
    element *x = signal;
    const element *s = smooth, *d = detail;
    size_t k = 0;
    for (; k + LANES <= count; k += LANES)
        merge_some(x + 2 * k, s + k, d + k, LANES, rule);
    if (k < count)
        merge_some(x + 2 * k, s + k, d + k, count % LANES, rule);
}

#endif
