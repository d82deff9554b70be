/* lines.h: the second phase for lines that go in parcels.
 *
 * The plain path widens a line to a parallelogram, and scans its two triangles row by row. The same
 * pixels are found here by stepping along the line, whichever way that is. Nothing changes across a
 * line, so a plane has one slope; but each triangle rounds it differently, and so has its own. */
#ifndef RS_FAST_KERNELS_LINES_H
#define RS_FAST_KERNELS_LINES_H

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

/* All the lanes go down their rows together. Each pixel across a row is a step. */
typedef struct step_to_shade {
    vmask in_second; /* triangle */
    vf way, w_ratio;
    const turned_lines *lines;
} step_to_shade;

enum { LINES_AT_ONCE = 32 };

/* Short lines have few steps, so each stage takes those of a whole parcel, if they fit. */
typedef struct line_scratch {
    speck_plan plan;
    turned_lines lines[LINES_AT_ONCE / LANES];
    step_to_shade batch[BATCH_VECTORS];
    size_t step_count, shaded_count; /* the others are in the batch */
    size_t pixel_count;              /* that are in the order */
    steps steps;
} line_scratch;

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

/* As set_up_planes and set_up_attributes, for both triangles of the lines from `a` to `b`. */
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

/* The edge moves by at most a pixel. */
INLINE void walk_down(row_walk *w, const edge *left)
{
    vi pixel = left->dy * RS_SUBPIXELS;
    vi beyond = w->beyond - left->dx * RS_SUBPIXELS;
    vi under = beyond >> 31;
    vi over = (pixel - 1 - beyond) >> 31;
    w->beyond = beyond + (under & pixel) - (over & pixel);
    w->first += over - under;
    w->diagonal = (vi)((vu)w->diagonal + (vu)w->turning);
    w->down += 1;
}

/* Makes a step of the pixels at a place in the rows. `width` is measured as the walk's ways are. */
INLINE void cover_step(const turned_lines *l, const row_walk *w, int place, const boxes *turned_box,
                       vi width, line_step *out, step_to_shade *to_shade)
{
    vi across = w->first + place;
    vi beyond = place ? (vi)(w->beyond + l->left.dy * (place * RS_SUBPIXELS)) : w->beyond;
    point at = turned(vi_greater(vi_all(0), l->steep), (point){across, w->down});

    /* Each term is negative outside. */
    vi outside = (across - turned_box->x0) | (turned_box->x1 - 1 - across) | (width - 1 - beyond);
    out->index = indices_of(at);
    out->depth = outside >> 31;
    to_shade->in_second = vi_greater(w->diagonal, beyond);
    to_shade->way = to_float(w->down) - l->origin;
    to_shade->lines = l;
}

/* How much a plane has changed from the origin to those pixels. */
INLINE vf change_along(const step_to_shade *at, const line_plane *plane)
{
    return vf_select(at->in_second, plane->slopes[1], plane->slopes[0]) * at->way;
}

INLINE void interpolate_steps(vf *const *outputs, step_to_shade *batch, size_t count,
                              size_t attribute_count)
{
    for (step_to_shade *at = batch; at < batch + count; at++)
        at->w_ratio = 1.0F / (1.0F + change_along(at, &at->lines->one_over_w));
    for (size_t i = 0; i < count; i++) {
        step_to_shade at = batch[i];
#pragma GCC unroll 4
        for (size_t k = 0; k < attribute_count; k++) {
            const line_plane *plane = &at.lines->attributes[k];
            outputs[k][i] = plane->first + change_along(&at, plane) * at.w_ratio;
        }
    }
}

/* Finds the depths and the colours of the batch's steps. */
static void shade_steps(const shading *run, line_scratch *s)
{
    size_t count = s->step_count - s->shaded_count;
    size_t varying = s->plan.value_count;
    if (varying == 3) /* an opaque colour */
        interpolate_steps(s->plan.outputs, s->batch, count, 3);
    else if (varying)
        interpolate_steps(s->plan.outputs, s->batch, count, varying);
    if (varying)
        shade_specks(run, count);
    line_step *out = &s->steps.of[s->shaded_count];
    const vi *colors = run->batch->shaded;
    for (size_t i = 0; i < count; i++) {
        const step_to_shade *at = &s->batch[i];
        const turned_lines *l = at->lines;
        vf depth = vf_select(at->in_second, l->second_depth, l->depth.first);
        out[i].depth |= (vi)saturate(depth + change_along(at, &l->depth));
        out[i].color = colors[varying ? i : 0];
    }
    s->shaded_count = s->step_count;
}

