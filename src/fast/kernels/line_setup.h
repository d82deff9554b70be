/* line_setup.h: the set-up of lines that go in parcels, with one in each lane.
 *
 * The plain path widens a line to a parallelogram, and scans its two triangles row by row. The same
 * pixels are found here by stepping along the line, whichever way that is. Nothing changes across a
 * line, so a plane has one slope; but each triangle rounds it differently, and so has its own. */
#ifndef RS_FAST_KERNELS_LINE_SETUP_H
#define RS_FAST_KERNELS_LINE_SETUP_H

#include "fast/kernels/scan.h"
#include "fast/kernels/specks.h"

/* Something that changes along a line, in the triangles to the right and left of its diagonal. */
typedef struct line_plane {
    vf first, slopes[2];
} line_plane;

/* Where the lanes are in their turned rows. Ways to the right are in sub-pixels times the line's
 * height, which makes them whole numbers, as in Bresenham's method. */
typedef struct row_walk {
    vi down, first;       /* the row, and its first pixel on or after the left edge */
    vi beyond;            /* from the left edge to that pixel's centre */
    vi diagonal, turning; /* from the left edge to the diagonal, and its change in each row */
} row_walk;

/* A vector of lines, with x and y exchanged for the flat ones, so that all run down the picture. */
typedef struct turned_lines {
    vi steep;  /* negative where they are */
    vi falls;  /* likewise where they run from the top to the bottom */
    edge left; /* the right edge is that one, moved by the width */
    vf origin;
    boxes box; /* of the pixels that they may draw */
    row_walk start;
    vi step_counts;
    int most_steps;
    vf second_depth; /* at the origin, since each triangle has its own polygon offset */
    line_plane depth, one_over_w, attributes[4 * MOST_SPECK_ROWS];
} turned_lines;

_Static_assert(RS_TILE_WIDTH == RS_TILE_HEIGHT, "a turned tile has as many rows");

INLINE point turned(vmask steep, point p)
{
    return (point){vi_select(steep, p.x, p.y), vi_select(steep, p.y, p.x)};
}

INLINE edge edge_downwards(point a, point b)
{
    put_in_order(&a, &b);
    return edge_between(a, b);
}

/* The slopes of the weights of the corners at a line's far end. The first triangle has one such
 * corner, and the second has two, whose slopes across the line are opposite. */
typedef struct line_weights {
    vf first_down, first_across, second_down[2], second_across;
} line_weights;

/* The slopes across come to zero, but for a NaN where the plain path has one. */
INLINE line_plane plane_along(line_weights w, vf first, vf change)
{
    return (line_plane){
        first,
        {w.first_down * change + w.first_across * change,
         w.second_down[0] * change + w.second_down[1] * change + w.second_across * change * 0.0F}};
}

INLINE void offset_lines(const rs_depth_state *state, vf deepest, turned_lines *l)
{
    l->second_depth = l->depth.first;
    if (state->offset_slope == 0 && state->offset_units == 0)
        return;
    l->depth.first += polygon_offset(state, (slope){vf_all(0), l->depth.slopes[0]}, deepest);
    l->second_depth += polygon_offset(state, (slope){vf_all(0), l->depth.slopes[1]}, deepest);
}

/* As set_up_planes and set_up_attributes, for both triangles of the lines that start at `a`. Each
 * one's end is the next stored vertex. */
