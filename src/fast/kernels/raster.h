/* raster.h: the second phase: loads a tile, takes what is in its bins in order, and writes it out.
 */
#ifndef RS_FAST_KERNELS_RASTER_H
#define RS_FAST_KERNELS_RASTER_H

#include "fast/kernels/runs.h"
#include "fast/kernels/speck_samples.h"

/* What only some frames need. */
typedef struct more_scratch {
    sample_scratch samples;
    surface_scratch surfaces;
} more_scratch;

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
        draw_lanes(s, i, first_lanes((int)(count - i)));
    }
    s->collected_count -= count;
    for (int k = 0; k < 3 && s->collected_count; k++)
        memcpy(s->collected[k], &s->collected[k][count], LANES * sizeof(char *));
    if (s->collected_count)
        memcpy(s->collected_draws, &s->collected_draws[count], sizeof(vi));
}

/* Points and lines are never deferred, so all that came before them is finished first. `next`
 * is likely to be another such parcel, and is asked for meanwhile. */
static void draw_parcel(tile_scratch *s, rs_entry parcel, const char *next)
{
    const rs_draw_call *call = &s->tile->frame->draws[parcel.draw];
    if (s->collected_count)
        draw_collected(s, s->collected_count);
    note_painting(s);
    if (s->defers && s->deferred.next_record != FIRST_RECORD) {
        shade_all_deferred(s);
        open_deferred_run(&s->deferred, &s->run);
    }
    if (call->mesh->topology == RS_LINES) {
        draw_lines(&s->run, &s->lines, call, parcel, next);
        return;
    }
    prefetch_bytes(next, RS_PARCEL_SPECKS / 4 * sizeof(rs_speck));
    if (s->samples)
        merge_sampled_points(&s->run, &s->samples->paint.tiles, call, parcel);
    else
        merge_specks(&s->run, &(speck_list){.specks = (const rs_speck *)parcel.vertices,
                                            .count = parcel.list,
                                            .size = pixels_across(call)});
}

INLINE void collect(tile_scratch *s, rs_entry entry, const rs_entry *next)
{
    const rs_style *style = s->tile->frame->draws[entry.draw].style;
    if (style != s->run.style) {
        draw_collected(s, s->collected_count);
        change_style(s, style);
    }
    if (rs_is_parcel(entry)) {
        draw_parcel(s, entry, next->vertices);
        return;
    }

    vi corners;
    memcpy(&corners, rs_list_of(entry), sizeof corners);
    store_chosen(&corners, entry.lanes, corners);
    int32_t vertex_bytes = (int32_t)s->run.plan.layout.vertex_bytes;
    UNROLLED
    for (int k = 0; k < 3; k++) {
        vi offsets = (corners >> 8 * k & 255) * vertex_bytes;
        store_addresses(&s->collected[k][s->collected_count], entry.vertices, offsets);
    }
    if (style->surface) {
        vi draws = vi_all((int32_t)entry.draw);
        memcpy(&s->collected_draws[s->collected_count], &draws, sizeof draws);
    }
    s->collected_count += (size_t)__builtin_popcount(entry.lanes);
    if (s->collected_count >= MOST_COLLECTED)
        draw_collected(s, MOST_COLLECTED);
}

/* `after` is the entry that follows the bin's, or any at the end of the tile. */
static void collect_bin(tile_scratch *s, const rs_bin *bin, const rs_entry *after)
{
    for (const rs_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
        const rs_entry *end = chunk->next ? chunk->entries + RS_CHUNK_ENTRIES : bin->end;
        if (chunk->next)
            prefetch_bytes(chunk->next, sizeof *chunk);
        for (const rs_entry *entry = chunk->entries; entry < end; entry++)
            __builtin_prefetch(rs_is_parcel(*entry) ? (const void *)entry->vertices
                                                    : rs_list_of(*entry));
        for (const rs_entry *entry = chunk->entries; entry < end; entry++)
            collect(s, *entry, entry + 1 < end ? entry + 1 : after);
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

/* Draws all that is in a tile's bins. Nothing behind the horizon can show. */
static void draw_bins(tile_scratch *s, const rs_bin *const *bins, size_t count, int32_t horizon)
{
    s->run.style = NULL;
    s->defers = false;
    s->horizon = horizon;
    s->front = s->tile->frame->keep_depth ? UNKNOWN_FRONT : front_of_cleared(s->tile->frame);
    s->untouched = true;
    s->all_collected = false;
    for (size_t i = 0; i < count; i++)
        collect_bin(s, bins[i], bins[i + 1 < count ? i + 1 : i]->first->entries);
    s->all_collected = true;
    draw_collected(s, s->collected_count);
    shade_all_deferred(s);
    hand_in_count(s);
}

static void load_buffers(tile_scratch *s)
{
    tile *t = s->tile;
    const rs_frame *frame = t->frame;
    rs_target source = rs_sample_source(frame, 0);
    find_pixels(t);
    s->needs_clearing = !frame->keep_color && !frame->keep_depth && !s->surfaces;
    if (!s->needs_clearing)
        load_pixels(t);
    if (frame->kept_depth)
        save_kept(t, frame->kept_depth, source.depth, source.depth_row_bytes, sizeof(float));
    if (s->samples)
        load_samples(&s->samples->paint.tiles);
    if (frame->keep_stencil && frame->outputs.sample_stencils)
        load_stencils(s); /* the target's is to become the first sample's */
    t->surface = s->surfaces ? s->surfaces->owner : NULL;
    if (s->surfaces)
        load_surfaces(s->surfaces, t);
}

/* A tile that no triangle touches. The depth that is kept still has to be held between 0 and 1. */
static void keep_tile(tile *t)
{
    rs_target target = t->frame->target;
    if (t->frame->keep_color)
        target.color = NULL;
    else
        load_color(t, &target);
    load_depth(t, &target);
    store_tile(t, &target);
}

static void draw_tile(tile_scratch *s, more_scratch *more, const rs_work *work, int number)
{
    const rs_frame *frame = work->frame;
    const rs_bin *bins[RS_MOST_JOBS];
    size_t bin_count = find_bins(work, number, bins);
    if (bin_count == 0 && has_blanks(frame))
        return;

    s->samples = frame->samples > 1 ? &more->samples : NULL;
    s->surfaces = frame->has_surfaces ? &more->surfaces : NULL;
    s->tile =
        s->samples ? s->samples->paint.tiles.of : &s->own_tiles[s->outbox.tile == s->own_tiles];
    s->tile->outbox = &s->outbox;
    place_tile(s->tile, frame, box_of_tile(work, number));
    if (bin_count == 0 && !has_sample_buffers(frame)) {
        keep_tile(s->tile);
        return;
    }
    load_buffers(s);
    draw_bins(s, bins, bin_count, work->coarse ? rs_deepest_in(&work->coarse[number]) : NO_HORIZON);
    clear_if_needed(s);
    if (s->samples)
        resolve_samples(&s->samples->paint.tiles);
    if (s->surfaces)
        store_surfaces(s->surfaces, s->tile);
    if (frame->samples > 1)
        store_tile(s->tile, &frame->target);
    else
        post_tile(&s->outbox, s->tile);
}

/* Takes tiles until there are none left. */
static void draw_tiles(tile_scratch *s, more_scratch *more, const rs_work *work)
{
    find_least_bounds(s->painted.least_bounds);
    open_outbox(&s->outbox, work);
    rs_taken_tiles taken = {.from = &work->next_tiles->drawn};
    for (int number; (number = rs_take_tile(work, &taken)) < work->tile_count;)
        draw_tile(s, more, work, number);
    empty_outbox(&s->outbox);
}

#endif