static void merge_steps(const shading *run, line_scratch *s)
{
    shade_steps(run, s);
    merge_specks(run, &(speck_list){.steps = &s->steps, .count = s->pixel_count});
    s->step_count = s->shaded_count = s->pixel_count = 0;
}

/* Puts each lane's next steps in the order, after those of the lane before. Listing too many saves
 * a branch that could not be foreseen. */
INLINE void order_steps(line_scratch *s, const vi *counts, int most)
{
    enum { AT_ONCE = 8 };
    typedef uint16_t places __attribute__((vector_size(2 * AT_ONCE)));
    places first = ((places){0, 1, 2, 3, 4, 5, 6, 7} + (uint16_t)s->step_count) * STEP_WORDS;
    uint16_t *end = &s->steps.order[s->pixel_count];
    for (size_t lane = 0; lane < LANES; lane++, first += 1) {
        places some = first;
        memcpy(end, &some, sizeof some);
        for (int done = AT_ONCE; done < most; done += AT_ONCE) {
            some += AT_ONCE * STEP_WORDS;
            memcpy(end + done, &some, sizeof some);
        }
        end += vi_lane(counts, lane);
    }
    s->pixel_count = (size_t)(end - s->steps.order);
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

static void take_steps(const shading *run, line_scratch *s, const turned_lines *l, stepping how)
{
    if (s->step_count + (size_t)l->most_steps > MOST_STEPS)
        merge_steps(run, s);
    order_steps(s, &l->step_counts, l->most_steps);
    row_walk walk = l->start;
    vi width = l->left.dy * (2 * how.half);
    int place = 0;
    for (size_t left = (size_t)l->most_steps; left;) {
        if (s->step_count == s->shaded_count + BATCH_VECTORS)
            shade_steps(run, s);
        size_t waiting = s->step_count - s->shaded_count;
        size_t count = (size_t)rs_min((int)left, BATCH_VECTORS - (int)waiting);
        line_step *out = &s->steps.of[s->step_count];
        for (size_t i = 0; i < count; i++) {
            cover_step(l, &walk, place, &l->box, width, &out[i], &s->batch[waiting + i]);
            if (++place == how.across) {
                place = 0;
                walk_down(&walk, &l->left);
            }
        }
        s->step_count += count;
        left -= count;
    }
}

/* Draws at most LINES_AT_ONCE, and meanwhile asks for as many from `ahead`. */
static void draw_some_lines(const shading *run, line_scratch *s, stepping how, const char *lines,
                            int count, const char *ahead)
{
    size_t line_bytes = 2 * run->plan.layout.vertex_bytes;
    size_t share = LANES * line_bytes / 2;
    int vectors = (count + LANES - 1) / LANES;
    for (int v = 0; v < vectors; v++, ahead += share) {
        const char *starts[LANES];
        UNROLLED
        for (int i = 0; i < LANES; i++)
            starts[i] = lines + line_bytes * (size_t)rs_min(v * LANES + i, count - 1);
        set_up_lines(run, &s->plan, starts, vi_all(how.half), &s->lines[v]);
        prefetch_bytes(ahead, share);
    }
    for (int v = 0; v < vectors; v++)
        plan_walk(&s->lines[v], first_lanes(count - v * LANES), how);
    for (int v = 0; v < vectors; v++, ahead += share) {
        prefetch_bytes(ahead, share);
        take_steps(run, s, &s->lines[v], how);
    }
    merge_steps(run, s);
}

/* `next` is likely to be the parcel after this one. */
static void draw_lines(const shading *run, line_scratch *s, const rs_draw_call *call,
                       rs_entry parcel, const char *next)
{
    size_t line_bytes = 2 * run->plan.layout.vertex_bytes;
    stepping how = {rs_box_overlap(run->tile->box, run->style->scissor), half_width_of(call)[0],
                    pixels_across(call)};
    plan_specks(run, &s->plan);
    if (!s->plan.value_count)
        shade_specks(run, 1); /* one colour for all */
    const char *lines = parcel.vertices;
    for (int left = (int)((size_t)parcel.list * RS_ROW_BYTES / line_bytes); left > 0;) {
        int count = rs_min(left, LINES_AT_ONCE);
        const char *rest = lines + (size_t)count * line_bytes;
        left -= count;
        draw_some_lines(run, s, how, lines, count, left ? rest : next);
        lines = rest;
    }
}

#endif
