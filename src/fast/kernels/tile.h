/* tile.h: the buffers of the tile that a thread is drawing, and their way from and to the target.
 */
#ifndef RS_FAST_KERNELS_TILE_H
#define RS_FAST_KERNELS_TILE_H

#include "fast/kernels/arithmetic.h"

/* A group is a vector's worth of neighbouring pixels in one row. */
enum { ROW_GROUPS = RS_TILE_WIDTH / LANES, TILE_GROUPS = RS_TILE_PIXELS / LANES };

typedef struct tile {
    const rs_frame *frame;
    rs_box box;              /* its pixels in the target */
    bool has_stencil;        /* loaded only when a style asks for it */
    vf column_x[ROW_GROUPS]; /* each pixel's x in the picture */
    vi color[TILE_GROUPS];   /* RGBA8 */
    vf depth[TILE_GROUPS];
    vi stencil[TILE_GROUPS];
} tile;

/* Converts in either direction. */
INLINE vi reorder(rs_pixel_format format, vi pixels)
{
    if (format == RS_RGBA8)
        return pixels;
    vu red_blue = (vu)pixels & 0x00ff00ff;
    return (pixels ^ (vi)red_blue) | (vi)(red_blue << 16 | red_blue >> 16);
}

INLINE char *first_byte(void *buffer, size_t row_bytes, size_t pixel_bytes, rs_box box)
{
    return (char *)buffer + (size_t)box.y0 * row_bytes + (size_t)box.x0 * pixel_bytes;
}

static void fill_groups(vi *groups, vi value)
{
    for (int g = 0; g < TILE_GROUPS; g++)
        groups[g] = value;
}

static void read_groups(vi *groups, void *buffer, size_t row_bytes, rs_box box)
{
    const char *from = first_byte(buffer, row_bytes, 4, box);
    for (size_t y = 0; y < (size_t)(box.y1 - box.y0); y++)
        memcpy(&groups[y * ROW_GROUPS], from + y * row_bytes, (size_t)(box.x1 - box.x0) * 4);
}

static void load_tile(tile *t)
{
    const rs_frame *frame = t->frame;
    const rs_target *target = &frame->target;
    for (int g = 0; g < ROW_GROUPS; g++)
        t->column_x[g] = to_float(lane_numbers() + (t->box.x0 + g * LANES));

    if (frame->keep_color) {
        read_groups(t->color, target->color, target->color_row_bytes, t->box);
        for (int g = 0; g < TILE_GROUPS && target->format != RS_RGBA8; g++)
            t->color[g] = reorder(target->format, t->color[g]);
    } else {
        fill_groups(t->color, pixels_of(frame->clear_color));
    }
    if (frame->keep_depth) {
        read_groups((vi *)t->depth, target->depth, target->depth_row_bytes, t->box);
        for (int g = 0; g < TILE_GROUPS; g++)
            t->depth[g] = saturate(t->depth[g]);
    } else {
        fill_groups((vi *)t->depth, (vi)vf_all(frame->clear_depth));
    }
}

static void load_stencil(tile *t)
{
    const rs_target *target = &t->frame->target;
    t->has_stencil = true;
    fill_groups(t->stencil, vi_all(t->frame->clear_stencil));
    for (int y = t->box.y0; y < t->box.y1 && t->frame->keep_stencil; y++) {
        int32_t *values = (int32_t *)&t->stencil[(size_t)(y - t->box.y0) * ROW_GROUPS];
        for (int x = t->box.x0; x < t->box.x1; x++)
            values[x - t->box.x0] = target->stencil[y * target->stencil_row_bytes + x];
    }
}

static void store_stencil(const tile *t)
{
    const rs_target *target = &t->frame->target;
    size_t width = (size_t)(t->box.x1 - t->box.x0);
    for (int y = t->box.y0; y < t->box.y1; y++) {
        uint8_t *to = &target->stencil[y * target->stencil_row_bytes + t->box.x0];
        const int32_t *values = (const int32_t *)&t->stencil[(size_t)(y - t->box.y0) * ROW_GROUPS];
        if (t->has_stencil) {
            for (size_t x = 0; x < width; x++)
                to[x] = (uint8_t)values[x];
        } else if (!t->frame->keep_stencil) {
            memset(to, t->frame->clear_stencil, width);
        }
    }
}

/* Copies groups to a buffer of the target; with a `step` of 0, the same group everywhere. Streaming
 * saves reading each line before it is overwritten, but pays only for whole lines. */
INLINE void write_groups(const vi *groups, size_t step, rs_pixel_format format, void *buffer,
                         size_t row_bytes, rs_box box, bool may_stream)
{
    char *to = first_byte(buffer, row_bytes, 4, box);
    size_t bytes = (size_t)(box.x1 - box.x0) * 4;
    bool stream = may_stream && ((uintptr_t)to | row_bytes | bytes) % RS_CACHE_LINE == 0;
    for (int y = box.y0; y < box.y1; y++, to += row_bytes, groups += step * ROW_GROUPS) {
        size_t g = 0;
        for (; g < bytes / sizeof(vi); g++) {
            vi pixels = reorder(format, groups[g * step]);
            if (stream)
                store_streaming(to + g * sizeof(vi), pixels);
            else
                memcpy(to + g * sizeof(vi), &pixels, sizeof pixels);
        }
        if (bytes % sizeof(vi)) {
            vi pixels = reorder(format, groups[g * step]);
            memcpy(to + g * sizeof(vi), &pixels, bytes % sizeof(vi));
        }
    }
}

INLINE void write_tile(const tile *t, const vi *color, const vi *depth, size_t step)
{
    const rs_target *target = &t->frame->target;
    bool stream = true;
    if (color)
        write_groups(color, step, target->format, target->color, target->color_row_bytes, t->box,
                     stream);
    if (target->depth)
        write_groups(depth, step, RS_RGBA8, target->depth, target->depth_row_bytes, t->box, stream);
    if (target->stencil)
        store_stencil(t);
    finish_streaming();
}

static void store_tile(const tile *t) { write_tile(t, t->color, (const vi *)t->depth, 1); }

/* A tile that no triangle touches. */
static void store_empty_tile(tile *t)
{
    if (t->frame->keep_depth) {
        load_tile(t);
        store_tile(t);
        return;
    }
    vi color = pixels_of(t->frame->clear_color);
    vi depth = (vi)vf_all(t->frame->clear_depth);
    write_tile(t, t->frame->keep_color ? NULL : &color, &depth, 0);
}

#endif
