/* points.h: the first phase for points that go in parcels: each becomes a speck.
 *
 * The plain path draws a point as two triangles whose corners have the same depth and attributes.
 * So every slope is a multiple of a − a: zero, unless a is not finite. */
#ifndef RS_FAST_KERNELS_POINTS_H
#define RS_FAST_KERNELS_POINTS_H

#include "fast/kernels/parcels.h"
#include "fast/kernels/specks.h"

/* Makes the points' attributes the batch's i-th vector. */
INLINE void take_attributes(const shading *run, const char *const points[LANES], size_t i)
{
    vf *const *output = run->outputs;
    for (int r = 0; r < RS_VARYING_ROWS; r++) {
        if (!run->plan.widths[r])
            continue;
        vf values[4];
        load_rows(points, (size_t)(1 + run->plan.layout.place[r]) * RS_ROW_BYTES, values);
        UNROLLED
        for (int k = 0; k < 4; k++)
            if (k < run->plan.widths[r])
                (*output++)[i] = values[k] + values[k] * 0.0F;
    }
}

/* Makes specks of the vector of survivors from `first`, whose screen vertices and colours are
 * given.
 */
INLINE void make_specks(const packing *p, size_t first, const vf screen[4], vi color, rs_speck *out)
{
    const rs_binning *binning = p->binning;
    const rs_depth_state *state = &binning->draw.call->style->depth;
    vi half = half_width_of(binning->draw.call);
    vi x = (vi)screen[0];
    vi y = (vi)screen[1];
    boxes box = pixels_between((point){x - half, y - half}, (point){x + half, y + half},
                               binning->draw.scissor);
    vf depth = screen[2];
    if (state->offset_slope != 0 || state->offset_units != 0)
        depth += polygon_offset(state, (slope){vf_all(0), vf_all(0)}, depth);

    vi more = (box.x1 - box.x0 - 1) | (vi)((vu)(box.y1 - box.y0 - 1) << 8);
    store_rows((char *)out, sizeof *out,
               (vf[4]){(vf)pair_of(box.x0, box.y0),
                       (vf)pair_of(more, indices_of((point){box.x0, box.y0})), saturate(depth),
                       (vf)color});
    unsigned shown = address_survivors(p, first, box) & mask_bits(has_pixels(box));
    binning->worker->rasterized += 2 * (uint64_t)__builtin_popcount(shown);
}

static void bin_points(const packing *given, pixel_batch *batch)
{
    packing p = *given;
    size_t total = p.geometry->survivor_count;
    rs_open_parcel *parcels = p.binning->worker->parcels.items;
    shading run;
    prepare_shading(p.binning->draw.call->style, NULL, NULL, batch, &run);
    for (size_t first = 0; first < total; first += RS_BATCH) {
        size_t count = (size_t)rs_min((int)(total - first), RS_BATCH);
        size_t vectors = (count + LANES - 1) / LANES;
        vf screen[BATCH_VECTORS][4];
        for (size_t i = 0; i < vectors; i++) {
            const char *points[LANES];
            find_vertices(p.block, first + i * LANES, 0, p.binning->layout.vertex_bytes, points);
            load_rows(points, 0, screen[i]);
            take_attributes(&run, points, i);
        }
        shade_specks(&run, vectors);
        _Alignas(RS_CACHE_LINE) rs_speck specks[RS_BATCH];
        for (size_t i = 0; i < vectors; i++)
            make_specks(&p, first + i * LANES, screen[i], batch->shaded[i], &specks[i * LANES]);
        for (size_t i = 0; i < count; i++)
            if (!send_survivor(&p, parcels, first + i,
                               (parcel_item){{&specks[i]}, 1, sizeof *specks, RS_PARCEL_SPECKS}))
                rs_parcel_speck(p.binning, &specks[i]);
    }
}

#endif
