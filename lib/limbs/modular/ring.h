/* Arithmetic modulo one number m, for a long chain of products within one call. B is 2^64.
 *
 * An element is an array of ring->words words, in whatever shape makes products quickest. Outputs may be inputs.
 */
#ifndef TRI_LIMBS_MODULAR_RING_H
#define TRI_LIMBS_MODULAR_RING_H

#include "kernel/forms.h"
#include "limbs/div/divisor.h"
#include "limbs/modular/fermat.h"

typedef enum {
    TRI_RING_FORMS,    /* Montgomery's forms in the kernel's radix, for a short odd m */
    TRI_RING_FERMAT,   /* Montgomery's forms in limbs, for a long m that nearly fills a transform */
    TRI_RING_DIVISOR,  /* remainders by a prepared divisor, from products that the context can check */
    TRI_RING_LOW_LIMBS /* m is B^n; such a ring has no sums */
} tri_ring_kind;

typedef struct {
    tri_ctx *ctx;
    tri_ring_kind kind;
    const tri_limb *m;
    size_t n, words;
    size_t polls_every, until_poll; /* products */
    tri_forms forms;                /* its `mul` is NULL unless it does the ring's products */
    tri_nat_divisor divisor;
    tri_fermat fermat;
    tri_limb *elements, *scratch;
    tri_buffer buffer;
} tri_ring;

/* Chooses the method for about `products` products modulo m, of n limbs with the top one not zero, or modulo B^n if m
 * is NULL. That sets ring->words. m must outlive the ring. */
void tri_ring_plan(tri_ctx *ctx, tri_ring *ring, const tri_limb *m, size_t n, uint64_t products);

/* Makes a planned ring ready, with room for `count` elements. It is to be closed, even after a failure. */
TRI_NODISCARD tri_status tri_ring_open(tri_ring *ring, size_t count, uint64_t products);
void tri_ring_close(tri_ring *ring);

static inline uint64_t *tri_ring_element(const tri_ring *ring, size_t index)
{
    return ring->elements + index * ring->words;
}

/* x = the element for a, of any length; and r, of n limbs, = the least number for x. Neither pair may overlap. */
TRI_NODISCARD tri_status tri_ring_enter(tri_ring *ring, uint64_t *x, const tri_limb *a, size_t an);
TRI_NODISCARD tri_status tri_ring_leave(tri_ring *ring, tri_limb *r, const uint64_t *x);

/* r = a + b, where neither is itself a sum. */
TRI_NODISCARD tri_status tri_ring_add(const tri_ring *ring, uint64_t *r, const uint64_t *a, const uint64_t *b);

TRI_NODISCARD tri_status tri_ring_mul_limbs(tri_ring *ring, uint64_t *r, const uint64_t *a, const uint64_t *b);

TRI_NODISCARD static inline tri_status tri_ring_mul(tri_ring *ring, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    if (ring->forms.mul == NULL)
        return tri_ring_mul_limbs(ring, r, a, b);
    ring->forms.mul(&ring->forms, r, a, b);
    return TRI_OK;
}

/* A chain calls this at each of its steps, of which `left` of `all` remain. It polls often enough for their size. */
TRI_NODISCARD static inline tri_status tri_ring_step(tri_ring *ring, const char *phase, uint64_t left, uint64_t all)
{
    if (--ring->until_poll != 0)
        return TRI_OK;
    ring->until_poll = ring->polls_every;
    return tri_poll(ring->ctx, phase, 1 - tri_fraction(left, all));
}

#endif
