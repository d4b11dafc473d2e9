/* An array of any element type, with its kernels: what the Walsh, slant and Haar schedules work on. */
#ifndef TRI_WALSH_ARRAY_H
#define TRI_WALSH_ARRAY_H

#include "kernel/walsh.h"

typedef struct {
    const tri_walsh_kernels *kernels;
    char *data;
    size_t n;
} tri_array;

static inline size_t tri_array_bytes(tri_array x)
{
    return x.n * x.kernels->element_bytes;
}

static inline char *tri_array_at(tri_array x, size_t index)
{
    return x.data + index * x.kernels->element_bytes;
}

static inline tri_array tri_array_part(tri_array x, size_t first, size_t n)
{
    return (tri_array){x.kernels, tri_array_at(x, first), n};
}

/* Checks a caller's pointer and length, and enters the context. */
TRI_NODISCARD static inline tri_status tri_array_enter(tri_ctx **ctx, tri_array *x, tri_element_type type, void *data,
                                                       size_t n)
{
    if (data == NULL && n != 0)
        return TRI_ERR_ARGUMENT;
    if (n > PTRDIFF_MAX / sizeof(double))
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(ctx);
    if (status == TRI_OK)
        *x = (tri_array){tri_walsh_kernels_of(*ctx, type), data, n};
    return status;
}

#endif
