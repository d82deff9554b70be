/* raster.h: the second phase for one tile: takes the triangles out of its bins in order, and sends
 * them a vector at a time through set-up, scanning and painting, to be shaded now or later. */
#ifndef RS_FAST_KERNELS_RASTER_H
#define RS_FAST_KERNELS_RASTER_H

#include "fast/kernels/occlude.h"
#include "fast/kernels/paint.h"

/* Triangles are collected some way ahead of being drawn, so that their vertices, which another
 * thread may have written, have time to arrive in this one's cache. */
enum { MOST_COLLECTED = 128 };

typedef struct tile_scratch {
    tile tile;
    deferred deferred;
    paint_scratch paint;
    pixel_batch batch;
    int32_t horizon; /* see occlude.h */

    /* The run of triangles that is being drawn. */
    shading run;
    bool defers;
    size_t collected_count;
    const char *collected[3][MOST_COLLECTED + LANES];
} tile_scratch;

static void change_style(tile_scratch *s, const rs_style *style)
{
    bool defers = can_defer(style);
    if (!defers || !s->defers || s->deferred.run_count == MOST_RUNS)
        shade_deferred(&s->deferred);
    prepare_shading(style, &s->tile, s->deferred.records, &s->batch, &s->run);
    s->defers = defers;
    if (defers)
        open_deferred_run(&s->deferred, &s->run);
    if (style->uses_stencil && !s->tile.has_stencil)
        load_stencil(&s->tile);
    if (!style->depth.write_off && !keeps_the_nearer(style, s->tile.frame->convention.reversed_z))
        s->horizon = NO_HORIZON;
}

/* Scans those of the lanes that may show. Returns the ones that cover a pixel, and sets `covering`
 * to those of them that cover the whole tile. */
static unsigned scan_visible(tile_scratch *s, const triangles *t, const vf *record, unsigned lanes,
                             unsigned *covering)
{
    const rs_style *style = s->run.style;
    bool reversed_z = s->tile.frame->convention.reversed_z;
    outlines o = outlines_of(t, rs_box_overlap(s->tile.box, style->view->scissor));
    *covering = lanes & lanes_covering(&o, s->tile.box);
    if (keeps_the_nearer(style, reversed_z) && !style->uses_stencil) {
        bool opaque = s->defers && !style->depth.write_off;
        lanes &= ~hidden_lanes(record, &o, opaque ? *covering : 0, reversed_z, &s->horizon);
        *covering &= lanes;
    }
    if (s->defers)
        widen_deferred_run(&s->deferred, &o);
    return *covering | scan(&o, lanes & ~*covering, s->tile.box, &s->paint.strips);
}

static void draw_lanes(tile_scratch *s, corner_lists corners, unsigned lanes)
{
    deferred *d = &s->deferred;
    uint32_t record_floats = (uint32_t)s->run.plan.field_count * LANES;
    if (d->next_record + record_floats > RECORD_ROOM) {
        shade_deferred(d);
        open_deferred_run(d, &s->run);
    }
    vf *record = (vf *)&d->records[d->next_record];
    triangles t;
    unsigned covering;
    set_up_planes(s->run.style, corners, record, &t);
    lanes = scan_visible(s, &t, record, lanes, &covering);
    if (!lanes)
        return;

    set_up_attributes(&s->run.plan, corners, &t, record);
    painter p = {.scratch = &s->paint, .tile = &s->tile, .deferred = d, .record = d->next_record};
    size_t queued = paint(p, s->run.style, lanes, covering);
    if (s->defers)
        d->next_record += record_floats;
    else
        shade_groups(&s->run, s->paint.queue, queued, NULL);
}

static void prefetch_collected(const tile_scratch *s, size_t first)
{
    UNROLLED
    for (size_t i = first; i < first + LANES; i++)
        for (int k = 0; k < 3; k++)
            __builtin_prefetch(s->collected[k][i]);
}

