/* runs.h: sends a tile's triangles, a vector at a time, through set-up, scanning and painting, to
 * be shaded now or later. A run is those that follow one another with one style. */
#ifndef RS_FAST_KERNELS_RUNS_H
#define RS_FAST_KERNELS_RUNS_H

#include "fast/kernels/lines.h"
#include "fast/kernels/occlude.h"
#include "fast/kernels/output_samples.h"
#include "fast/kernels/surfaces.h"

/* Triangles are collected some way ahead of being drawn, so that their vertices, which another
 * thread may have written, have time to arrive in this one's cache. */
enum { MOST_COLLECTED = 128 };

typedef struct tile_scratch {
    tile own_tiles[2]; /* one is drawn while the other is in the outbox */
    outbox outbox;
    tile *tile;                /* one of those, or the first sample's */
    sample_scratch *samples;   /* NULL unless the frame is multisampled */
    surface_scratch *surfaces; /* NULL unless it has maps of them */
    deferred deferred;
    paint_scratch painted;
    pixel_batch batch;
    line_scratch lines;
    int32_t horizon, front; /* see occlude.h */

    /* The run of triangles that is being drawn. */
    shading run;
    painter painter;
    paint_function *paint;
    bool defers;
    bool needs_clearing;           /* which is put off, in case a triangle covers the tile */
    bool untouched, all_collected; /* nothing has been painted; nothing more is in the bins */
    size_t collected_count;
    const char *collected[3][MOST_COLLECTED + LANES];
    _Alignas(RS_CACHE_LINE) uint32_t collected_draws[MOST_COLLECTED + LANES]; /* for surfaces */
} tile_scratch;

static void shade_all_deferred(tile_scratch *s)
{
    if (s->samples)
        shade_deferred_samples(s->samples, &s->deferred);
    else
        shade_deferred(&s->deferred, s->tile);
}

static void load_stencils(tile_scratch *s)
{
    const rs_frame *frame = s->tile->frame;
    for (int k = 0; k < frame->samples; k++) {
        rs_target source = rs_sample_source(frame, k);
        load_stencil(&s->tile[k], &source);
        if (k == 0 && frame->kept_stencil)
            save_kept(s->tile, frame->kept_stencil, source.stencil, source.stencil_row_bytes, 1);
    }
}

/* Other tiles add to the same count, on other threads. */
static void hand_in_count(tile_scratch *s)
{
    uint64_t *count = s->run.style ? s->run.style->samples_passed : NULL;
    for (int k = 0; count && k < s->tile->frame->samples; k++) {
        __atomic_fetch_add(count, s->tile[k].passed, __ATOMIC_RELAXED);
        s->tile[k].passed = 0;
    }
}

static void change_style(tile_scratch *s, const rs_style *style)
{
    bool defers = handling_of(style) == DEFERRED;
    hand_in_count(s);
    if (!defers || !s->defers || s->deferred.run_count == MOST_RUNS)
        shade_all_deferred(s);
    prepare_shading(style, s->tile, s->deferred.records, &s->batch, &s->run);
    s->painter = (painter){.scratch = &s->painted,
                           .tiles = s->tile,
                           .samples = s->samples ? &s->samples->paint : NULL,
                           .records = s->deferred.records,
                           .tests = tests_of(style),
                           .handling = handling_of(style),
                           .stippled = is_stippled(style)};
    s->paint = paint_function_for(&s->painter, style);
    s->defers = defers;
    if (defers)
        open_deferred_run(&s->deferred, &s->run);
    if (style->uses_stencil && !s->tile->has_stencil)
        load_stencils(s);
    if (!style->depth.write_off &&
        !rs_keeps_the_nearer(style, s->tile->frame->convention.reversed_z))
        s->horizon = NO_HORIZON;
}

/* Those of a vector of triangles that cover a pixel. */
typedef struct visible {
    unsigned lanes;
    unsigned covering; /* the whole tile */
    unsigned in_front; /* of all that is in the tile, so that every fragment will pass */
} visible;

/* Scans those of the lanes that may show. `samples` is NULL without multisampling. */
INLINE visible scan_visible(tile_scratch *s, sample_paint *samples, const triangles *t,
                            const vf *record, unsigned lanes)
{
    const rs_style *style = s->run.style;
    const rs_multisampling *how = &style->multisampling;
    rs_box box = s->tile->box;
    bool reversed_z = s->tile->frame->convention.reversed_z;
    outlines o = outlines_of(t, rs_box_overlap(box, style->scissor), samples ? how->reach : 0);
    vf spread = samples ? find_sample_depths(how, record, samples) : vf_all(0);
    unsigned covering = 0; /* a count takes hidden fragments, but not those past the tile's edge */
    if (!style->samples_passed)
        covering =
            lanes & (samples ? lanes_covering_samples(how, &o, box) : lanes_covering(&o, box));
    bool by_depth =
        rs_keeps_the_nearer(style, reversed_z) && !style->uses_stencil && !style->samples_passed;
    if (by_depth) {
        bool opaque =
            (s->defers || style->depth_alone) && !style->depth.write_off && !is_stippled(style);
        lanes &= ~hidden_lanes(record, &o, spread, opaque ? covering : 0, reversed_z, &s->horizon);
        covering &= lanes;
    }
    if (s->defers)
        widen_deferred_run(&s->deferred, &o);
    strips *cut = &s->painted.strips;
    lanes &= ~covering;
    lanes = covering | scan(samples ? how : NULL, &o, lanes, box, cut);
    bool may_spare_test = is_see_through(&s->painter)
                              ? covering || lanes_longer_than(cut, MOST_LISTED)
                              : covering && s->needs_clearing && !samples;
    return (visible){
        lanes, covering,
        by_depth && may_spare_test ? lanes_in_front(record, &o, spread, s->tile, &s->front) : 0};
}

