/* specks.h: what points and lines share: the shading of fragments that lie anywhere in a tile, and
 * their merging, one after another. */
#ifndef RS_FAST_KERNELS_SPECKS_H
#define RS_FAST_KERNELS_SPECKS_H

#include "fast/kernels/output.h"
#include "fast/parcels.h"

/* The groups of the tile that pixels of the picture are in, and their lanes there. */
INLINE vi groups_of(point at)
{
    return (vi)((vu)at.y % RS_TILE_HEIGHT / GROUP_HEIGHT * BAND_GROUPS +
                (vu)at.x % RS_TILE_WIDTH / GROUP_WIDTH);
}

INLINE vi lanes_in_groups(point at)
{
    return (vi)((vu)at.y % GROUP_HEIGHT * GROUP_WIDTH + (vu)at.x % GROUP_WIDTH);
}

/* As rs_widen: half of a line's width or a point's size, in sub-pixels. */
INLINE vi half_width_of(const rs_draw_call *call)
{
    return vf_round(vf_all(call->line_width * RS_HALF_PIXEL));
}

/* The most pixels that are covered across that width. */
INLINE int pixels_across(const rs_draw_call *call)
{
    return (2 * half_width_of(call)[0] + RS_SUBPIXELS - 1) >> RS_SUBPIXEL_BITS;
}

/* The end of shade_batch, for attributes that are in the batch already. */
static void shade_specks(const shading *run, size_t count)
{
    const rs_style *style = run->style;
    if (style->lit_per_pixel)
        light_fragments(run, count);
    finish_colors(run, NULL, count, ANY_MERGING, false);
}

typedef struct speck_merger {
    const rs_style *style;
    tile *tile;
    tests tests;
    merging merging;
    bool tests_alpha, writes_color;
} speck_merger;

INLINE void merge_in_group(const speck_merger *m, size_t group, vmask covered, vf depth, vi color)
{
    const rs_style *style = m->style;
    if (m->tests_alpha)
        covered &= passes(comparison_of(style->alpha_compare), alpha_of(unpack(color)),
                          vi_all(style->alpha_reference));
    covered = test_group(&m->tests, m->tile, group, covered, depth, 0);
    if (!m->writes_color)
        return;
    vi *pixels = &m->tile->color[group];
    vi kept = m->merging == ANY_MERGING ? protected_bits(&style->blend) : vi_all(0);
    store_where(pixels, covered, merged_color(style, m->merging, kept, color, *pixels));
}

/* Every speck visits as many groups as the largest could reach, so the loops' ends are foreseen. */
INLINE void merge_wide_speck(const speck_merger *m, const rs_speck *speck, int size)
{
    int columns = rs_min((size + 2 * GROUP_WIDTH - 2) / GROUP_WIDTH, BAND_GROUPS);
    int bands = rs_min((size + 2 * GROUP_HEIGHT - 2) / GROUP_HEIGHT, TILE_BANDS);
    int x = speck->x - m->tile->box.x0;
    int y = speck->y - m->tile->box.y0;
    int first_column = rs_min(rs_max(x, 0) / GROUP_WIDTH, BAND_GROUPS - columns);
    int first_band = rs_min(rs_max(y, 0) / GROUP_HEIGHT, TILE_BANDS - bands);
    for (int band = first_band; band < first_band + bands; band++) {
        vi down = lane_rows() + (band * GROUP_HEIGHT - y);
        vi outside_rows = down | (speck->more_y - down); /* negative where it is so */
        for (int column = first_column; column < first_column + columns; column++) {
            vi across = lane_columns() + (column * GROUP_WIDTH - x);
            merge_in_group(m, (size_t)band * BAND_GROUPS + (size_t)column,
                           vi_greater(outside_rows | across | (speck->more_x - across), vi_all(-1)),
                           vf_all(speck->depth), vi_all(speck->color));
        }
    }
}

/* The most pixels that one line has in a tile. */
enum { MOST_STEPS = RS_TILE_HEIGHT * RS_WIDEST_PARCELLED_LINE };

/* The pixels of a vector of lines. A lane that is negative stands for none. */
typedef struct steps {
    vi groups[MOST_STEPS], lanes[MOST_STEPS], colors[MOST_STEPS];
    vf depths[MOST_STEPS];
    uint16_t order[(MOST_STEPS + 2) * LANES]; /* their places in those arrays */
} steps;

/* Specks of at most `size` pixels each way, or else steps. */
typedef struct speck_list {
    const rs_speck *specks;
    const steps *steps;
    size_t count;
    int size;
} speck_list;

INLINE void merge_specks_as(speck_merger m, speck_list list, tests how, merging meeting)
{
    m.tests = how;
    m.merging = meeting;
    const steps *s = list.steps;
    for (size_t i = 0; i < list.count && s; i++) {
        size_t k = s->order[i];
        merge_in_group(&m, (uint32_t)vi_lane(s->groups, k),
                       vi_equal(lane_numbers(), vi_all(vi_lane(s->lanes, k))),
                       vf_all(((const float *)s->depths)[k]), vi_all(vi_lane(s->colors, k)));
    }
    for (const rs_speck *speck = list.specks; speck && speck < list.specks + list.count; speck++) {
        if (list.size > 1)
            merge_wide_speck(&m, speck, list.size);
        else
            merge_in_group(&m, speck->index / LANES,
                           vi_equal(lane_numbers(), vi_all(speck->index % LANES)),
                           vf_all(speck->depth), vi_all(speck->color));
    }
}

/* The usual states have their own copies of the loops. */
static void merge_specks(const shading *run, const speck_list *list)
{
    const rs_style *style = run->style;
    merging how = merging_of(style);
    speck_merger m = {style, run->tile, .writes_color = true};
    tests depth = {.writes_depth = !style->depth.write_off,
                   .depth = comparison_of(style->depth.compare)};
    if (style->uses_stencil || style->samples_passed || rs_color_can_stop(style) ||
        style->depth_alone || how == ANY_MERGING) {
        m.tests_alpha = rs_color_can_stop(style);
        m.writes_color = !style->depth_alone;
        merge_specks_as(m, *list, tests_of(style), how);
    } else if (how == BLENDS_BY_ALPHA) {
        merge_specks_as(m, *list, depth, BLENDS_BY_ALPHA);
    } else if (depth.writes_depth && style->depth.compare == RS_COMPARE_LESS) {
        merge_specks_as(m, *list, (tests){.writes_depth = true, .less = true}, REPLACES);
    } else {
        merge_specks_as(m, *list, depth, REPLACES);
    }
}

#endif
