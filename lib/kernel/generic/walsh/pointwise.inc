/* Kernels that leave each element where it is. */
#ifndef TRI_KERNEL_GENERIC_WALSH_POINTWISE_INC
#define TRI_KERNEL_GENERIC_WALSH_POINTWISE_INC

/* The lanes to negate in the vector that starts at index k: see change_signs in kernel/walsh.h. The bits of k count
 * alike for all lanes, but for its lowest, which pairs with the highest bit of a lane's number. */
TRI_INLINE lanes sign_mask(size_t k, size_t complement)
{
    const lanes numbers = lane_numbers() ^ (lane_word)complement;
    lanes ones = numbers & (lane_numbers() >> 1);
    ones ^= ones >> 2;
    ones ^= ones >> 1;
    const lanes paired = (numbers & LANES / 2) != 0;
    const lane_word lowest = (lane_word)(k / LANES & 1);
    const lane_word others = (lane_word)__builtin_parityll(((k ^ complement) & (k >> 1)) / LANES);
    return -(ones & 1) ^ (paired & -lowest) ^ -others;
}

static void change_signs(void *data, size_t n, size_t complement)
{
    element *x = data;
    for (size_t k = 0; k < n; k += LANES)
        store_some(x + k, negated_in(sign_mask(k, complement), load_some(x + k, n)), n);
}

static void multiply(void *data, const void *factors, size_t n)
{
    element *x = data;
    const element *y = factors;
    for (size_t k = 0; k < n; k += LANES)
        store_some(x + k, load_some(x + k, n) * load_some(y + k, n), n);
}

static void scale(void *data, size_t n, double factor)
{
    element *x = data;
    for (size_t k = 0; k < n; k += LANES)
        store_some(x + k, load_some(x + k, n) * (element)factor, n);
}

static void rotate(void *data, size_t n, size_t m, double cosine, double sine)
{
    element *x = data;
    const element a = (element)cosine, b = (element)sine;
    for (size_t j = m; j < n; j += 4 * m) {
        const element u = x[j], v = x[j + m];
        x[j] = a * u - b * v;
        x[j + m] = b * u + a * v;
    }
}

#endif
