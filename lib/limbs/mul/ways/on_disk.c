/* A product by one convolution on disk. A panel of a number is itself a number, of short rows. Each row's carry passes
 * from panel to panel, and the last panel's goes into the next row as the result is gathered. */
#include "limbs/linear/long.h"
#include "limbs/mul/ways/ways.h"
#include "ntt/engine/disk/passes.h"

bool tri_fits_on_disk(const tri_ctx *ctx, const tri_product_plan *plan)
{
    tri_disk_plan unused;
    return tri_has_disk(ctx) && tri_plan_disk(ctx, &unused, &plan->conv, TRI_RUN_WORDS);
}

static tri_operand panel_of(const tri_disk_conv *d, const tri_product_plan *panel, size_t n)
{
    const tri_tiling shape = tri_disk_tiling(d, n);
    return tri_operand_of(panel, d->panel_words, shape.rows * shape.tile_words);
}

static tri_status recombine(tri_ctx *ctx, tri_disk_conv *d, const tri_product_plan *panel, size_t rn, tri_limb *carries)
{
    const size_t rows = d->plan.g.rows, panels = tri_disk_tiling(d, rn).panels;
    tri_nat_zero(carries, 2 * rows);
    tri_status status = TRI_OK;
    for (size_t i = 0; i < panels && status == TRI_OK; i++) {
        tri_result out;
        tri_result_open(&out, panel, d->panel_words, tri_product_limbs(panel), d->own_words, (tri_bias){0});
        status = tri_disk_recombine(ctx, d, &out.sink, i);
        if (status != TRI_OK)
            return status;
        tri_result_close_rows(&out, rows, carries);
        status = tri_disk_put(ctx, d, rn, i);
    }
    return status;
}

static tri_status gather(tri_ctx *ctx, tri_disk_conv *d, tri_limb *r, size_t rn, tri_limb *carries, bool cyclic)
{
    const tri_tiling shape = tri_disk_tiling(d, rn);
    const size_t row_limbs = shape.panels * shape.tile_words;
    tri_status status = TRI_OK;
    for (size_t row = 0; row < shape.rows && status == TRI_OK; row++) {
        if (row % shape.tile_rows == 0)
            status = tri_disk_gather(ctx, d, r, rn, row / shape.tile_rows);
        if (row == 0)
            continue;
        tri_limb *x = r + row * row_limbs, *carry = carries + 2 * row;
        const size_t n = tri_min(row_limbs, rn - row * row_limbs);
        tri_nat_add_1(carry, carry, 2, tri_long_add(ctx, &status, x, x, n, carry - 2, tri_min(n, 2)));
    }
    if (cyclic)
        tri_long_add_1(ctx, &status, r, r, rn, tri_long_add(ctx, &status, r, r, rn, carries + 2 * (shape.rows - 1), 2));
    return status;
}

static tri_status multiply(tri_ctx *ctx, tri_disk_conv *d, const tri_mul_task *x, size_t rn, bool cyclic)
{
    const tri_product_plan panel = {.conv = d->plan.panel, .width = d->width};
    const tri_operand a_panel = panel_of(d, &panel, x->an), b_panel = panel_of(d, &panel, x->bn);
    const tri_disk_source a = {x->a, x->an, &a_panel.source}, b = {x->b, x->bn, &b_panel.source};
    tri_limb *carries = d->own_words + tri_result_words(&panel.conv);
    tri_status status = tri_disk_convolve(ctx, d, &a, tri_mul_is_square(x) ? NULL : &b);
    if (status == TRI_OK)
        status = recombine(ctx, d, &panel, rn, carries);
    return status == TRI_OK ? gather(ctx, d, x->r, rn, carries, cyclic) : status;
}

tri_status tri_mul_on_disk(tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn)
{
    tri_disk_conv d = {.width = plan->width};
    tri_status status =
        tri_plan_disk(ctx, &d.plan, &plan->conv, TRI_RUN_WORDS) ? tri_disk_open(ctx, &d) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        status = multiply(ctx, &d, x, rn, plan->cyclic);
    tri_disk_close(ctx, &d);
    return status;
}
