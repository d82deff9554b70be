/* paint.h: turns the strips of a vector of triangles into masks, and tests depth and stencil.
 *
 * A wide triangle is painted strip by strip. Small ones differ in how many groups they reach, so
 * loops over each one's rows and columns would end where the processor cannot foresee. Instead the
 * groups of all of them are listed, with no branch, and one long loop goes through the list. */
#ifndef RS_FAST_KERNELS_PAINT_H
#define RS_FAST_KERNELS_PAINT_H

#include "fast/kernels/defer.h"
#include "fast/kernels/occlude.h"
#include "fast/kernels/scan_bands.h"
#include "fast/kernels/stipple.h"

/* What is done with a covered group. */
typedef enum handling { DEFERRED, QUEUED, QUEUED_UNTESTED, ONLY_TESTED } handling;

INLINE handling handling_of(const rs_style *style)
{
    if (style->depth_alone)
        return ONLY_TESTED;
    return can_defer(style) ? DEFERRED : rs_color_can_stop(style) ? QUEUED_UNTESTED : QUEUED;
}

INLINE bool is_stippled(const rs_style *style) { return style->raster && style->raster->stipples; }

enum { MOST_LISTED = 8 }; /* groups of one strip; a triangle with a longer one is wide */

enum { LONGEST_LIST = (LANES * TILE_BANDS + 1) * MOST_LISTED };

/* A store across two pages takes ten times as long, so the list starts well inside one. */
enum { LIST_ALIGNMENT = 1024 };

typedef struct paint_scratch {
    strips strips;
    stipples stipples;
    span_bytes least_bounds[BAND_GROUPS];
    item list_room[LONGEST_LIST + LIST_ALIGNMENT / sizeof(item)];
    fragments queue[LANES * TILE_GROUPS + 1];
} paint_scratch;

/* How a run of triangles is painted. */
typedef struct painter {
    paint_scratch *scratch;
    tile *tiles;           /* one for each sample */
    sample_paint *samples; /* NULL without multisampling */
    const float *records;
    tests tests;
    handling handling;
    bool stippled;
    int sample_count;
    bool notes_surface; /* for the first sample, in place of the tests */
    vi *surface;
    int32_t surface_shift;
    size_t queued;
} painter;

/* A strip, as the groups that it reaches need it. */
typedef struct stroke {
    size_t triangle;
    bool covers_all; /* and so has no bounds */
    span_bytes bounds[RS_SAMPLES];
    vf deeper[RS_SAMPLES];
} stroke;

INLINE stroke stroke_of(const painter *p, size_t record, size_t strip, bool covers_all)
{
    stroke out = {.triangle = record + strip % LANES, .covers_all = covers_all};
    UNROLLED
    for (int s = 0; s < p->sample_count; s++) {
        if (!covers_all)
            out.bounds[s] = bounds_of_strip(&p->scratch->strips, s, strip);
        if (p->sample_count > 1)
            out.deeper[s] = vf_all(((const float *)&p->samples->deeper[s])[strip % LANES]);
    }
    return out;
}

/* `centre` is the depth of the triangle's plane at each pixel's centre. */
INLINE void paint_group(painter *p, const stroke *how, size_t group, size_t column, vf centre)
{
    vmask kept = mask_of_bits(
        p->stippled ? stipple_lanes(&p->scratch->stipples, how->triangle % LANES, p->tiles, group)
                    : ALL_LANES);
    span_bytes least = p->scratch->least_bounds[column];
    sample_lanes each = 0;
    unsigned any = 0;
    UNROLLED
    for (int s = 0; s < p->sample_count; s++) {
        vmask covered = kept;
        if (!how->covers_all)
            covered &= lanes_within(how->bounds[s], &least);
        vf depth = centre;
        if (p->sample_count > 1)
            depth += how->deeper[s];
        depth = vf_at_least(depth, vf_all(0));
        if (!p->tests.less) /* which fails a depth above 1 as it does 1 itself */
            depth = vf_at_most(depth, vf_all(1));
        if (p->handling != QUEUED_UNTESTED)
            covered = test_group(&p->tests, &p->tiles[s], group, covered, depth, how->triangle);
        if (p->handling == DEFERRED)
            store_where(&p->tiles[s].owner[group], covered, vi_all((int32_t)how->triangle));
        if (p->notes_surface && s == 0 && p->handling != QUEUED_UNTESTED)
            store_where(&p->surface[group], covered,
                        vi_all((int32_t)how->triangle + p->surface_shift));
        each |= (sample_lanes)mask_bits(covered) << 16 * s;
        any |= mask_bits(covered);
    }
    if (p->handling == QUEUED || p->handling == QUEUED_UNTESTED) {
        if (p->sample_count > 1)
            p->samples->queue[p->queued] = each;
        p->scratch->queue[p->queued] = fragments_of(group, any, how->triangle);
        p->queued += p->handling == QUEUED_UNTESTED || any; /* those are seldom empty */
    }
}

