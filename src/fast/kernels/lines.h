/* lines.h: the second phase for lines that go in parcels: steps along them, shades the steps, and
 * merges their pixels in the order of the lines. */
#ifndef RS_FAST_KERNELS_LINES_H
#define RS_FAST_KERNELS_LINES_H

#include "fast/kernels/line_setup.h"

/* All the lanes go down their rows together. Each pixel across a row is a step. */
typedef struct step_to_shade {
    vmask in_second; /* triangle */
    vf way, w_ratio;
    const turned_lines *lines;
} step_to_shade;

enum { LINES_AT_ONCE = 32 };

/* Short lines have few steps, so each stage takes those of that many lines, if they fit. */
typedef struct line_scratch {
    speck_plan plan;
    turned_lines lines[LINES_AT_ONCE / LANES];
    step_to_shade batch[BATCH_VECTORS];
    size_t step_count, shaded_count; /* the others are in the batch */
    size_t pixel_count;              /* that are in the order */
    steps steps;
} line_scratch;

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
INLINE void cover_step(const turned_lines *l, const row_walk *w, int place, vi width,
                       line_step *out, step_to_shade *to_shade)
{
    vi across = w->first + place;
    vi beyond = place ? (vi)(w->beyond + l->left.dy * (place * RS_SUBPIXELS)) : w->beyond;
    point at = turned(vi_greater(vi_all(0), l->steep), (point){across, w->down});

    /* Each term is negative outside. */
    vi outside = (across - l->box.x0) | (l->box.x1 - 1 - across) | (width - 1 - beyond);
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
    if (count == 0)
        return;
    if (varying == 3) /* usually an opaque colour */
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
            cover_step(l, &walk, place, width, &out[i], &s->batch[waiting + i]);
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