/* Draws the first `count` of the triangles that were collected, and keeps the others. */
static void draw_collected(tile_scratch *s, size_t count)
{
    for (size_t i = count; i % LANES; i++)
        for (int k = 0; k < 3; k++)
            s->collected[k][i] = s->collected[k][count - 1];
    for (size_t i = 0; i < count; i += LANES) {
        if (i + LANES < s->collected_count)
            prefetch_collected(s, i + LANES);
        draw_lanes(s,
                   (corner_lists){{&s->collected[0][i], &s->collected[1][i], &s->collected[2][i]}},
                   first_lanes((int)(count - i)));
    }
    s->collected_count -= count;
    for (int k = 0; k < 3 && s->collected_count; k++)
        memcpy(s->collected[k], &s->collected[k][count], LANES * sizeof(char *));
}

INLINE void collect(tile_scratch *s, rs_entry entry)
{
    const rs_style *style = s->tile.frame->draws[entry.draw].style;
    if (style != s->run.style) {
        draw_collected(s, s->collected_count);
        change_style(s, style);
    }

    typedef uintptr_t addresses __attribute__((vector_size(LANES * sizeof(uintptr_t))));
    vi corners;
    memcpy(&corners, rs_list_of(entry), sizeof corners);
    store_chosen(&corners, entry.lanes, corners);
    int32_t vertex_bytes = (int32_t)s->run.plan.layout.vertex_bytes;
    UNROLLED
    for (int k = 0; k < 3; k++) {
        vi offsets = (corners >> 8 * k & 255) * vertex_bytes;
        addresses at = __builtin_convertvector(offsets, addresses) + (uintptr_t)entry.vertices;
        memcpy(&s->collected[k][s->collected_count], &at, sizeof at);
    }
    s->collected_count += (size_t)__builtin_popcount(entry.lanes);
    if (s->collected_count >= MOST_COLLECTED)
        draw_collected(s, MOST_COLLECTED);
}

static void collect_bin(tile_scratch *s, const rs_bin *bin)
{
    for (const rs_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
        const rs_entry *end = chunk->next ? chunk->entries + RS_CHUNK_ENTRIES : bin->end;
        if (chunk->next)
            prefetch_bytes(chunk->next, sizeof *chunk);
        for (const rs_entry *entry = chunk->entries; entry < end; entry++)
            __builtin_prefetch(rs_list_of(*entry));
        for (const rs_entry *entry = chunk->entries; entry < end; entry++)
            collect(s, *entry);
    }
}

/* Lists the tile's bins that hold anything, and returns how many there are. */
static size_t find_bins(const rs_work *work, int number, const rs_bin *bins[RS_MOST_JOBS])
{
    size_t count = 0;
    for (size_t job = 0; job < (size_t)work->job_count; job++) {
        bins[count] = &work->bins[job * work->tile_count + number];
        count += bins[count]->first != NULL;
    }
    for (size_t i = 0; i < count; i++)
        prefetch_bytes(bins[i]->first, sizeof(rs_chunk));
    return count;
}

static void draw_tile(tile_scratch *s, const rs_work *work, int number)
{
    tile *t = &s->tile;
    int x = number % work->tiles_across * RS_TILE_WIDTH;
    int y = number / work->tiles_across * RS_TILE_HEIGHT;
    t->frame = work->frame;
    t->box = (rs_box){x, y, rs_min(x + RS_TILE_WIDTH, t->frame->target.width),
                      rs_min(y + RS_TILE_HEIGHT, t->frame->target.height)};
    t->has_stencil = false;

    const rs_bin *bins[RS_MOST_JOBS];
    size_t bin_count = find_bins(work, number, bins);
    if (bin_count == 0) {
        store_empty_tile(t);
        return;
    }
    load_tile(t);
    s->run.style = NULL;
    s->defers = false;
    s->horizon = NO_HORIZON;
    for (size_t i = 0; i < bin_count; i++)
        collect_bin(s, bins[i]);
    draw_collected(s, s->collected_count);
    shade_deferred(&s->deferred);
    store_tile(t);
}

#endif