/* Paints `length` groups of a band. `across` has what each column adds to the depth. */
INLINE void paint_stroke(painter *p, stroke how, size_t first, size_t length, const vf *across)
{
    vf down = depth_of_row(p->records + how.triangle, p->tiles->band_y[first / BAND_GROUPS]);
    size_t column = first % BAND_GROUPS;
    for (size_t group = first; group < first + length; group++, column++)
        paint_group(p, &how, group, column, down + across[column]);
}

INLINE void find_depths_across(const tile *t, const float *triangle, vf out[BAND_GROUPS])
{
    for (size_t column = 0; column < BAND_GROUPS; column++)
        out[column] = depth_along_row(triangle, t->column_x[column]);
}

INLINE void paint_wide(painter *p, size_t record, size_t lane, bool covers_tile)
{
    const strips *s = &p->scratch->strips;
    vf across[BAND_GROUPS];
    find_depths_across(p->tiles, p->records + record + lane, across);
    if (covers_tile) {
        rs_box all = groups_around(from_corner(p->tiles, p->tiles->box));
        for (size_t band = 0; band < (size_t)all.y1; band++)
            paint_stroke(p, stroke_of(p, record, lane, true), band * BAND_GROUPS, (size_t)all.x1,
                         across);
        return;
    }
    for (size_t strip = lane; strip < s->count * LANES; strip += LANES)
        if (vi_lane(s->length, strip))
            paint_stroke(p, stroke_of(p, record, strip, false),
                         (uint16_t)vi_lane(s->first_item, strip), (size_t)vi_lane(s->length, strip),
                         across);
}

/* `most` is at least the length of any of their strips. */
INLINE item *list_groups_as(const strips *s, unsigned lanes, int most, item *out)
{
    size_t end = s->count * LANES;
    while (lanes) {
        for (size_t strip = (size_t)take_lane(&lanes); strip < end; strip += LANES) {
            int32_t first = vi_lane(s->first_item, strip);
            size_t length = (size_t)vi_lane(s->length, strip);
            for (int i = 0; i < most; i += LANES) {
                vi items = lane_numbers() + i + first;
                memcpy(out + i, &items, sizeof(item) * (size_t)rs_min(LANES, most));
            }
            out += length;
        }
    }
    return out;
}

/* Lists the groups that the lanes reach, in the order of drawing, and returns the list's end. */
static item *list_groups(const strips *s, unsigned lanes, item *out)
{
    if (lanes & lanes_longer_than(s, MOST_LISTED / 2))
        return list_groups_as(s, lanes, MOST_LISTED, out);
    return list_groups_as(s, lanes, MOST_LISTED / 2, out);
}

INLINE void paint_narrow(painter *p, size_t record, unsigned lanes)
{
    item *next = p->scratch->list_room;
    next += -(uintptr_t)next % LIST_ALIGNMENT / sizeof(item);
    for (const item *end = list_groups(&p->scratch->strips, lanes, next); next < end; next++) {
        size_t group = next->group;
        size_t column = group % BAND_GROUPS;
        stroke how = stroke_of(p, record, next->strip, false);
        paint_group(p, &how, group, column,
                    plane_depth_at(p->records + how.triangle, p->tiles->column_x[column],
                                   p->tiles->band_y[group / BAND_GROUPS]));
    }
}

/* Paints the lanes of a record in order; `covering` are those of them that cover the tile, and the
 * others have been scanned. Returns how many groups it queued. */
typedef size_t paint_function(const painter *p, size_t record, unsigned lanes, unsigned covering);

INLINE size_t paint_as(painter p, size_t record, unsigned lanes, unsigned covering)
{
    unsigned wide = covering | lanes_longer_than(&p.scratch->strips, MOST_LISTED);
    p.notes_surface = p.tests.notes_surface;
    p.tests.notes_surface = false;
    p.surface = p.tiles->surface;
    p.surface_shift = p.tiles->surface_shift;
    while (lanes) {
        unsigned narrow = lanes_before(lanes, wide);
        paint_narrow(&p, record, narrow);
        lanes ^= narrow;
        if (lanes) {
            int lane = take_lane(&lanes);
            paint_wide(&p, record, (size_t)lane, covering >> lane & 1);
        }
    }
    return p.queued;
}

/* A copy of the loops in which some things are constants. The last arguments are the tests. */
#define PAINT_FUNCTION(NAME, SAMPLES, HANDLING, STIPPLED, ...)                                     \
    static size_t NAME(const painter *p, size_t record, unsigned lanes, unsigned covering)         \
    {                                                                                              \
        return paint_as((painter){p->scratch, p->tiles, p->samples, p->records, __VA_ARGS__,       \
                                  HANDLING, STIPPLED, .sample_count = SAMPLES},                    \
                        record, lanes, covering);                                                  \
    }
