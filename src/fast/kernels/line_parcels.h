/* line_parcels.h: the first phase for lines that go in parcels. lines.h has the second. */
#ifndef RS_FAST_KERNELS_LINE_PARCELS_H
#define RS_FAST_KERNELS_LINE_PARCELS_H

#include "fast/kernels/parcels.h"
#include "fast/kernels/specks.h"

/* As rs_widen: the corners are a − side, a + side, b + side and b − side. */
INLINE point side_of(vmask steep, vi half)
{
    return (point){vi_select(steep, half, vi_all(0)), vi_select(steep, vi_all(0), half)};
}

INLINE point moved(point p, point by) { return (point){p.x + by.x, p.y + by.y}; }
INLINE point moved_back(point p, point by) { return (point){p.x - by.x, p.y - by.y}; }
INLINE point least_of(point a, point b) { return (point){vi_min(a.x, b.x), vi_min(a.y, b.y)}; }
INLINE point most_of(point a, point b) { return (point){vi_max(a.x, b.x), vi_max(a.y, b.y)}; }

/* Finds the ways of a vector of lines, and counts the triangles that the plain path would draw. */
INLINE void address_lines(const packing *p, size_t first, size_t vertex_bytes)
{
    const char *ends[2][LANES];
    find_vertices(p->block, first, 0, vertex_bytes, ends[0]);
    find_vertices(p->block, first, 1, vertex_bytes, ends[1]);
    point a = load_screen_vertices(ends[0]).at;
    point b = load_screen_vertices(ends[1]).at;
    rs_box scissor = p->binning->draw.scissor;
    point side = side_of(is_steep(a, b), half_width_of(p->binning->draw.call));
    point low = moved_back(least_of(a, b), side);
    point high = moved(most_of(a, b), side);
    point start = moved_back(a, side); /* of the diagonal that the triangles share */
    point end = moved(b, side);
    boxes one = pixels_between(least_of(start, end), high, scissor);
    boxes other = pixels_between(low, most_of(start, end), scissor);
    unsigned lanes = address_survivors(p, first, (boxes){other.x0, other.y0, one.x1, one.y1});
    p->binning->worker->rasterized +=
        (uint64_t)(__builtin_popcount(lanes & mask_bits(has_pixels(one))) +
                   __builtin_popcount(lanes & mask_bits(has_pixels(other))));
}

INLINE void send_lines(const packing *p, size_t first, size_t end, size_t vertex_bytes)
{
    rs_open_parcel *parcels = p->binning->worker->parcels.items;
    for (size_t i = first; i < end; i++) {
        const char *a = rs_stored_corner(p->block, i, 0, vertex_bytes);
        const char *b = rs_stored_corner(p->block, i, 1, vertex_bytes);
        if (!send_survivor(p, parcels, i, (parcel_item){{a, b}, 2, vertex_bytes, RS_PARCEL_LINES}))
            rs_parcel_line(p->binning, a, b);
    }
}

/* Memory takes only a short burst of streamed stores. So those lines are sent a vector at a time,
 * while the ways of the next are found. */
INLINE void bin_lines_as(packing p, size_t vertex_bytes)
{
    size_t count = p.geometry->survivor_count;
    size_t sent = 0;
    for (size_t first = 0; first < count; first += LANES) {
        address_lines(&p, first, vertex_bytes);
        if (is_streamed(2 * vertex_bytes)) {
            send_lines(&p, sent, first, vertex_bytes);
            sent = first;
        }
    }
    send_lines(&p, sent, count, vertex_bytes);
}

/* Most lines have a colour, or nothing. */
static void bin_lines(const packing *p)
{
    size_t vertex_bytes = p->binning->layout.vertex_bytes;
    if (vertex_bytes == RS_ROW_BYTES)
        bin_lines_as(*p, RS_ROW_BYTES);
    else if (vertex_bytes == (size_t)2 * RS_ROW_BYTES)
        bin_lines_as(*p, (size_t)2 * RS_ROW_BYTES);
    else
        bin_lines_as(*p, vertex_bytes);
}

#endif