static void set_up_lines(const shading *run, const speck_plan *plan, const char *const a[LANES],
                         vi half, turned_lines *l)
{
    const char *b[LANES];
    UNROLLED
    for (size_t i = 0; i < LANES; i++)
        b[i] = a[i] + run->plan.layout.vertex_bytes;
    screen_vertex ends[2] = {load_screen_vertices(a), load_screen_vertices(b)};
    vmask steep = is_steep(ends[0].at, ends[1].at);
    point from = turned(steep, ends[0].at);
    point to = turned(steep, ends[1].at);
    l->steep = vi_where(steep, -1);
    l->left = edge_downwards((point){from.x - half, from.y}, (point){to.x - half, to.y});
    l->falls = (from.y - to.y) >> 31;
    l->origin = to_float(from.y - RS_HALF_PIXEL) * (1.0F / RS_SUBPIXELS);

    vf width = to_float(2 * half);
    vf length = to_float(to.y - from.y);
    vf per_area = (float)RS_SUBPIXELS / (width * length);
    line_weights w = {
        width * per_area,
        vf_all(0),
        {to_float(from.x - to.x) * per_area, to_float(to.x - from.x + 2 * half) * per_area},
        length * per_area};
    l->depth = plane_along(w, ends[0].depth, ends[1].depth - ends[0].depth);
    offset_lines(&run->style->depth, vf_at_least(ends[0].depth, ends[1].depth), l);
    if (!plan->value_count)
        return;

    if (run->style->affine)
        ends[0].inverse_w = ends[1].inverse_w = vf_all(1);
    vf ratio = ends[1].inverse_w / ends[0].inverse_w;
    l->one_over_w = plane_along(w, vf_all(1), ratio - 1.0F);
    w = (line_weights){w.first_down * ratio,
                       w.first_across * ratio,
                       {w.second_down[0] * ratio, w.second_down[1] * ratio},
                       w.second_across * ratio};
    line_plane *plane = l->attributes;
    for (size_t r = 0; r < plan->row_count; r++) {
        vf values[2][4];
        load_rows(a, plan->rows[r].offset, values[0]);
        load_rows(b, plan->rows[r].offset, values[1]);
        UNROLLED
        for (size_t k = 0; k < 4; k++)
            if (k < plan->rows[r].width)
                *plane++ = plane_along(w, values[0][k], values[1][k] - values[0][k]);
    }
}

/* What the steps of a parcel's lines share. */
typedef struct stepping {
    rs_box box;       /* the pixels that may be drawn */
    int half, across; /* the width, as half_width_of and pixels_across give it */
} stepping;

/* 1 where an edge leaves out a centre that it passes through. By the top-left rule it does if it
 * falls to the right in the picture, and the shape is below it. */
INLINE vi strictness(vi dx, vi steep) { return (vi)((vu)(-dx & ~steep) >> 31); }

INLINE row_walk start_walk(const turned_lines *l, vi down, int width)
{
    const edge *e = &l->left;
    vi strictly = strictness(e->dx, l->steep);
    vi centre = down * RS_SUBPIXELS + RS_HALF_PIXEL;
    vi first = first_pixel_beyond(*e, centre, strictly);
    vu below = (vu)(centre - e->top.y);
    vu right = (vu)first * RS_SUBPIXELS + RS_HALF_PIXEL - (vu)e->top.x;

    /* The diagonal runs from the left of a line's start to the right of its end. */
    vi lean = (l->falls & 2 * width) - width;
    vu diagonal = below * (vu)lean + (vu)(~l->falls & e->dy * width);
    return (row_walk){down, first, (vi)(right * (vu)e->dy - below * (vu)e->dx - (vu)strictly),
                      (vi)(diagonal + (vu)(strictness(e->dx + lean, l->steep) - strictly)),
                      lean * RS_SUBPIXELS};
}

/* Finds the pixels of a vector of lines that they may draw, and where their walk starts. */
static void plan_walk(turned_lines *l, unsigned lanes, stepping how)
{
    vmask steep = vi_greater(vi_all(0), l->steep);
    point low = turned(steep, (point){vi_all(how.box.x0), vi_all(how.box.y0)});
    point high = turned(steep, (point){vi_all(how.box.x1), vi_all(how.box.y1)});
    l->box = (boxes){low.x, vi_max(first_sample(l->left.top.y), low.y), high.x,
                     vi_min(first_sample(l->left.top.y + l->left.dy), high.y)};
    vi rows = vi_max(l->box.y1 - l->box.y0, vi_all(0));
    l->step_counts = vi_select(mask_of_bits(lanes), rows, vi_all(0)) * how.across;
    l->most_steps = greatest_lane(l->step_counts);
    l->start = start_walk(l, l->box.y0, 2 * how.half);
}

#endif
