/* trace.c: everything about one primitive: its geometry, its pixels, and what became of them. */
#include "inspect/geometry.h"

#include "pipeline/scan.h"

#include <stdlib.h>

/* ---- Spans ---- */

/* With no items, it only counts. */
typedef struct span_list {
    rs_traced_span *items;
    size_t count, capacity;
} span_list;

static void add_span(void *user, int triangle, rs_traced_span span)
{
    (void)triangle;
    span_list *list = user;
    if (list->items && list->count == list->capacity)
        return; /* a replaced stage need not give the same spans twice */
    if (list->items)
        list->items[list->count] = span;
    list->count++;
}

static int compare_spans(const void *first, const void *second)
{
    const rs_traced_span *a = first;
    const rs_traced_span *b = second;
    return a->y != b->y ? a->y - b->y : a->x0 - b->x0;
}

/* The triangles of a fan each have their own spans. Side by side, they make one. */
static void join_spans(span_list *list)
{
    qsort(list->items, list->count, sizeof *list->items, compare_spans);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        rs_traced_span span = list->items[i];
        if (count > 0 && list->items[count - 1].y == span.y && span.x0 <= list->items[count - 1].x1)
            list->items[count - 1].x1 = rs_max(list->items[count - 1].x1, span.x1);
        else
            list->items[count++] = span;
    }
    list->count = count;
}

/* Compares a pixel, given as a span's start, with a span. */
static int compare_pixel(const void *key, const void *item)
{
    const rs_traced_span *pixel = key;
    const rs_traced_span *span = item;
    if (pixel->y != span->y)
        return pixel->y - span->y;
    return (pixel->x0 >= span->x1) - (pixel->x0 < span->x0);
}

/* ---- Ties ---- */

/* Finds the pixel centres on an edge, leaving its far end to the next edge. `out` may be NULL. */
static size_t find_edge_ties(rs_subpixel from, rs_subpixel to, rs_box scissor, rs_tie *out)
{
    int64_t dx = (int64_t)to.x - from.x;
    int64_t dy = (int64_t)to.y - from.y;
    rs_box box = rs_box_overlap(scissor, (rs_box){rs_first_sample(rs_min(from.x, to.x)),
                                                  rs_first_sample(rs_min(from.y, to.y)),
                                                  rs_first_sample(rs_max(from.x, to.x) + 1),
                                                  rs_first_sample(rs_max(from.y, to.y) + 1)});
    size_t count = 0;
    for (int y = box.y0; y < box.y1; y++) {
        /* A level edge may hold a whole row of centres; any other, only the one nearest to it. */
        int64_t down = (int64_t)y * RS_SUBPIXELS + RS_HALF_PIXEL - from.y;
        int nearest = dy ? (int)((from.x + dx * down / dy) >> RS_SUBPIXEL_BITS) : 0;
        int end = dy ? rs_min(box.x1, nearest + 1) : box.x1;
        for (int x = dy ? rs_max(box.x0, nearest) : box.x0; x < end; x++) {
            int64_t across = (int64_t)x * RS_SUBPIXELS + RS_HALF_PIXEL - from.x;
            if (across * dy != down * dx || (across == dx && down == dy))
                continue;
            if (out)
                out[count] = (rs_tie){.x = x, .y = y};
            count++;
        }
    }
    return count;
}

static size_t find_ties(const rs_active_draw *draw, const rs_primitive *p, rs_tie *out)
{
    size_t count = 0;
    for (int i = 0; i < p->corner_count && p->outcome != RS_OUTCOME_DEGENERATE; i++)
        count +=
            find_edge_ties(p->corners[i].screen.at, p->corners[(i + 1) % p->corner_count].screen.at,
                           draw->view->scissor, out ? out + count : NULL);
    return count;
}

/* ---- What became of the pixels ---- */

typedef struct survival {
    rs_primitive_trace *trace;
    bool *shows; /* for each pixel of the box */
} survival;

