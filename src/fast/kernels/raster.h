/* raster.h: the second phase for one tile: scans its triangles in order, turns their spans into
 * masks, tests depth and stencil, and passes on what is left to be shaded, now or later. */
#ifndef RS_FAST_KERNELS_RASTER_H
#define RS_FAST_KERNELS_RASTER_H

#include "fast/kernels/defer.h"

typedef struct tile_scratch {
    tile tile;
    deferred deferred;
    scanned triangles;
    pixel_batch batch;

    /* The run of triangles that is being drawn. */
    shading run;
    bool defers;
    rs_box scissor; /* within the tile, in the picture's coordinates */
    size_t queued;  /* groups that wait for a full batch, if it does not defer */
    fragments queue[BATCH_VECTORS];
    vf queued_depths[BATCH_VECTORS];
} tile_scratch;

static void shade_queue(tile_scratch *s, size_t count)
{
    if (count)
        shade_batch(&s->run, s->queue, count, NULL,
                    tests_late(s->run.style) ? s->queued_depths : NULL);
}

/* What becomes of a covered group. */
typedef enum destiny { DEFERRED, QUEUED, QUEUED_UNTESTED } destiny;

typedef struct painter {
    tile_scratch *s;
    tests tests;
    destiny destiny;
    uint32_t record;
    size_t queued; /* kept here so that it can stay in a register */
} painter;

INLINE void paint_group(painter *p, size_t group, vmask covered, vf depth)
{
    tile_scratch *s = p->s;
    depth = saturate(depth);
    if (p->destiny != QUEUED_UNTESTED)
        covered = test_group(p->tests, &s->tile, group, covered, depth);
    if (p->destiny == DEFERRED) {
        vi *owner = &s->deferred.owner[group];
        *owner = vi_select(covered, vi_all((int32_t)p->record), *owner);
        return;
    }
    unsigned lanes = mask_bits(covered);
    s->queue[p->queued] = (fragments){(uint16_t)group, (uint16_t)lanes, p->record};
    if (p->destiny == QUEUED_UNTESTED)
        s->queued_depths[p->queued] = depth;
    p->queued += lanes != 0;
    if (p->queued == BATCH_VECTORS) {
        shade_queue(s, BATCH_VECTORS);
        p->queued = 0;
    }
}

INLINE vmask between(vi x, int32_t x0, int32_t x1)
{
    return ~vi_greater(vi_all(x0), x) & vi_greater(vi_all(x1), x);
}

INLINE void paint_triangle(painter *p, const scanned *t, size_t lane, rs_box box)
{
    const vf *column_x = p->s->tile.column_x;
    vf origin_x = vf_all(vf_lane(&t->origin_x, lane));
    vf per_x = vf_all(vf_lane(&t->depth_per_x, lane));
    size_t first_group = (size_t)box.y0 * ROW_GROUPS;
    size_t rows = (size_t)(box.y1 - box.y0);

    /* A narrow triangle goes down each column of groups. That tries some empty ones, but its loops
     * have the same length each time, which the processor can foresee. */
    if (box.x1 - box.x0 <= 2 * LANES) {
        for (size_t column = (size_t)box.x0 / LANES; column * LANES < (size_t)box.x1; column++) {
            vi x = lane_numbers() + (int32_t)(column * LANES);
            vf depth_across = per_x * (column_x[column] - origin_x);
            for (size_t r = 0; r < rows; r++)
                paint_group(
                    p, first_group + r * ROW_GROUPS + column,
                    between(x, vi_lane(&t->rows[r].x0, lane), vi_lane(&t->rows[r].x1, lane)),
                    vf_lane(&t->rows[r].depth, lane) + depth_across);
        }
        return;
    }

    vf depth_across[ROW_GROUPS];
    for (size_t column = 0; column < ROW_GROUPS; column++)
        depth_across[column] = per_x * (column_x[column] - origin_x);
    for (size_t r = 0; r < rows; r++, first_group += ROW_GROUPS) {
        int32_t x0 = vi_lane(&t->rows[r].x0, lane);
        int32_t x1 = vi_lane(&t->rows[r].x1, lane);
        vf depth = vf_all(vf_lane(&t->rows[r].depth, lane));
        if (x1 - x0 == RS_TILE_WIDTH) {
            for (size_t column = 0; column < ROW_GROUPS; column++)
                paint_group(p, first_group + column, mask_of_bits(ALL_LANES),
                            depth + depth_across[column]);
            continue;
        }
        for (int32_t x = x0 & -LANES; x < x1; x += LANES)
            paint_group(p, first_group + (size_t)x / LANES, between(lane_numbers() + x, x0, x1),
                        depth + depth_across[(size_t)x / LANES]);
    }
}

