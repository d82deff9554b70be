/* tile.h: the buffers of the tile being drawn, and their way from the target. */
#ifndef RS_FAST_KERNELS_TILE_H
#define RS_FAST_KERNELS_TILE_H

#include "fast/kernels/arithmetic.h"
#include "pipeline/buffers.h"

/* A group is a vector's worth of neighbouring pixels: 4 by 4, 2 or 1. Small triangles fill more of
 * a square than of a line, and its texels lie closer together. A band is a row of groups. */
enum {
    GROUP_WIDTH = 4,
    GROUP_HEIGHT = LANES / GROUP_WIDTH,
    BAND_GROUPS = RS_TILE_WIDTH / GROUP_WIDTH,
    TILE_BANDS = RS_TILE_HEIGHT / GROUP_HEIGHT,
    TILE_GROUPS = BAND_GROUPS * TILE_BANDS
};

typedef struct tile {
    const rs_frame *frame;
    struct outbox *outbox; /* the thread's */
    rs_box box;            /* its pixels in the target */
    bool has_stencil;      /* loaded only when a style asks for it */
    uint64_t passed;       /* fragments, for a style that counts them */
    vi *surface;           /* see surfaces.h: each pixel's triangle there, */
    int32_t surface_shift; /* and how much its number is above the one in `owner` */
    vf column_x[BAND_GROUPS], band_y[TILE_BANDS]; /* each pixel's place in the picture */
    vi color[TILE_GROUPS];                        /* RGBA8 */
    vf depth[TILE_GROUPS];
    vi owner[TILE_GROUPS]; /* see defer.h */
    vi stencil[TILE_GROUPS];
} tile;

/* Where each lane's pixel is in its group. */
INLINE vi lane_columns(void) { return lane_numbers() & (GROUP_WIDTH - 1); }
INLINE vi lane_rows(void) { return lane_numbers() / GROUP_WIDTH; }

/* A box of the picture, measured from the tile's corner. */
INLINE rs_box from_corner(const tile *t, rs_box box)
{
    return (rs_box){box.x0 - t->box.x0, box.y0 - t->box.y0, box.x1 - t->box.x0, box.y1 - t->box.y0};
}

/* The groups that hold a box of the tile's pixels, as columns and bands. */
INLINE rs_box groups_around(rs_box pixels)
{
    return (rs_box){pixels.x0 / GROUP_WIDTH, pixels.y0 / GROUP_HEIGHT,
                    (pixels.x1 + GROUP_WIDTH - 1) / GROUP_WIDTH,
                    (pixels.y1 + GROUP_HEIGHT - 1) / GROUP_HEIGHT};
}

/* Where a pixel of the tile is among the values of a buffer's groups. */
INLINE size_t index_of(size_t x, size_t y)
{
    return (y / GROUP_HEIGHT * BAND_GROUPS + x / GROUP_WIDTH) * LANES +
           y % GROUP_HEIGHT * GROUP_WIDTH + x % GROUP_WIDTH;
}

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
    size_t width = (size_t)(box.x1 - box.x0);
    for (size_t y = 0; y < (size_t)(box.y1 - box.y0); y++, from += row_bytes) {
        size_t x = 0;
        for (; x + GROUP_WIDTH <= width; x += GROUP_WIDTH)
            memcpy((int32_t *)groups + index_of(x, y), from + 4 * x, sizeof(row));
        if (x < width)
            memcpy((int32_t *)groups + index_of(x, y), from + 4 * x, 4 * (width - x));
    }
}

/* The tile's part of a buffer, into one that is tightly packed and as wide as the picture. */
static void save_kept(const tile *t, void *kept, void *buffer, size_t row_bytes, size_t pixel_bytes)
{
    size_t kept_row_bytes = (size_t)t->frame->target.width * pixel_bytes;
    const char *from = first_byte(buffer, row_bytes, pixel_bytes, t->box);
    char *to = first_byte(kept, kept_row_bytes, pixel_bytes, t->box);
    for (size_t y = 0; y < (size_t)(t->box.y1 - t->box.y0); y++)
        memcpy(to + y * kept_row_bytes, from + y * row_bytes,
               (size_t)(t->box.x1 - t->box.x0) * pixel_bytes);
}

INLINE rs_box box_of_tile(const rs_work *work, int number)
{
    int x = number % work->tiles_across * RS_TILE_WIDTH;
    int y = number / work->tiles_across * RS_TILE_HEIGHT;
    return (rs_box){x, y, rs_min(x + RS_TILE_WIDTH, work->frame->target.width),
                    rs_min(y + RS_TILE_HEIGHT, work->frame->target.height)};
}

INLINE bool has_sample_buffers(const rs_frame *frame)
{
    const rs_outputs *outputs = &frame->outputs;
    return outputs->sample_colors || outputs->sample_depths || outputs->sample_stencils;
}

static void place_tile(tile *t, const rs_frame *frame, rs_box box)
{
    t->frame = frame;
    t->box = box;
    t->has_stencil = false;
}

static void find_pixels(tile *t)
{
    for (int column = 0; column < BAND_GROUPS; column++)
        t->column_x[column] = to_float(lane_columns() + (t->box.x0 + column * GROUP_WIDTH));
    for (int band = 0; band < TILE_BANDS; band++)
        t->band_y[band] = to_float(lane_rows() + (t->box.y0 + band * GROUP_HEIGHT));
}

/* Each of these three clears a buffer, or keeps what `source` holds. */
static void load_color(tile *t, const rs_target *source)
{
    if (t->frame->keep_color) {
        read_groups(t->color, source->color, source->color_row_bytes, t->box);
        for (int g = 0; g < TILE_GROUPS && source->format != RS_RGBA8; g++)
            t->color[g] = reorder(source->format, t->color[g]);
    } else if (t->frame->has_color) {
        fill_groups(t->color, pixels_of(t->frame->clear_color));
    }
}

static void load_depth(tile *t, const rs_target *source)
{
    if (t->frame->keep_depth) {
        read_groups((vi *)t->depth, source->depth, source->depth_row_bytes, t->box);
        for (int g = 0; g < TILE_GROUPS; g++)
            t->depth[g] = saturate(t->depth[g]);
    } else {
        fill_groups((vi *)t->depth, (vi)vf_all(t->frame->clear_depth));
    }
}

static void load_pixels(tile *t)
{
    rs_target source = rs_sample_source(t->frame, 0);
    load_color(t, &source);
    load_depth(t, &source);
}

static void load_stencil(tile *t, const rs_target *source)
{
    t->has_stencil = true;
    fill_groups(t->stencil, vi_all(t->frame->clear_stencil));
    int32_t *values = (int32_t *)t->stencil;
    for (int y = t->box.y0; y < t->box.y1 && t->frame->keep_stencil; y++)
        for (int x = t->box.x0; x < t->box.x1; x++)
            values[index_of(x - t->box.x0, y - t->box.y0)] =
                source->stencil[y * source->stencil_row_bytes + x];
}

#endif
