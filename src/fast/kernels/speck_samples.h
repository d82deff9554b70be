/* speck_samples.h: the second phase for points in a multisampled tile. Each sample has a tile of
 * its own, in which the points are specks as in any other. */
#ifndef RS_FAST_KERNELS_SPECK_SAMPLES_H
#define RS_FAST_KERNELS_SPECK_SAMPLES_H

#include "fast/kernels/samples.h"
#include "fast/kernels/specks.h"
#include "pipeline/multisample.h"

typedef struct sampled_points {
    const rs_sampled_point *of;
    size_t count;
    vi half;    /* as half_width_of */
    rs_box box; /* the pixels that may be drawn */
} sampled_points;

/* As outlines_for: the points are moved so that a sample comes to the pixel's centre. */
static void make_specks_for(const sampled_points *points, rs_subpixel offset, rs_speck *out)
{
    for (size_t first = 0; first < points->count; first += LANES) {
        const char *each[LANES];
        UNROLLED
        for (size_t i = 0; i < LANES; i++)
            each[i] = (const char *)&points->of[first + i < points->count ? first + i : first];
        vf fields[4];
        load_rows(each, 0, fields);
        boxes box = pixels_around((point){(vi)fields[0] - offset.x, (vi)fields[1] - offset.y},
                                  points->half, points->box);
        store_specks(box, vi_select(has_pixels(box), (vi)fields[2], vi_all(-1)), (vi)fields[3],
                     &out[first]);
    }
}

static void split_under(sample_tiles *tiles, const rs_speck *specks, size_t count)
{
    for (const rs_speck *s = specks; s < specks + count; s++) {
        rs_box pixels = {s->x, s->y, s->x + s->more_x + 1, s->y + s->more_y + 1};
        rs_box groups = groups_around(from_corner(tiles->of, pixels));
        for (int band = groups.y0; band < groups.y1 && s->depth >= 0; band++)
            for (int column = groups.x0; column < groups.x1; column++)
                split_group(tiles, (size_t)band * BAND_GROUPS + (size_t)column);
    }
}

static void merge_sampled_points(const shading *given, sample_tiles *tiles,
                                 const rs_draw_call *call, rs_entry parcel)
{
    const rs_multisampling *how = &given->style->multisampling;
    sampled_points points = {(const rs_sampled_point *)parcel.vertices, parcel.list,
                             half_width_of(call),
                             rs_box_overlap(tiles->of->box, given->style->scissor)};
    _Alignas(RS_CACHE_LINE) rs_speck specks[RS_PARCEL_SPECKS];
    sampled_points reached = points;
    reached.half += how->reach;
    make_specks_for(&reached, (rs_subpixel){0, 0}, specks);
    split_under(tiles, specks, points.count);

    shading run = *given;
    for (int s = 0; s < RS_SAMPLES; s++) {
        if (how->dropped >> s & 1)
            continue;
        run.tile = &tiles->of[s];
        make_specks_for(&points, rs_sample_offset(how, s), specks);
        merge_specks(
            &run,
            &(speck_list){.specks = specks, .count = points.count, .size = pixels_across(call)});
    }
}

#endif
