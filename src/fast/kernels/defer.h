/* defer.h: shades each opaque pixel once.
 *
 * A fragment that replaces its pixel outright is not shaded when it passes the depth test: the
 * pixel only notes which triangle owns it. Shading waits until the tile is finished, or until
 * something has to blend with it. By then hidden fragments have lost their pixels, and neighbouring
 * small triangles can share a vector. */
#ifndef RS_FAST_KERNELS_DEFER_H
#define RS_FAST_KERNELS_DEFER_H

#include "fast/kernels/shade.h"

enum { RECORD_ROOM = 192 << 10, MOST_RUNS = 64, FIRST_RECORD = RS_CACHE_LINE };

/* Triangles of one style, whose records lie together. */
typedef struct deferred_run {
    const rs_style *style;
    uint32_t first_record, end_record;
    rs_box box; /* around their pixels, from the tile's corner */
} deferred_run;

typedef struct deferred {
    vi owner[TILE_GROUPS]; /* each pixel's record; 0 if it has its colour already */
    int run_count;
    deferred_run runs[MOST_RUNS];
    uint32_t next_record;
    _Alignas(RS_CACHE_LINE) char records[RECORD_ROOM];
} deferred;

INLINE bool can_defer(const rs_style *style)
{
    return style->blend.mode == RS_BLEND_NONE && !style->blend.protected_channels &&
           !tests_late(style);
}

static void shade_run(const deferred *d, const deferred_run *r, tile *t, pixel_batch *b)
{
    shading run = {r->style, rs_layout_of(r->style), t, d->records, b};
    fragments single[BATCH_VECTORS]; /* groups that one triangle owns */
    fragments mixed[BATCH_VECTORS];
    vi owners[BATCH_VECTORS];
    size_t single_count = 0;
    size_t mixed_count = 0;
    vi before = vi_all((int32_t)r->first_record - 1);
    vi end = vi_all((int32_t)r->end_record);
    size_t first_column = (size_t)r->box.x0 / LANES;
    size_t end_column = ((size_t)r->box.x1 + LANES - 1) / LANES;

    for (size_t y = (size_t)r->box.y0; y < (size_t)r->box.y1; y++) {
        for (size_t group = y * ROW_GROUPS + first_column; group < y * ROW_GROUPS + end_column;
             group++) {
            vi owner = d->owner[group];
            vmask ours = vi_greater(owner, before) & vi_greater(end, owner);
            unsigned lanes = mask_bits(ours);
            if (!lanes)
                continue;
            int32_t record = vi_lane(&d->owner[group], (size_t)__builtin_ctz(lanes));
            bool alike = mask_bits(vi_equal(owner, vi_all(record))) == lanes;

            /* Writing to both lists and advancing one is cheaper than a branch that cannot be
             * foreseen. */
            single[single_count] = mixed[mixed_count] =
                (fragments){(uint16_t)group, (uint16_t)lanes, (uint32_t)record};
            owners[mixed_count] = vi_select(ours, owner, vi_all(record));
            single_count += alike;
            mixed_count += !alike;
            if (single_count == BATCH_VECTORS) {
                shade_batch(&run, single, single_count, NULL, NULL);
                single_count = 0;
            } else if (mixed_count == BATCH_VECTORS) {
                shade_batch(&run, mixed, mixed_count, owners, NULL);
                mixed_count = 0;
            }
        }
    }
    if (single_count)
        shade_batch(&run, single, single_count, NULL, NULL);
    if (mixed_count)
        shade_batch(&run, mixed, mixed_count, owners, NULL);
}

/* Gives every owned pixel its colour, and frees the records. */
static void shade_deferred(deferred *d, tile *t, pixel_batch *b)
{
    int top = RS_TILE_HEIGHT;
    int bottom = 0;
    for (const deferred_run *r = d->runs; r < d->runs + d->run_count; r++) {
        shade_run(d, r, t, b);
        top = rs_min(top, r->box.y0);
        bottom = rs_max(bottom, r->box.y1);
    }
    if (top < bottom)
        memset(&d->owner[(size_t)top * ROW_GROUPS], 0,
               (size_t)(bottom - top) * ROW_GROUPS * sizeof(vi));
    d->run_count = 0;
    d->next_record = FIRST_RECORD;
}

#endif