static void watch_fragment(void *user, const rs_fragment_event *event)
{
    survival *s = user;
    const rs_traced_primitive *traced = &s->trace->primitive;
    if (event->draw_number != traced->draw || event->primitive_number != traced->index) {
        s->shows[event->place] &= !rs_paints_over(event);
    } else if (event->fragment.stop == RS_STOP_NONE) {
        s->shows[event->place] = true;
        s->trace->passed++;
    }
}

static rs_result count_survivors(rs_context *context, rs_primitive_trace *trace)
{
    if (trace->span_count == 0)
        return RS_OK;
    rs_box box = {RS_MAX_SIZE, trace->spans[0].y, 0, trace->spans[trace->span_count - 1].y + 1};
    for (size_t i = 0; i < trace->span_count; i++) {
        box.x0 = rs_min(box.x0, trace->spans[i].x0);
        box.x1 = rs_max(box.x1, trace->spans[i].x1);
        trace->fragments += (uint64_t)(trace->spans[i].x1 - trace->spans[i].x0);
    }

    survival s = {trace, rs_allocate_zeroed(&context->allocator, rs_box_area(box), sizeof(bool))};
    if (!s.shows)
        return rs_inspect_no_memory(context);
    rs_replay replay = {.box = box, .on_fragment = watch_fragment, .user = &s};
    rs_result result = rs_replay_frame(context, &replay);
    for (size_t i = 0; i < rs_box_area(box); i++)
        trace->visible += s.shows[i];
    if (trace->visible == 0)
        trace->primitive.fate = RS_FATE_HIDDEN;
    rs_release(&context->allocator, replay.pixels);
    rs_release(&context->allocator, s.shows);
    return result;
}

/* ---- The trace ---- */

/* Makes a trace with its spans and its ties, all in one block; NULL if there is no memory. */
static rs_primitive_trace *trace_coverage(rs_context *context, const rs_active_draw *draw,
                                          const rs_primitive *p)
{
    span_list spans = {0};
    rs_visit_spans(draw, p, draw->view->scissor, add_span, &spans);
    size_t tie_count = find_ties(draw, p, NULL);
    rs_primitive_trace *trace = rs_allocate_zeroed(
        &context->allocator, 1,
        sizeof *trace + spans.count * sizeof(rs_traced_span) + tie_count * sizeof(rs_tie));
    if (!trace)
        return NULL;

    spans = (span_list){.items = (rs_traced_span *)(trace + 1), .capacity = spans.count};
    rs_visit_spans(draw, p, draw->view->scissor, add_span, &spans);
    join_spans(&spans);
    trace->spans = spans.items;
    trace->span_count = spans.count;

    rs_tie *ties = (rs_tie *)(spans.items + spans.capacity);
    trace->ties = ties;
    trace->tie_count = find_ties(draw, p, ties);
    for (size_t i = 0; i < trace->tie_count; i++)
        ties[i].covered = bsearch(&(rs_traced_span){.y = ties[i].y, .x0 = ties[i].x}, spans.items,
                                  spans.count, sizeof *spans.items, compare_pixel) != NULL;
    return trace;
}

rs_result rs_trace_primitive(rs_context *context, size_t draw, size_t primitive,
                             rs_primitive_trace **out)
{
    rs_result result = rs_check_primitive_number(context, draw, primitive, out);
    if (result != RS_OK)
        return result;

    rs_active_draw active;
    rs_primitive p;
    rs_clip_log log;
    rs_traced_primitive traced;
    rs_activate_draw(&context->frame, &context->frame.draws[draw], &active);
    rs_follow_primitive(&active, (uint32_t)primitive, &p, &log, &traced);
    traced.draw = draw;

    rs_primitive_trace *trace = trace_coverage(context, &active, &p);
    if (!trace)
        return rs_inspect_no_memory(context);
    trace->primitive = traced;
    rs_describe_clipping(&active, &p, &log, trace);
    result = count_survivors(context, trace);
    if (result == RS_OK)
        *out = trace;
    else
        rs_inspect_free(context, trace);
    return result;
}