#define KEEPS_LESS .writes_depth = true, .less = true
#define KEEPS_ANY .writes_depth = true, .depth = p->tests.depth
PAINT_FUNCTION(paint_nearer, 1, DEFERRED, false, {KEEPS_LESS})
PAINT_FUNCTION(paint_opaque, 1, DEFERRED, false, {KEEPS_ANY})
PAINT_FUNCTION(paint_nearer_surfaces, 1, DEFERRED, false, {KEEPS_LESS, .notes_surface = true})
PAINT_FUNCTION(paint_surfaces, 1, DEFERRED, false, {KEEPS_ANY, .notes_surface = true})
PAINT_FUNCTION(paint_depth, 1, ONLY_TESTED, false, {KEEPS_ANY})
PAINT_FUNCTION(paint_see_through, 1, QUEUED, false, {.depth = p->tests.depth})
PAINT_FUNCTION(paint_untested, 1, QUEUED_UNTESTED, false, {0})
PAINT_FUNCTION(paint_any, 1, p->handling, p->stippled, p->tests)
PAINT_FUNCTION(paint_nearer_samples, RS_SAMPLES, DEFERRED, false, {KEEPS_LESS})
PAINT_FUNCTION(paint_opaque_samples, RS_SAMPLES, DEFERRED, false, {KEEPS_ANY})
PAINT_FUNCTION(paint_see_through_samples, RS_SAMPLES, QUEUED, false, {.depth = p->tests.depth})
PAINT_FUNCTION(paint_untested_samples, RS_SAMPLES, QUEUED_UNTESTED, false, {0})
PAINT_FUNCTION(paint_any_samples, RS_SAMPLES, p->handling, p->stippled, p->tests)
#undef KEEPS_ANY
#undef KEEPS_LESS
#undef PAINT_FUNCTION

/* In place of clearing a tile, for a deferred triangle that would pass the test all over it.
 * `deeper` is how far the tile's sample lies behind the pixel's centre. */
static void paint_backdrop(tile *t, const float *records, size_t triangle, float deeper)
{
    vf across[BAND_GROUPS];
    find_depths_across(t, records + triangle, across);
    size_t bands = (size_t)groups_around(from_corner(t, t->box)).y1;
    size_t columns = (size_t)groups_around(from_corner(t, t->box)).x1;
    for (size_t band = 0; band < bands; band++) {
        vf down = depth_of_row(records + triangle, t->band_y[band]);
        for (size_t column = 0; column < columns; column++) {
            t->depth[band * BAND_GROUPS + column] = saturate(down + across[column] + deeper);
            t->owner[band * BAND_GROUPS + column] = vi_all((int32_t)triangle);
        }
    }
}

INLINE bool tests_only_depth(const painter *p)
{
    return !p->stippled && !p->tests.uses_stencil && !p->tests.counts;
}

INLINE bool is_see_through(const painter *p)
{
    return tests_only_depth(p) && p->handling == QUEUED && !p->tests.writes_depth;
}

INLINE bool is_opaque(const painter *p)
{
    return tests_only_depth(p) && p->handling == DEFERRED && p->tests.writes_depth;
}

INLINE paint_function *untested_paint_function(const painter *p)
{
    return p->samples ? paint_untested_samples : paint_untested;
}

/* For fragments whose tests wait for their colour. One that fails the depth test now would fail it
 * then, unless depths can move away, so it need not be shaded. */
static paint_function *paint_function_before_tests(const painter *p, const rs_style *style)
{
    bool reversed_z = p->tiles->frame->convention.reversed_z;
    if (p->stippled)
        return p->samples ? paint_any_samples : paint_any;
    if (style->uses_stencil || !(style->depth.write_off || rs_keeps_the_nearer(style, reversed_z)))
        return untested_paint_function(p);
    return p->samples ? paint_see_through_samples : paint_see_through;
}

static paint_function *paint_function_for(const painter *p, const rs_style *style)
{
    if (p->handling == QUEUED_UNTESTED)
        return paint_function_before_tests(p, style);
    if (is_see_through(p) && !p->tests.notes_surface)
        return p->samples ? paint_see_through_samples : paint_see_through;
    bool writes = tests_only_depth(p) && p->tests.writes_depth;
    bool less = style->depth.compare == RS_COMPARE_LESS;
    bool opaque = is_opaque(p);
    if (opaque && !p->tests.notes_surface && less)
        return p->samples ? paint_nearer_samples : paint_nearer;
    if (opaque && !p->tests.notes_surface)
        return p->samples ? paint_opaque_samples : paint_opaque;
    if (p->samples)
        return paint_any_samples;
    if (opaque)
        return less ? paint_nearer_surfaces : paint_surfaces;
    return writes && p->handling == ONLY_TESTED && !p->tests.notes_surface ? paint_depth
                                                                           : paint_any;
}

#endif
