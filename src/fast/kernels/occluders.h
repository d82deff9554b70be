/* occluders.h: the second phase for a wave of hidden.h: draws depth alone, and keeps the deepest of
 * each block. Between waves a tile remembers only that, and which pixels are covered. */
#ifndef RS_FAST_KERNELS_OCCLUDERS_H
#define RS_FAST_KERNELS_OCCLUDERS_H

#include "fast/kernels/raster.h"

enum {
    COARSE_COLUMNS = RS_BLOCK_SIZE / GROUP_WIDTH,
    COARSE_BANDS = RS_BLOCK_SIZE / GROUP_HEIGHT,
    COARSE_GROUPS = COARSE_COLUMNS * COARSE_BANDS
};
_Static_assert(COARSE_GROUPS *LANES == 64, "a block has a bit of its coverage for each pixel");

INLINE size_t group_in_block(size_t x, size_t y, size_t k)
{
    return (y * COARSE_BANDS + k / COARSE_COLUMNS) * BAND_GROUPS + x * COARSE_COLUMNS +
           k % COARSE_COLUMNS;
}

/* The bits that turn a depth into its key, or back; and the depth of a pixel that is not covered.
 */
typedef struct depth_order {
    int32_t flip;
    vi far;
} depth_order;

static void load_coarse(tile *t, const rs_coarse_tile *coarse, depth_order order)
{
    for (size_t y = 0; y < RS_TILE_BLOCKS; y++) {
        for (size_t x = 0; x < RS_TILE_BLOCKS; x++) {
            vi depth = vi_all(coarse->partly[y][x] ^ order.flip);
            UNROLLED
            for (size_t k = 0; k < COARSE_GROUPS; k++) {
                unsigned covered = (unsigned)(coarse->covered[y][x] >> k * LANES) & ALL_LANES;
                t->depth[group_in_block(x, y, k)] =
                    (vf)vi_select(mask_of_bits(covered), depth, order.far);
            }
        }
    }
}

/* No fragment falls beyond the picture's edge, so those pixels may as well be the nearest. */
static void cover_margin(tile *t, depth_order order)
{
    vf nearest = 1.0F - (vf)order.far;
    for (size_t group = 0; group < TILE_GROUPS; group++) {
        vmask inside = vf_less(t->column_x[group % BAND_GROUPS], vf_all((float)t->box.x1)) &
                       vf_less(t->band_y[group / BAND_GROUPS], vf_all((float)t->box.y1));
        t->depth[group] = vf_select(inside, t->depth[group], nearest);
    }
}

static void store_coarse(const tile *t, rs_coarse_tile *coarse, depth_order order)
{
    coarse->is_drawn = true;
    coarse->deepest = RS_NEAREST_KEY;
    for (size_t y = 0; y < RS_TILE_BLOCKS; y++) {
        for (size_t x = 0; x < RS_TILE_BLOCKS; x++) {
            uint64_t open = 0;
            vi deepest = vi_all(RS_NEAREST_KEY);
            UNROLLED
            for (size_t k = 0; k < COARSE_GROUPS; k++) {
                vi depth = (vi)t->depth[group_in_block(x, y, k)];
                vmask is_open = vi_equal(depth, order.far);
                open |= (uint64_t)mask_bits(is_open) << k * LANES;
                deepest =
                    vi_max(deepest, vi_select(is_open, vi_all(RS_NEAREST_KEY), depth ^ order.flip));
            }
            coarse->covered[y][x] = ~open;
            coarse->partly[y][x] = greatest_lane(deepest);
            coarse->blocks[y][x] = open ? RS_DEEPEST_KEY : coarse->partly[y][x];
            coarse->deepest = rs_max(coarse->deepest, coarse->blocks[y][x]);
        }
    }
}

static void draw_occluders(tile_scratch *s, const rs_work *work, int number, rs_coarse_tile *coarse)
{
    const rs_bin *bins[RS_MOST_JOBS];
    size_t bin_count = find_bins(work, number, bins);
    if (bin_count == 0)
        return;
    bool reversed_z = work->frame->convention.reversed_z;
    depth_order order = {reversed_z ? -1 : 0, (vi)vf_all(reversed_z ? 0 : 1)};
    tile *t = s->tile = s->own_tiles;
    s->outbox = (outbox){0};
    s->samples = NULL;
    s->needs_clearing = false;
    t->surface = NULL;
    t->outbox = &s->outbox;
    place_tile(t, work->frame, box_of_tile(work, number));
    find_pixels(t);
    if (coarse->is_drawn)
        load_coarse(t, coarse, order);
    else
        fill_groups((vi *)t->depth, order.far);
    draw_bins(s, bins, bin_count, rs_deepest_in(coarse));
    if (t->box.x1 % RS_TILE_WIDTH || t->box.y1 % RS_TILE_HEIGHT)
        cover_margin(t, order);
    store_coarse(t, coarse, order);
}

#endif
