/* The workloads of a long operand and a short one. */
#include "workloads.h"

static tri_status mul(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul(ctx, &out->second, &in->a, &in->b);
}

const workload lopsided_workloads[] = {
    {"tri_int_mul", mul},
    {NULL, NULL},
};
