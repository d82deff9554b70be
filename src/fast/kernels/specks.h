/* specks.h: what points and lines share: the shading of fragments that lie anywhere in a tile, and
 * their merging, one after another. */
#ifndef RS_FAST_KERNELS_SPECKS_H
#define RS_FAST_KERNELS_SPECKS_H

#include "fast/kernels/output.h"
#include "fast/parcels.h"

/* As index_of, for pixels of the picture. */
INLINE vi indices_of(point at)
{
    return (at.y & (RS_TILE_HEIGHT - GROUP_HEIGHT)) * RS_TILE_WIDTH +
           (at.x & (RS_TILE_WIDTH - GROUP_WIDTH)) * GROUP_HEIGHT +
           (at.y & (GROUP_HEIGHT - 1)) * GROUP_WIDTH + (at.x & (GROUP_WIDTH - 1));
}

/* As rs_is_steep. */
INLINE vmask is_steep(point a, point b)
{
    return vi_greater(vi_max(b.y - a.y, a.y - b.y), vi_max(b.x - a.x, a.x - b.x));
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

INLINE boxes pixels_around(point at, vi half, rs_box scissor)
{
    return pixels_between((point){at.x - half, at.y - half}, (point){at.x + half, at.y + half},
                          scissor);
}

INLINE void store_specks(boxes box, vi depth, vi color, rs_speck out[LANES])
{
    vi more = (box.x1 - box.x0 - 1) | (vi)((vu)(box.y1 - box.y0 - 1) << 8);
    store_rows((char *)out, sizeof *out,
               (vf[4]){(vf)pair_of(box.x0, box.y0),
                       (vf)pair_of(more & 0xffff, indices_of((point){box.x0, box.y0})), (vf)depth,
                       (vf)color});
}

enum { MOST_SPECK_ROWS = RS_VARYING_ROWS + RS_MOST_EXTRA_ROWS };

/* Where the attributes and the extras are in a stored vertex, and where they go in the batch. */
typedef struct speck_plan {
    size_t row_count, value_count;
    struct {
        size_t offset, width;
    } rows[MOST_SPECK_ROWS];
    vf *outputs[4 * MOST_SPECK_ROWS];
} speck_plan;

INLINE void add_speck_row(speck_plan *plan, size_t offset, int width)
{
    plan->rows[plan->row_count].offset = offset;
    plan->rows[plan->row_count].width = (size_t)width;
    plan->row_count += width > 0;
}

static void plan_specks(const shading *run, speck_plan *out)
{
    const record_plan *plan = &run->plan;
    out->row_count = 0;
    for (int r = 0; r < RS_VARYING_ROWS; r++)
        add_speck_row(out, (size_t)(1 + plan->layout.place[r]) * RS_ROW_BYTES, plan->widths[r]);
    for (out->value_count = 0; out->value_count < plan->attribute_count; out->value_count++)
        out->outputs[out->value_count] = run->outputs[out->value_count];
    for (int r = 0; plan->extras && r < plan->extras->row_count; r++) {
        add_speck_row(out, rs_extra_offset(&plan->layout, r), plan->extras->widths[r]);
        for (int k = 0; k < plan->extras->widths[r]; k++)
            out->outputs[out->value_count++] = run->batch->effects.rows[r][k];
    }
}

/* Leaves the colours of the batch's attributes in its `shaded`. */
INLINE void shade_specks(const shading *run, size_t count)
{
    shade_attributes(run, NULL, count, ANY_MERGING, false);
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
        vi outside_rows =
            down | (speck->more_y - down) | speck->depth; /* negative where it is so */
        for (int column = first_column; column < first_column + columns; column++) {
            vi across = lane_columns() + (column * GROUP_WIDTH - x);
            merge_in_group(m, (size_t)band * BAND_GROUPS + (size_t)column,
                           vi_greater(outside_rows | across | (speck->more_x - across), vi_all(-1)),
                           (vf)vi_all(speck->depth), vi_all(speck->color));
        }
    }
}

/* The most pixels that one line has in a tile. */
enum { MOST_STEPS = RS_TILE_HEIGHT * RS_WIDEST_PARCELLED_LINE };

/* A pixel of each of a vector of lines. */
typedef struct line_step {
    vi index; /* in the tile's buffers */
    vi depth; /* its bits; −1 where there is no pixel */
    vi color;
} line_step;

enum { STEP_WORDS = sizeof(line_step) / sizeof(int32_t) };

typedef struct steps {
    line_step of[MOST_STEPS];
    uint16_t order[(MOST_STEPS + 2) * LANES]; /* of the pixels, as words from the first step */
} steps;
_Static_assert(MOST_STEPS *STEP_WORDS <= UINT16_MAX, "a pixel's place fits the order");

/* Specks of at most `size` pixels each way, or else steps. */
typedef struct speck_list {
    const rs_speck *specks;
    const steps *steps;
    size_t count;
    int size;
} speck_list;

/* Neighbouring pixels of a line share a group, and would each wait for the last one's store. So
 * the commonest state touches only the pixel. Taken as unsigned, a depth of −1 fails the test. */
INLINE void keep_nearer_pixel(tile *t, size_t index, int32_t depth, int32_t color)
{
    uint32_t stored = (uint32_t)vi_lane((const vi *)t->depth, index);
    int32_t under = vi_lane(t->color, index);
    int32_t nearer = -(int32_t)((uint32_t)depth < stored); /* a branch could not be foreseen */
    set_lane((vi *)t->depth, index, (int32_t)((uint32_t)depth < stored ? (uint32_t)depth : stored));
    set_lane(t->color, index, under ^ ((under ^ color) & nearer));
}

INLINE void merge_pixel(const speck_merger *m, size_t index, int32_t depth, int32_t color)
{
    if (m->tests.less) {
        keep_nearer_pixel(m->tile, index, depth, color);
        return;
    }
    vi lane = vi_all((int32_t)(index % LANES)) | vi_all(depth) >> 31;
    merge_in_group(m, index / LANES, vi_equal(lane_numbers(), lane), (vf)vi_all(depth),
                   vi_all(color));
}

INLINE void merge_specks_as(speck_merger m, speck_list list, tests how, merging meeting)
{
    m.tests = how;
    m.merging = meeting;
    const steps *s = list.steps;
    for (size_t i = 0; i < list.count && s; i++) {
        size_t k = s->order[i];
        merge_pixel(&m, (uint32_t)vi_lane(&s->of->index, k), vi_lane(&s->of->depth, k),
                    vi_lane(&s->of->color, k));
    }
    for (const rs_speck *speck = list.specks; speck && speck < list.specks + list.count; speck++) {
        if (list.size > 1)
            merge_wide_speck(&m, speck, list.size);
        else
            merge_pixel(&m, speck->index, speck->depth, speck->color);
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