INLINE void clear_if_needed(tile_scratch *s)
{
    if (s->needs_clearing)
        load_pixels(s->tile);
    s->needs_clearing = false;
}

/* Paints the first of the visible triangles in place of the clearing, if it can, and returns the
 * others. */
INLINE visible begin_with_backdrop(tile_scratch *s, visible seen)
{
    unsigned first = seen.lanes & -seen.lanes;
    if (!(first & seen.covering & seen.in_front) || !is_opaque(&s->painter))
        return seen;
    paint_backdrop(s->tile, s->deferred.records,
                   s->deferred.next_record + (size_t)__builtin_ctz(first), 0);
    s->needs_clearing = false;
    return (visible){seen.lanes ^ first, seen.covering ^ first, 0};
}

/* Must come before any painting. */
INLINE void note_painting(tile_scratch *s)
{
    clear_if_needed(s);
    if (s->samples && s->untouched)
        clear_further_depths(&s->samples->paint.tiles);
    s->untouched = false;
    if (s->painter.tests.writes_depth)
        s->front = UNKNOWN_FRONT;
}

/* Whether a multisampled tile has just one colour to a pixel, because all that is painted in it is
 * one opaque triangle, which covers it and is nearer than what it was cleared to. */
static bool is_all_one_triangle(const tile_scratch *s, size_t first, visible seen)
{
    const rs_frame *frame = s->tile->frame;
    return s->untouched && s->all_collected && first + LANES >= s->collected_count &&
           seen.lanes == seen.covering && __builtin_popcount(seen.lanes) == 1 && s->defers &&
           !s->run.style->surface && !always_needs_depths(frame) &&
           s->horizon < front_of_cleared(frame);
}

/* Draws a vector of the collected triangles, from the `first` on. */
static void draw_lanes(tile_scratch *s, size_t first, unsigned lanes)
{
    const rs_style *style = s->run.style;
    sample_paint *samples = s->samples ? &s->samples->paint : NULL;
    corner_lists corners = {
        {&s->collected[0][first], &s->collected[1][first], &s->collected[2][first]}};
    deferred *d = &s->deferred;
    uint32_t record_floats = (uint32_t)s->run.plan.field_count * LANES;
    if (d->next_record + record_floats > RECORD_ROOM) {
        shade_all_deferred(s);
        open_deferred_run(d, &s->run);
    }
    vf *record = (vf *)&d->records[d->next_record];
    triangles t;
    set_up_planes(style, corners, record, &t);
    visible seen = samples ? scan_visible(s, samples, &t, record, lanes)
                           : scan_visible(s, NULL, &t, record, lanes);
    if (!seen.lanes)
        return;

    send_some(&s->outbox);
    set_up_attributes(&s->run.plan, corners, &t, record);
    if (style->surface)
        s->tile->surface_shift = (int32_t)set_up_surfaces(s->surfaces, &s->run, corners, &t, record,
                                                          &s->collected_draws[first]) -
                                 (int32_t)d->next_record;
    if (is_stippled(style))
        find_stipples(style, corners, s->run.plan.layout.vertex_bytes, &s->painted.stipples);
    if (samples && is_all_one_triangle(s, first, seen)) {
        size_t lane = (size_t)__builtin_ctz(seen.lanes);
        paint_backdrop(s->tile, d->records, d->next_record + lane, samples->deeper[0][lane]);
        s->needs_clearing = false;
        d->next_record += record_floats;
        s->samples = NULL; /* the first stands for the others */
        return;
    }
    if (s->needs_clearing && !samples)
        seen = begin_with_backdrop(s, seen);
    note_painting(s);
    bool all_pass = is_see_through(&s->painter) && !(seen.lanes & ~seen.in_front);
    paint_function *paint = all_pass ? untested_paint_function(&s->painter) : s->paint;
    size_t queued = paint(&s->painter, d->next_record, seen.lanes, seen.covering);
    if (s->defers)
        d->next_record += record_floats;
    else if (samples)
        shade_queued_samples(samples, &s->run, s->painted.queue, queued);
    else
        shade_groups(&s->run, s->painted.queue, queued, NULL);
}

#endif