INLINE void paint_lanes(tile_scratch *s, unsigned lanes, tests how, destiny where)
{
    const scanned *t = &s->triangles;
    deferred *d = &s->deferred;
    painter p = {s, how, where, 0, s->queued};
    uint32_t first_record = d->next_record;
    uint32_t stride = (uint32_t)record_bytes(&s->run.layout);
    int row_count = s->run.layout.row_count;
    rs_box all = where == DEFERRED ? d->runs[d->run_count - 1].box : (rs_box){0};
    while (lanes) {
        size_t lane = (size_t)take_lane(&lanes);
        p.record = first_record + (uint32_t)lane * stride;
        record_attributes(t, (int)lane, row_count, d->records + p.record);
        int32_t top = vi_lane(&t->first_row, lane);
        rs_box box = {vi_lane(&t->left, lane), top, vi_lane(&t->right, lane),
                      top + vi_lane(&t->row_count, lane)};
        paint_triangle(&p, t, lane, box);
        all = (rs_box){rs_min(all.x0, box.x0), rs_min(all.y0, box.y0), rs_max(all.x1, box.x1),
                       rs_max(all.y1, box.y1)};
    }
    d->next_record = p.record + stride;
    s->queued = p.queued;
    if (where == DEFERRED) {
        d->runs[d->run_count - 1].box = all;
        d->runs[d->run_count - 1].end_record = d->next_record;
    }
}

/* The usual tests each get their own copy of the loops. */
static void paint(tile_scratch *s, unsigned lanes)
{
    tests how = tests_of(s->run.style);
    bool less = how.compare == RS_COMPARE_LESS && !how.stencil;
    bool greater = how.compare == RS_COMPARE_GREATER && !how.stencil;
    if (s->defers && less && how.writes_depth)
        paint_lanes(s, lanes, (tests){RS_COMPARE_LESS, true, NULL}, DEFERRED);
    else if (s->defers && greater && how.writes_depth)
        paint_lanes(s, lanes, (tests){RS_COMPARE_GREATER, true, NULL}, DEFERRED);
    else if (s->defers)
        paint_lanes(s, lanes, how, DEFERRED);
    else if (tests_late(s->run.style))
        paint_lanes(s, lanes, how, QUEUED_UNTESTED);
    else if (less && !how.writes_depth)
        paint_lanes(s, lanes, (tests){RS_COMPARE_LESS, false, NULL}, QUEUED);
    else
        paint_lanes(s, lanes, how, QUEUED);
}

static void shade_all(tile_scratch *s)
{
    shade_queue(s, s->queued);
    s->queued = 0;
    shade_deferred(&s->deferred, &s->tile, &s->batch);
}

static void open_deferred_run(tile_scratch *s)
{
    deferred *d = &s->deferred;
    d->runs[d->run_count++] = (deferred_run){
        s->run.style, d->next_record, d->next_record, {RS_TILE_WIDTH, RS_TILE_HEIGHT, 0, 0}};
}

static void change_style(tile_scratch *s, const rs_style *style)
{
    bool defers = can_defer(style);
    if (!defers || !s->defers || s->deferred.run_count == MOST_RUNS)
        shade_all(s);
    s->run = (shading){style, rs_layout_of(style), &s->tile, s->deferred.records, &s->batch};
    s->defers = defers;
    s->scissor = rs_box_overlap(s->tile.box, style->view->scissor);
    if (defers)
        open_deferred_run(s);
    if (style->uses_stencil && !s->tile.has_stencil)
        load_stencil(&s->tile);
}

/* Draws the first `count` lanes of s->triangles, whose vertices are set. */
static void draw_lanes(tile_scratch *s, size_t count)
{
    deferred *d = &s->deferred;
    size_t stride = record_bytes(&s->run.layout);
    if (d->next_record + LANES * stride > RECORD_ROOM) {
        shade_all(s);
        if (s->defers)
            open_deferred_run(s);
    }
    for (size_t i = count; i < LANES; i++)
        for (int k = 0; k < 3; k++)
            s->triangles.vertices[k][i] = s->triangles.vertices[k][0];
    unsigned lanes = first_lanes((int)count) &
                     scan(s->run.style, s->scissor, (rs_subpixel){s->tile.box.x0, s->tile.box.y0},
                          &s->triangles, d->records + d->next_record, stride);
    if (lanes)
        paint(s, lanes);
}

/* The triangles that have been collected from the bins and are not drawn yet. */
typedef struct collector {
    size_t count;
    uint32_t draw;
} collector;

static collector collect(tile_scratch *s, collector c, const rs_entry *entry, const rs_entry *end)
{
    for (; entry < end; entry++) {
        if (entry->draw != c.draw) {
            c.draw = entry->draw;
            const rs_style *style = s->tile.frame->draws[c.draw].style;
            if (style != s->run.style) {
                if (c.count)
                    draw_lanes(s, c.count);
                c.count = 0;
                change_style(s, style);
            }
        }
        UNROLLED
        for (int k = 0; k < 3; k++)
            s->triangles.vertices[k][c.count] =
                entry->vertices + rs_corner_of(entry->corners, k) * s->run.layout.vertex_bytes;
        if (++c.count == LANES) {
            draw_lanes(s, LANES);
            c.count = 0;
        }
    }
    return c;
}

static void draw_bins(tile_scratch *s, const rs_work *work, int first_job, int number)
{
    s->run.style = NULL;
    s->defers = false;
    collector c = {0, UINT32_MAX};
    for (size_t job = (size_t)first_job; job < (size_t)work->job_count; job++) {
        const rs_bin *bin = &work->bins[job * work->tile_count + number];
        for (const rs_chunk *chunk = bin->first; chunk; chunk = chunk->next)
            c = collect(s, c, chunk->entries,
                        chunk->next ? chunk->entries + RS_CHUNK_ENTRIES : bin->end);
    }
    if (c.count)
        draw_lanes(s, c.count);
    shade_all(s);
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
