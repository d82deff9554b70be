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
    const char *collected[3][MOST_COLLECTED];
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

static void draw_collected(tile_scratch *s, size_t count)
{
    for (size_t i = count; i % LANES; i++)
        for (int k = 0; k < 3; k++)
            s->collected[k][i] = s->collected[k][count - 1];
    for (size_t i = 0; i < count; i += LANES)
        draw_lanes(s,
                   (corner_lists){{&s->collected[0][i], &s->collected[1][i], &s->collected[2][i]}},
                   first_lanes((int)(count - i)));
}

/* The triangles that have been collected from the bins and are not drawn yet. */
typedef struct collector {
    size_t count;
    uint32_t draw;
} collector;

static collector collect(tile_scratch *s, collector c, const rs_entry *entry, const rs_entry *end)
{
    size_t vertex_bytes = s->run.plan.layout.vertex_bytes;
    for (; entry < end; entry++) {
        if (entry->draw != c.draw) {
            c.draw = entry->draw;
            const rs_style *style = s->tile.frame->draws[c.draw].style;
            if (style != s->run.style) {
                draw_collected(s, c.count);
                c.count = 0;
                change_style(s, style);
                vertex_bytes = s->run.plan.layout.vertex_bytes;
            }
        }
        rs_entry triangle = *entry;
        UNROLLED
        for (int k = 0; k < 3; k++) {
            const char *vertex =
                triangle.vertices + rs_corner_of(triangle.corners, k) * vertex_bytes;
            s->collected[k][c.count] = vertex;
            __builtin_prefetch(vertex);
        }
        if (++c.count == MOST_COLLECTED) {
            draw_collected(s, c.count);
            c.count = 0;
        }
    }
    return c;
}

static void draw_bins(tile_scratch *s, const rs_work *work, int first_job, int number)
{
    s->run.style = NULL;
    s->defers = false;
    s->horizon = NO_HORIZON;
    collector c = {0, UINT32_MAX};
    for (size_t job = (size_t)first_job; job < (size_t)work->job_count; job++) {
        const rs_bin *bin = &work->bins[job * work->tile_count + number];
        for (const rs_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
            if (chunk->next)
                prefetch_bytes(chunk->next, sizeof *chunk);
            c = collect(s, c, chunk->entries,
                        chunk->next ? chunk->entries + RS_CHUNK_ENTRIES : bin->end);
        }
    }
    draw_collected(s, c.count);
    shade_deferred(&s->deferred);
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

    int job = 0;
    while (job < work->job_count && !work->bins[(size_t)job * work->tile_count + number].first)
        job++;
    if (job == work->job_count) {
        store_empty_tile(t);
        return;
    }
    load_tile(t);
    draw_bins(s, work, job, number);
    store_tile(t);
}

#endif
