/* points.h: the first phase for points that go in parcels: each is shaded, and becomes one row.
 *
 * The plain path draws a point as two triangles whose corners have the same depth and attributes.
 * So every slope is a multiple of a − a: zero, unless a is not finite. */
#ifndef RS_FAST_KERNELS_POINTS_H
#define RS_FAST_KERNELS_POINTS_H

#include "fast/kernels/parcels.h"
#include "fast/kernels/specks.h"

/* Makes the points' attributes the batch's i-th vector. */
INLINE void take_attributes(const speck_plan *plan, const char *const points[LANES], size_t i)
{
    vf *const *output = plan->outputs;
    for (size_t r = 0; r < plan->row_count; r++) {
        vf values[4];
        load_rows(points, plan->rows[r].offset, values);
        UNROLLED
        for (size_t k = 0; k < 4; k++)
            if (k < plan->rows[r].width)
                (*output++)[i] = values[k] + values[k] * 0.0F;
    }
}

/* A point has the same texture coordinates all over. */
static void clear_steps(const shading *run)
{
    const rs_effects *effects = run->style->effects;
    if (run->mipmapped[0])
        memset(run->batch->steps[0], 0, BATCH_VECTORS * sizeof(vf));
    for (int unit = 0; effects && unit < effects->unit_count; unit++)
        memset(run->batch->effects.footprints[unit].steps, 0, BATCH_VECTORS * sizeof(vf));
}

/* Makes specks or sampled points of the vector of survivors from `first`, whose screen vertices and
 * colours are given. Returns the boxes of their pixels. */
INLINE boxes make_specks(const packing *p, size_t first, const vf screen[4], vi color, row *out)
{
    const rs_binning *binning = p->binning;
    const rs_style *style = binning->draw.call->style;
    point at = {(vi)screen[0], (vi)screen[1]};
    boxes box = pixels_around(at, half_width_of(binning->draw.call) + style->multisampling.reach,
                              binning->draw.scissor);
    vf depth = screen[2];
    if (style->depth.offset_slope != 0 || style->depth.offset_units != 0)
        depth += polygon_offset(&style->depth, (slope){vf_all(0), vf_all(0)}, depth);
    if (binning->draw.frame->samples > 1)
        store_rows((char *)out, sizeof *out,
                   (vf[4]){screen[0], screen[1], saturate(depth), (vf)color});
    else
        store_specks(box, (vi)saturate(depth), color, (rs_speck *)out);
    unsigned shown = address_survivors(p, first, box) & mask_bits(has_pixels(box));
    binning->worker->rasterized += 2 * (uint64_t)__builtin_popcount(shown);
    return box;
}

static void bin_points(const packing *given, pixel_batch *batch)
{
    packing p = *given;
    size_t total = p.geometry->survivor_count;
    rs_open_parcel *parcels = p.binning->worker->parcels.items;
    shading run;
    prepare_shading(p.binning->draw.call->style, NULL, NULL, batch, &run);
    speck_plan plan;
    plan_specks(&run, &plan);
    clear_steps(&run);
    for (size_t first = 0; first < total; first += RS_BATCH) {
        size_t count = (size_t)rs_min((int)(total - first), RS_BATCH);
        size_t vectors = (count + LANES - 1) / LANES;
        vf screen[BATCH_VECTORS][4];
        for (size_t i = 0; i < vectors; i++) {
            const char *points[LANES];
            find_vertices(p.block, first + i * LANES, 0, p.binning->layout.vertex_bytes, points);
            load_rows(points, 0, screen[i]);
            take_attributes(&plan, points, i);
        }
        shade_specks(&run, vectors);
        row specks[RS_BATCH];
        boxes box[BATCH_VECTORS];
        for (size_t i = 0; i < vectors; i++)
            box[i] =
                make_specks(&p, first + i * LANES, screen[i], batch->shaded[i], &specks[i * LANES]);
        for (size_t i = 0; i < count; i++)
            if (!send_survivor(&p, parcels, first + i,
                               (parcel_item){{&specks[i]}, 1, sizeof *specks, RS_PARCEL_SPECKS}))
                rs_parcel_point(p.binning, &specks[i], box_in_lane(&box[i / LANES], i % LANES));
    }
}

#endif
